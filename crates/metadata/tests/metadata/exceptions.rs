//! Protected blocks and handlers.

use jscil_metadata::*;

use crate::harness::*;

/// Runs `Main`, which gets `Console.WriteLine`, `System.Exception` and its constructor.
#[track_caller]
fn check_main(expected: &[&str], emit: impl FnOnce(&mut Assembler<'_>, MethodHandle, TypeHandle, MethodHandle)) {
    let mut program = Program::new();
    let exception = program.core("System.Exception");
    let new = program.import("System.Exception", ".ctor", Type::Void, &[]);
    let module = program.builder.freeze().unwrap();
    let main = body(&module, program.main, |il| emit(il, program.print, exception, new));
    check(&write(&module, [main]), expected);
}

#[test]
fn handlers_run_in_order() {
    let expected = ["filter", "fault", "caught", "inner finally", "accepted", "outer finally", "after"];
    check_main(&expected, |il, print, exception, new| {
        let filter = |il: &mut Assembler<'_>, verdict, text| {
            il.begin_filter();
            il.pop();
            if verdict == 0 {
                say(il, print, "filter");
            }
            il.ldc_i4(verdict);
            il.begin_filter_handler();
            il.pop();
            say(il, print, text);
        };
        il.begin_try();
        il.begin_try();
        il.begin_try();
        il.newobj(new);
        il.throw();
        il.begin_fault();
        say(il, print, "fault");
        il.end_try();
        filter(il, 0, "declined");
        il.begin_catch(exception);
        il.pop();
        say(il, print, "caught");
        il.rethrow();
        il.begin_finally();
        say(il, print, "inner finally");
        il.end_try();
        filter(il, 1, "accepted");
        il.begin_finally();
        say(il, print, "outer finally");
        il.end_try();
        say(il, print, "after");
    });
}

#[test]
fn leaving_to_the_label_before_a_try_runs_its_finally() {
    check_main(&["finally", "finally"], |il, print, _, _| {
        let (again, seen) = (il.new_label(), il.new_local(Type::Bool));
        let done = il.new_label();
        il.mark(again);
        il.begin_try();
        il.ldloc(seen);
        il.brtrue(done);
        il.ldc_i4(1);
        il.stloc(seen);
        il.leave(again);
        il.mark(done);
        il.begin_finally();
        say(il, print, "finally");
        il.end_try();
    });
}

#[test]
fn a_try_is_entered_at_its_own_first_label() {
    check_main(&["finally", "finally"], |il, print, _, _| {
        let [outside, inside, done] = [(); 3].map(|()| il.new_label());
        let seen = il.new_local(Type::Bool);
        il.mark(outside);
        il.br(inside);
        il.begin_try();
        il.mark(inside);
        il.ldloc(seen);
        il.brtrue(done);
        il.ldc_i4(1);
        il.stloc(seen);
        il.leave(outside);
        il.mark(done);
        il.begin_finally();
        say(il, print, "finally");
        il.end_try();
    });
}

#[test]
fn handlers_hold_protected_blocks_of_their_own() {
    check_main(&["in catch", "in finally"], |il, print, exception, new| {
        let nested = |il: &mut Assembler<'_>, text| {
            il.begin_try();
            il.newobj(new);
            il.throw();
            il.begin_catch(Type::Object);
            il.pop();
            say(il, print, text);
            il.end_try();
        };
        il.begin_try();
        il.newobj(new);
        il.throw();
        il.begin_catch(exception);
        il.pop();
        nested(il, "in catch");
        il.begin_finally();
        nested(il, "in finally");
        il.end_try();
    });
}

#[test]
fn a_handler_may_end_the_method_and_a_dead_try_vanishes() {
    check_main(&["caught"], |il, print, exception, new| {
        let (exit, start) = (il.new_label(), il.new_label());
        il.br(start);
        il.begin_try();
        il.begin_finally();
        say(il, print, "never");
        il.end_try();
        il.mark(exit);
        il.ret();
        il.mark(start);
        il.begin_try();
        il.newobj(new);
        il.throw();
        il.begin_catch(exception);
        say(il, print, "caught");
        il.leave(exit);
        il.end_try();
    });
}

#[test]
fn listing_shows_locals_and_handlers() {
    let program = Program::new();
    let module = program.builder.freeze().unwrap();
    let main = body(&module, program.main, |il| {
        let error = il.new_local(Type::Object);
        il.name_local(error, "error");
        il.add_impl_flags(ImplFlags::NO_INLINING);
        il.begin_try();
        say(il, program.print, "it's\n");
        il.begin_catch(Type::Object);
        il.stloc(error);
        il.end_try();
    });
    let expected = r#".method public static void Program::Main() noinlining
  .maxstack 1
  .local 0 object error
  IL_0000: nop
  IL_0001: ldstr "it's\n"
  IL_0006: call void System.Console::WriteLine(object)
  IL_000b: leave.s IL_0010
  IL_000d: stloc.0
  IL_000e: leave.s IL_0010
  IL_0010: ret
  .try IL_0001 to IL_000d catch System.Object handler IL_000d to IL_0010
"#;
    assert_eq!(main.listing(&module), expected);
}
