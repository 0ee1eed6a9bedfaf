//! Wide indices, and the errors at the limits of the format.

use jscil_metadata::*;

use crate::harness::*;

/// Runs a program with `count` each of methods, fields and parameters, in `count / per_type` types.
fn check_large(count: i32, per_type: i32) {
    let mut program = Program::new();
    let builder = &mut program.builder;
    let (mut owner, mut members) = (program.class, Vec::new());
    for index in 1..count {
        if (index - 1) % per_type == 0 {
            owner = builder.define_type("Large", &format!("T{index}"), TypeFlags::PUBLIC, Some(program.object));
        }
        let sig = MethodSig::new_static(Type::I32, [Type::Class(owner)]);
        let method = builder.define_method(owner, &format!("M{index}"), MethodFlags::PUBLIC, sig);
        builder.set_param_names(method, ["unused"]);
        builder.define_field(owner, &format!("f{index}"), FieldFlags::PUBLIC | FieldFlags::STATIC, Type::I32);
        members.push((method, index));
    }
    // Its empty runs of members start after the last row.
    builder.define_nested_type(owner, "Empty", TypeFlags::PUBLIC, Some(program.object));
    let module = program.builder.freeze().unwrap();

    let mut writer = AssemblyWriter::new(&module);
    writer.enable_pdb();
    writer.extend(members.iter().map(|&(method, index)| body(&module, method, |il| il.ldc_i4(index))));
    writer.attach(body(&module, program.main, |il| {
        for (method, _) in [members[0], members[members.len() - 1]] {
            il.ldnull();
            il.call(method);
            print_int(il, program.print);
        }
    }));
    check(&writer.finish().unwrap(), &["1", &(count - 1).to_string()]);
}

#[test]
fn indices_widen_beyond_65_535_rows() {
    check_large(70_000, 4);
}

#[test]
fn a_table_may_have_exactly_65_535_rows() {
    check_large(65_535, 100);
}

#[test]
fn the_largest_type_loads() {
    let mut program = Program::new();
    (1..MAX_METHODS_PER_TYPE).for_each(|index| _ = program.define(&format!("M{index}"), Type::Void, []));
    let module = program.builder.freeze().unwrap();
    let image =
        write(&module, module.defined_methods().map(|method| body(&module, method, |il| say(il, program.print, "ok"))));
    check(&image, &["ok"]);
}

fn freeze_error(declare: impl FnOnce(&mut Program)) -> Error {
    let mut program = Program::new();
    declare(&mut program);
    program.builder.freeze().unwrap_err()
}

#[test]
fn too_many_members_are_errors() {
    let methods = |p: &mut Program| (0..MAX_METHODS_PER_TYPE).for_each(|_| _ = p.define("M", Type::Void, []));
    assert_eq!(freeze_error(methods), Error::TooManyMethods("Program".into()));
    let field = |p: &mut Program| _ = p.builder.define_field(p.class, "f", FieldFlags::PUBLIC, Type::I32);
    assert_eq!(freeze_error(|p| (0..65_536).for_each(|_| field(p))), Error::TooManyFields("Program".into()));
    let params = |p: &mut Program| _ = p.define("M", Type::Void, vec![Type::I32; 65_536]);
    assert_eq!(freeze_error(params), Error::TooManyParameters("Program::M".into()));
}

#[test]
fn bad_names_are_errors() {
    let define = |namespace: &str, name: &str| {
        freeze_error(|p| _ = p.builder.define_type(namespace, name, TypeFlags::PUBLIC, Some(p.object)))
    };
    assert_eq!(define("", "Program"), Error::DuplicateName("Program".into()));
    assert_eq!(define("", "a\0b"), Error::InvalidName("a\0b".into()));
    assert_eq!(define("N", ""), Error::InvalidName(String::new()));
    assert_eq!(define(&"é".repeat(511), "T"), Error::NameTooLong("é".repeat(40)));

    let mut program = Program::new();
    program.builder.add_resource("data", Vec::new());
    let module = program.builder.freeze().unwrap();
    let mut writer = AssemblyWriter::new(&module);
    writer.attach(body(&module, program.main, |_| {}));
    writer.add_resource("data", Vec::new());
    assert_eq!(writer.finish(), Err(Error::DuplicateName("data".into())));
}

#[test]
fn the_longest_names_load() {
    let mut program = Program::new();
    let name = "n".repeat(MAX_NAME_BYTES);
    let ty = program.builder.define_type("N", &name[2..], TypeFlags::PUBLIC, Some(program.object));
    let method = program.builder.define_method(ty, &name, MethodFlags::PUBLIC, MethodSig::new_static(Type::Void, []));
    let module = program.builder.freeze().unwrap();
    let callee = body(&module, method, |il| say(il, program.print, "ok"));
    check(&write(&module, [callee, body(&module, program.main, |il| il.call(method))]), &["ok"]);
}

#[test]
fn locals_and_stack_depth_are_limited() {
    let program = Program::new();
    let module = program.builder.freeze().unwrap();
    let with_locals = |count| {
        let mut il = Assembler::new(&module, program.main);
        let last = (0..count).map(|_| il.new_local(Type::I32)).reduce(|_, local| local).unwrap();
        il.ldc_i4(5);
        il.stloc(last);
        il.ldloc(last);
        print_int(&mut il, program.print);
        il.ret();
        il.finish()
    };
    check(&write(&module, [with_locals(65_535).unwrap()]), &["5"]);
    assert_eq!(with_locals(65_536).unwrap_err(), Error::TooManyLocals("Program::Main".into()));

    let mut il = Assembler::new(&module, program.main);
    (0..65_536).for_each(|_| il.ldnull());
    il.throw();
    assert_eq!(il.finish().unwrap_err(), Error::StackTooDeep("Program::Main".into()));
}

#[test]
fn the_user_string_heap_fills_up() {
    let program = Program::new();
    let module = program.builder.freeze().unwrap();
    let with_filler = |units: usize| {
        let mut writer = AssemblyWriter::new(&module);
        writer.attach(body(&module, program.main, |il| {
            il.ldstr_utf16(&vec![0x78; units]);
            il.pop();
            say(il, program.print, "last");
        }));
        writer.finish()
    };
    check(&with_filler((1 << 23) - 16).unwrap(), &["last"]);
    assert_eq!(with_filler((1 << 23) - 4).map(drop), Err(Error::UserStringHeapFull));
}
