//! Portable PDBs, read by the runtimes' own readers.

use jscil_metadata::*;

use crate::harness::*;

/// Declares `Where`, which prints its caller's file, line and column, and returns how to assemble it.
fn declare_where(program: &mut Program) -> (MethodHandle, impl FnOnce(&Module) -> Body + use<>) {
    let (trace, frame) = ("System.Diagnostics.StackTrace", "System.Diagnostics.StackFrame");
    let method = program.define("Where", Type::Void, []);
    program.builder.set_impl_flags(method, ImplFlags::NO_INLINING);
    let frame_type = Type::Class(program.core(frame));
    let new = program.import(trace, ".ctor", Type::Void, &[Type::Bool]);
    let get_frame = program.import(trace, "GetFrame", frame_type, &[Type::I32]);
    let file = program.import(frame, "GetFileName", Type::String, &[]);
    let numbers = ["GetFileLineNumber", "GetFileColumnNumber"].map(|name| program.import(frame, name, Type::I32, &[]));
    let print = program.print;
    let assemble = move |module: &Module| {
        body(module, method, |il| {
            il.ldc_i4(1);
            il.newobj(new);
            il.ldc_i4(1);
            il.callvirt(get_frame);
            for number in numbers {
                il.dup();
                il.callvirt(number);
                print_int(il, print);
            }
            il.callvirt(file);
            il.call(print);
        })
    };
    (method, assemble)
}

fn span(document: DocumentHandle, start: (u32, u32), end: (u32, u32)) -> SourceSpan {
    SourceSpan { document, start, end }
}

#[test]
fn stack_traces_show_source_positions() {
    let mut program = Program::new();
    let (report, assemble_where) = declare_where(&mut program);
    let other = program.define("Other", Type::Void, []);
    let first = program.builder.add_document("/src/first.txt", b"first");
    let second = program.builder.add_document("/src/lib/second.txt", b"second");
    let module = program.builder.freeze().unwrap();
    let report_from = |il: &mut Assembler<'_>, span| {
        il.add_impl_flags(ImplFlags::NO_INLINING | ImplFlags::NO_OPTIMIZATION);
        il.sequence_point(span);
        il.call(report);
        // The return address must lie inside the same point.
        il.nop();
        il.hidden_sequence_point();
        il.nop();
    };
    let main = body(&module, program.main, |il| {
        il.hidden_sequence_point();
        il.nop();
        report_from(il, span(first, (300, 9), (302, 2)));
        report_from(il, span(first, (4, 1), (4, 1)));
        report_from(il, span(second, (20_000, 900_000), (20_000, 900_010)));
        il.call(other);
    });
    let other = body(&module, other, |il| report_from(il, span(second, (7, 3), (7, 8))));
    let mut writer = AssemblyWriter::new(&module);
    writer.enable_pdb();
    writer.extend([main, other, assemble_where(&module)]);

    let files = Files::new(&writer.finish().unwrap());
    files.run("pedump", &["--verify", "all"]);
    let expected = "300 9 /src/first.txt 4 1 /src/first.txt 20000 65533 /src/lib/second.txt 7 3 /src/lib/second.txt";
    assert_eq!(files.run(dotnet(), &[]).lines().collect::<Vec<_>>().join(" "), expected);
}

#[test]
fn sequence_points_follow_the_final_layout() {
    let mut program = Program::new();
    let document = program.builder.add_document("a.txt", b"");
    let line = |line| span(document, (line, 1), (line, 2));
    let module = program.builder.freeze().unwrap();
    let main = body(&module, program.main, |il| {
        let far = il.new_label();
        il.sequence_point(line(1));
        il.sequence_point(line(2));
        il.ldnull();
        il.brfalse(far);
        il.hidden_sequence_point();
        (0..200).for_each(|_| il.nop());
        il.ret();
        il.sequence_point(line(3));
        il.nop();
        il.mark(far);
        il.sequence_point(line(4));
        il.ret();
        il.sequence_point(line(5));
    });
    let points: Vec<_> = main.sequence_points().iter().map(|point| (point.offset, point.span)).collect();
    assert_eq!(points, [(0, Some(line(2))), (6, None), (207, Some(line(4)))]);
}

/// Prints the documents and scopes of `Test.pdb` with `System.Reflection.Metadata`. The compiler has no reference
/// assembly for that library, so every call goes through reflection.
const READ_PDB: &str = r#"
using System;
using System.Collections;
using System.Linq;
class Program {
    static object Get(object target, string name, params object[] args) {
        var types = args.Select(arg => arg.GetType()).ToArray();
        return target.GetType().GetMethod(name, types).Invoke(target, args);
    }
    static void Main() {
        var type = Type.GetType("System.Reflection.Metadata.MetadataReaderProvider, System.Reflection.Metadata", true);
        var provider = type.GetMethod("FromPortablePdbStream")
            .Invoke(null, new[] { System.IO.File.OpenRead("Test.pdb"), Type.Missing, Type.Missing });
        var reader = type.GetMethod("GetMetadataReader").Invoke(provider, new[] { Type.Missing, Type.Missing });
        foreach (var handle in (IEnumerable)Get(reader, "get_Documents")) {
            var document = Get(reader, "GetDocument", handle);
            var hash = (byte[])Get(reader, "GetBlobBytes", Get(document, "get_Hash"));
            Console.WriteLine("{0} {1} {2}", Get(reader, "GetString", Get(document, "get_Name")),
                Get(reader, "GetGuid", Get(document, "get_HashAlgorithm")), BitConverter.ToString(hash, 0, 4));
        }
        foreach (var handle in (IEnumerable)Get(reader, "get_LocalScopes")) {
            var scope = Get(reader, "GetLocalScope", handle);
            Console.Write("{0}..{1}", Get(scope, "get_StartOffset"), Get(scope, "get_EndOffset"));
            foreach (var local in (IEnumerable)Get(scope, "GetLocalVariables")) {
                var variable = Get(reader, "GetLocalVariable", local);
                Console.Write(" {0}={1}", Get(reader, "GetString", Get(variable, "get_Name")),
                    Get(variable, "get_Index"));
            }
            Console.WriteLine();
        }
    }
}"#;

#[test]
fn a_debugger_finds_documents_scopes_and_names() {
    let mut program = Program::new();
    program.builder.add_document("src/a.txt", b"abc");
    let module = program.builder.freeze().unwrap();
    let mut writer = AssemblyWriter::new(&module);
    writer.enable_pdb();
    writer.attach(body(&module, program.main, |il| {
        let [outer, inner, empty] = [(); 3].map(|()| il.new_local(Type::I32));
        il.name_local(outer, "outer");
        il.nop();
        il.begin_scope();
        il.name_local(inner, "inner");
        il.nop();
        il.begin_scope();
        il.name_local(empty, "empty");
        il.end_scope();
        il.nop();
        il.end_scope();
    }));

    // The reader takes the place of the DLL, beside the PDB.
    let files = Files::new(&writer.finish().unwrap());
    files.replace_with_csharp(READ_PDB);
    let expected = ["src/a.txt 8829d00f-11b8-4213-878b-770e8597ac16 BA-78-16-BF", "0..4 outer=0", "1..3 inner=1"];
    assert_eq!(files.run(dotnet(), &[]).lines().collect::<Vec<_>>(), expected);
}
