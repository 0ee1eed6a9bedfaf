//! Operands and their shortest forms.

use jscil_metadata::*;

use crate::harness::*;

#[test]
fn constants_take_their_shortest_form() {
    for (value, expected) in [
        (-129, "ldc.i4 -129"),
        (-128, "ldc.i4.s -128"),
        (-2, "ldc.i4.s -2"),
        (-1, "ldc.i4.m1"),
        (0, "ldc.i4.0"),
        (8, "ldc.i4.8"),
        (9, "ldc.i4.s 9"),
        (127, "ldc.i4.s 127"),
        (128, "ldc.i4 128"),
    ] {
        let (_, lines) = assemble(|il| {
            il.ldc_i4(value);
            il.pop();
        });
        assert_eq!(lines, [expected, "pop", "ret"]);
    }
}

#[test]
fn variables_work_at_every_width() {
    const INDICES: [u16; 6] = [0, 3, 4, 255, 256, 299];
    let mut program = Program::new();
    let wide = program.define("Wide", Type::Void, vec![Type::I32; 300]);
    let module = program.builder.freeze().unwrap();
    let callee = body(&module, wide, |il| {
        let locals: Vec<Local> = (0..300).map(|_| il.new_local(Type::I32)).collect();
        for index in INDICES {
            let local = locals[usize::from(index)];
            il.ldarg(index);
            il.stloc(local);
            il.ldloca(local);
            il.ldind_i4();
            il.ldloc(local);
            il.add();
            il.starg(index);
            il.ldarga(index);
            il.ldind_i4();
            print_int(il, program.print);
        }
    });
    let listing = callee.listing(&module);
    for form in ["ldarg.3\n", "ldarg.s 4\n", "ldloc.s 255\n", "stloc 256\n", "starg.s 0\n", "ldloca 299\n"] {
        assert!(listing.contains(form), "{form}");
    }
    let main = body(&module, program.main, |il| {
        (0..300).for_each(|value| il.ldc_i4(value));
        il.call(wide);
    });
    assert_eq!(main.max_stack(), 300);
    check(&write(&module, [main, callee]), &["0", "6", "8", "510", "512", "598"]);
}

#[test]
fn numbers_and_strings_arrive_intact() {
    let mut program = Program::new();
    let char_at = program.import("System.String", "get_Chars", Type::Char, &[Type::I32]);
    let (module, print) = (program.builder.freeze().unwrap(), program.print);
    let long_text: Vec<u16> = (0..=u16::MAX).collect();
    let main = body(&module, program.main, |il| {
        for value in [-5, i64::MIN] {
            il.ldc_i8(value);
            il.box_value(Type::I64);
            il.call(print);
        }
        il.ldc_r8(2.5);
        il.ldc_r4(4.0);
        il.conv_r8();
        il.mul();
        il.conv_i4();
        print_int(il, print);
        say(il, print, "");
        for (text, index) in [(&[0x61, 0xd800][..], 1), (&long_text, 0), (&long_text, 0xdfff)] {
            il.ldstr_utf16(text);
            il.ldc_i4(index);
            il.callvirt(char_at);
            print_int(il, print);
        }
    });
    assert!(main.listing(&module).contains(r#"ldstr "a\u{d800}""#));
    check(&write(&module, [main]), &["-5", "-9223372036854775808", "10", "", "55296", "0", "57343"]);
}

#[test]
fn instructions_name_types_that_were_never_declared() {
    let mut program = Program::new();
    let to_string = program.import("System.Object", "ToString", Type::String, &[]);
    let (module, print) = (program.builder.freeze().unwrap(), program.print);
    let main = body(&module, program.main, |il| {
        il.ldc_i4(1);
        il.newarr(Type::Object.array());
        il.isinst(Type::Object.array().array());
        il.call(print);

        let (array, copy) = (il.new_local(Type::I16.array()), il.new_local(Type::I16));
        il.ldc_i4(1);
        il.newarr(Type::I16);
        il.castclass(Type::I16.array());
        il.stloc(array);
        il.ldloc(array);
        il.ldc_i4(0);
        il.sizeof(Type::F64);
        il.stelem(Type::I16);
        il.ldloca(copy);
        il.ldloc(array);
        il.ldc_i4(0);
        il.ldelema(Type::I16);
        il.ldobj(Type::I16);
        il.box_value(Type::I16);
        il.unbox_any(Type::I16);
        il.stobj(Type::I16);
        il.ldloca(copy);
        il.constrained(Type::I16);
        il.callvirt(to_string);
        il.call(print);
        il.ldloca(copy);
        il.initobj(Type::I16);
        il.ldloc(copy);
        print_int(il, print);
    });
    check(&write(&module, [main]), &["System.Object[][]", "8", "0"]);
}

#[test]
fn generic_types_and_methods_are_instantiated() {
    let mut program = Program::new();
    let scopes = Type::Object.array();
    let second = program.define("Second", Type::Object, [scopes.clone(), Type::Object]);
    let func = Type::Class(program.core("System.Func`3")).generic([scopes, Type::Object, Type::Object]);
    let array = program.core("System.Array");
    let pair = Type::ValueType(program.core("System.ValueTuple`1")).generic([Type::I32]);
    let builder = &mut program.builder;
    let (func, pair_spec) = (builder.type_spec(func), builder.type_spec(pair.clone()));
    let new = builder.method_ref(func, ".ctor", MethodSig::new_instance(Type::Void, [Type::Object, Type::NativeInt]));
    let invoke = MethodSig::new_instance(Type::TypeVar(2), [Type::TypeVar(0), Type::TypeVar(1)]);
    let invoke = builder.method_ref(func, "Invoke", invoke);
    let item = builder.field_ref(pair_spec, "Item1", Type::TypeVar(0));
    let empty = MethodSig::new_static(Type::MethodVar(0).array(), []).with_generic_arity(1);
    let empty = builder.method_ref(array, "Empty", empty);
    let empty = builder.method_spec(empty, [Type::String]);
    let (module, print) = (program.builder.freeze().unwrap(), program.print);
    let main = body(&module, program.main, |il| {
        let delegate = il.new_local(Type::Class(func));
        il.ldnull();
        il.ldftn(second);
        il.newobj(new);
        il.stloc(delegate);
        il.ldloc(delegate);
        il.ldnull();
        il.call(empty);
        il.callvirt(invoke);
        il.call(print);

        let tuple = il.new_local(pair);
        il.ldloca(tuple);
        il.ldc_i4(7);
        il.stfld(item);
        il.ldloca(tuple);
        il.ldfld(item);
        print_int(il, print);
    });
    assert!(main.listing(&module).contains("call !!0[] System.Array::Empty<string>()"));
    check(&write(&module, [main, body(&module, second, |il| il.ldarg(1))]), &["System.String[]", "7"]);
}
