//! Each broken invariant has its message.

use jscil_metadata::*;

use crate::harness::*;

#[test]
#[should_panic = "invalid CIL in `Program::Main`: stack underflow in a block entered with depth 0, \
                  in the last block of:\n  ldc.i4.1\n  add"]
fn underflow() {
    assemble(|il| {
        il.ldc_i4(1);
        il.add();
    });
}

#[test]
#[should_panic = "stack mismatch: a label is reached with depths 0 and 1"]
fn mismatch_at_a_label() {
    assemble(|il| {
        let join = il.new_label();
        il.ldnull();
        il.brtrue(join);
        il.ldnull();
        il.mark(join);
    });
}

#[test]
#[should_panic = "returns with 1 left on the stack"]
fn leftover_value() {
    assemble(|il| il.ldnull());
}

#[test]
#[should_panic = "only backward branches reach has stack depth 1"]
fn value_carried_backwards() {
    assemble(|il| {
        let (back, ahead) = (il.new_label(), il.new_label());
        il.br(ahead);
        il.mark(back);
        il.throw();
        il.mark(ahead);
        il.ldnull();
        il.br(back);
    });
}

#[test]
#[should_panic = "label 0 is never marked"]
fn unmarked_label() {
    assemble(|il| {
        let label = il.new_label();
        il.br(label);
    });
}

#[test]
#[should_panic = "label 0 is marked twice"]
fn label_marked_twice() {
    assemble(|il| {
        let label = il.new_label();
        il.mark(label);
        il.mark(label);
    });
}

#[test]
#[should_panic = "there is no argument 0"]
fn missing_argument() {
    assemble(|il| il.ldarg(0));
}

fn in_try(emit: impl FnOnce(&mut Assembler<'_>, Label)) {
    assemble(|il| {
        let outside = il.new_label();
        il.begin_try();
        emit(il, outside);
        il.begin_finally();
        il.end_try();
        il.mark(outside);
    });
}

#[test]
#[should_panic = "crosses the edge of a region"]
fn branch_out_of_a_try() {
    in_try(|il, outside| il.br(outside));
}

#[test]
#[should_panic = "crosses the edge of a region"]
fn leave_out_of_a_finally() {
    in_try(|il, outside| {
        il.begin_try();
        il.begin_finally();
        il.leave(outside);
        il.end_try();
    });
}

#[test]
#[should_panic = "`ret` inside a protected block"]
fn return_from_a_try() {
    in_try(|il, _| il.ret());
}

#[test]
#[should_panic = "enters a try block with stack depth 1"]
fn try_over_a_value() {
    in_try(|il, _| {
        il.ldnull();
        il.begin_try();
        il.begin_fault();
        il.end_try();
    });
}

#[test]
#[should_panic = "`end_try` follows no handler"]
fn try_without_a_handler() {
    in_try(|il, _| il.end_try());
}

#[test]
#[should_panic = "control runs off the end"]
fn no_return() {
    let program = Program::new();
    let _ = Assembler::new(&program.builder.freeze().unwrap(), program.main).finish();
}

#[test]
#[should_panic = "Not Verifiable"]
fn wrong_types_are_left_to_the_verifier() {
    let program = Program::new();
    let module = program.builder.freeze().unwrap();
    let main = body(&module, program.main, |il| {
        il.ldc_i4(1);
        il.call(program.print);
    });
    check(&write(&module, [main]), &[]);
}

#[test]
#[should_panic = "`Program::Main` has no body"]
fn missing_body() {
    write(&Program::new().builder.freeze().unwrap(), []);
}
