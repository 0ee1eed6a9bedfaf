//! Types, members, attributes, data and resources; and the independence of the output from order.

use jscil_metadata::*;

use crate::harness::*;

#[test]
fn members_are_declared_in_any_order() {
    let mut program = Program::new();
    let object_new = program.import("System.Object", ".ctor", Type::Void, &[]);
    let (disposable, class) = (program.core("System.IDisposable"), program.class);
    let dispose_any = program.import("System.IDisposable", "Dispose", Type::Void, &[]);
    let environment = program.core("System.Environment");
    let builder = &mut program.builder;
    let folder = builder.nested_type_ref(environment, "SpecialFolder");
    let derived = builder.define_nested_type(class, "Derived", TypeFlags::SEALED, None);
    let base = builder.define_type("Shapes.Flat", "Base", TypeFlags::PUBLIC, Some(program.object));
    builder.set_base(derived, base);
    builder.add_interface(derived, disposable);
    let action = || MethodSig::new_instance(Type::Void, []);
    let size = builder.define_field(base, "size", FieldFlags::PUBLIC, Type::I32);
    let derived_new = builder.define_method(derived, ".ctor", MethodFlags::PUBLIC, action());
    let base_new = builder.define_method(base, ".ctor", MethodFlags::PUBLIC, action());
    let last = builder.define_field(class, "last", FieldFlags::INTERNAL | FieldFlags::STATIC, Type::Class(derived));
    let dispose = builder.define_method(derived, "Dispose", MethodFlags::PUBLIC | MethodFlags::VIRTUAL, action());
    let (module, print) = (program.builder.freeze().unwrap(), program.print);

    let tokens = [program.main, derived_new, dispose, base_new].map(|method| module.method_token(method).unwrap());
    assert_eq!(tokens, [0x0600_0001, 0x0600_0002, 0x0600_0003, 0x0600_0004]);
    assert_eq!((module.field_token(last), module.method_token(print)), (Some(0x0400_0001), None));

    let constructor = |method, inherited| {
        body(&module, method, |il| {
            il.ldarg(0);
            il.call(inherited);
        })
    };
    let dispose = body(&module, dispose, |il| {
        il.ldarg(0);
        il.ldfld(size);
        print_int(il, print);
    });
    let main = body(&module, program.main, |il| {
        il.newobj(derived_new);
        il.dup();
        il.stsfld(last);
        il.dup();
        il.ldc_i4(4);
        il.stfld(size);
        il.callvirt(dispose_any);
        il.ldsfld(last);
        il.call(print);
        il.ldc_i4(0);
        il.box_value(folder);
        il.call(print);
    });
    let bodies = [dispose, constructor(base_new, object_new), main, constructor(derived_new, base_new)];
    check(&write(&module, bodies), &["4", "Program+Derived", "Desktop"]);
}

#[test]
fn field_data_and_resources_are_read_back() {
    let mut program = Program::new();
    let [array, assembly, stream] =
        ["System.Array", "System.Reflection.Assembly", "System.IO.Stream"].map(|name| Type::Class(program.core(name)));
    let params = [array, Type::ValueType(program.core("System.RuntimeFieldHandle"))];
    let helpers = "System.Runtime.CompilerServices.RuntimeHelpers";
    let initialize = program.import_static(helpers, "InitializeArray", Type::Void, &params);
    let this_assembly = program.import_static("System.Reflection.Assembly", "GetExecutingAssembly", assembly, &[]);
    let open = program.import("System.Reflection.Assembly", "GetManifestResourceStream", stream, &[Type::String]);
    let read = program.import("System.IO.Stream", "ReadByte", Type::I32, &[]);
    program.builder.define_data_field(program.class, "empty", Vec::new());
    let data = program.builder.define_data_field(program.class, "data", vec![1, 0, 0, 0, 2, 1, 0, 0]);
    program.builder.add_resource("early", vec![11, 12, 13]);
    let module = program.builder.freeze().unwrap();
    let mut writer = AssemblyWriter::new(&module);
    writer.add_resource("late", vec![21]);
    writer.attach(body(&module, program.main, |il| {
        il.ldc_i4(2);
        il.newarr(Type::I32);
        il.dup();
        il.ldtoken_field(data);
        il.call(initialize);
        il.ldc_i4(1);
        il.ldelem_i4();
        print_int(il, program.print);
        for name in ["early", "late"] {
            il.call(this_assembly);
            il.ldstr(name);
            il.callvirt(open);
            il.callvirt(read);
            print_int(il, program.print);
        }
    }));
    check(&writer.finish().unwrap(), &["258", "11", "21"]);
}

#[test]
fn reflection_and_the_listing_see_attributes_names_and_flags() {
    let mut program = Program::new();
    let target = program.define("Target", Type::Void, [Type::I32, Type::String.by_ref()]);
    let obsolete = program.import("System.ObsoleteAttribute", ".ctor", Type::Void, &[Type::String, Type::Bool]);
    let relaxations = "System.Runtime.CompilerServices.CompilationRelaxationsAttribute";
    let relaxations = program.import(relaxations, ".ctor", Type::Void, &[Type::I32]);
    let (method_base, info) = ("System.Reflection.MethodBase", "System.Reflection.ParameterInfo");
    let [method, parameter] = [method_base, info].map(|name| Type::Class(program.core(name)));
    let [handle, flags] = ["System.RuntimeMethodHandle", "System.Reflection.MethodImplAttributes"]
        .map(|name| Type::ValueType(program.core(name)));
    let from_handle = program.import_static(method_base, "GetMethodFromHandle", method, &[handle]);
    let get_flags = program.import(method_base, "GetMethodImplementationFlags", flags, &[]);
    let get_params = program.import(method_base, "GetParameters", parameter.array(), &[]);
    let get_name = program.import(info, "get_Name", Type::String, &[]);
    let get_attributes =
        program.import("System.Reflection.MemberInfo", "GetCustomAttributes", Type::Object.array(), &[Type::Bool]);
    let get_message = program.import("System.ObsoleteAttribute", "get_Message", Type::String, &[]);
    let obsolete_type = program.core("System.ObsoleteAttribute");

    let builder = &mut program.builder;
    builder.set_version([1, 2, 3, 4]);
    builder.set_param_names(target, ["count", "result"]);
    builder.set_impl_flags(target, ImplFlags::AGGRESSIVE_INLINING);
    let field = builder.define_field(program.class, "field", FieldFlags::PRIVATE | FieldFlags::STATIC, Type::F64);
    builder.add_attribute(AttributeTarget::Assembly, relaxations, [AttributeArg::I32(8)]);
    for (target, text) in [
        (AttributeTarget::Type(program.class), "type"),
        (AttributeTarget::Method(target), "method"),
        (AttributeTarget::Field(field), "field"),
    ] {
        builder.add_attribute(target, obsolete, [AttributeArg::String(text.to_owned()), AttributeArg::Bool(false)]);
    }
    let (module, print) = (program.builder.freeze().unwrap(), program.print);
    assert_eq!(module.listing(), LISTING);

    let main = body(&module, program.main, |il| {
        il.ldtoken_method(target);
        il.call(from_handle);
        il.dup();
        il.callvirt(get_flags);
        print_int(il, print);
        il.dup();
        il.callvirt(get_params);
        il.ldc_i4(1);
        il.ldelem_ref();
        il.callvirt(get_name);
        il.call(print);
        il.ldc_i4(0);
        il.callvirt(get_attributes);
        il.ldc_i4(0);
        il.ldelem_ref();
        il.castclass(obsolete_type);
        il.callvirt(get_message);
        il.call(print);
    });
    let with_flags = |flags| write(&module, [main.clone(), body(&module, target, |il| il.add_impl_flags(flags))]);
    check(&with_flags(ImplFlags::NO_OPTIMIZATION), &["320", "result", "method"]);

    // Mono's verifier does not know this flag.
    let files = Files::new(&with_flags(ImplFlags::AGGRESSIVE_OPTIMIZATION));
    for runtime in [dotnet(), "mono".into()] {
        assert_eq!(files.run(runtime, &[]).lines().next(), Some("768"));
    }
}

const LISTING: &str = r#".assembly Test 1.2.3.4
  .custom System.Runtime.CompilerServices.CompilationRelaxationsAttribute(8)
.class public Program extends System.Object
  .custom System.ObsoleteAttribute("type", false)
  .field private static float64 field
    .custom System.ObsoleteAttribute("field", false)
  .method public static void Main()
  .method public static void Target(int32 count, string& result) aggressiveinlining
    .custom System.ObsoleteAttribute("method", false)
.entrypoint Program::Main
"#;

/// Assembles eight methods on eight threads, and attaches them after `arrange` has had them.
fn build_in_parallel(greeting: &str, declare_unused: bool, arrange: impl FnOnce(&mut [Body])) -> Image {
    let mut program = Program::new();
    if declare_unused {
        let assembly = program.builder.assembly_ref("Unused", [1, 0, 0, 0], None);
        let ty = program.builder.type_ref(assembly, "Unused", "Helpers");
        program.builder.method_ref(ty, "Help", MethodSig::new_static(Type::Class(ty), []));
    }
    (1..8).for_each(|index| _ = program.define(&format!("M{index}"), Type::Void, []));
    let module = &program.builder.freeze().unwrap();
    let mut bodies: Vec<Body> = std::thread::scope(|scope| {
        let spawn = |(index, method)| {
            scope.spawn(move || {
                body(module, method, |il| {
                    (0..index).for_each(|_| _ = il.new_local(Type::F64));
                    say(il, program.print, &format!("{greeting} {index}"));
                })
            })
        };
        let threads: Vec<_> = module.defined_methods().enumerate().map(spawn).collect();
        threads.into_iter().map(|thread| thread.join().unwrap()).collect()
    });
    arrange(&mut bodies);
    let mut writer = AssemblyWriter::new(module);
    writer.enable_pdb();
    writer.extend(bodies);
    writer.finish().unwrap()
}

#[test]
fn bytes_depend_on_content_alone() {
    let image = build_in_parallel("hello", false, |_| {});
    assert_eq!(image, build_in_parallel("hello", false, <[Body]>::reverse));
    assert_eq!(image, build_in_parallel("hello", true, |_| {}), "unused references leave no trace");
    check(&image, &["hello 0"]);

    let module_row = |image: &Image| Files::new(image).run("monodis", &["--module"]);
    assert_ne!(module_row(&image), module_row(&build_in_parallel("jello", false, |_| {})), "the MVID is a hash");
}
