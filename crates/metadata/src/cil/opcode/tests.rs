//! Compares the instruction tables with the one in the class library, `System.Reflection.Emit.OpCodes`.

use std::collections::HashMap;
use std::process::Command;

use super::{Format, Op, describe};

const PRINT_OPCODES: &str = r#"
using System.Reflection.Emit;
class Program {
    static void Main() {
        foreach (var field in typeof(OpCodes).GetFields()) {
            var op = (OpCode)field.GetValue(null);
            System.Console.WriteLine("{0} {1} {2} {3} {4}",
                (ushort)op.Value, op.Name, op.OperandType, op.StackBehaviourPop, op.StackBehaviourPush);
        }
    }
}"#;

/// The name, operand type, pop behaviour and push behaviour of each opcode.
fn reference() -> HashMap<u16, Vec<String>> {
    let folder = tempfile::tempdir().unwrap();
    std::fs::write(folder.path().join("opcodes.cs"), PRINT_OPCODES).unwrap();
    let run = |tool: &str, file: &str| {
        let output = Command::new(tool).arg(file).current_dir(&folder).output();
        let output = output.unwrap_or_else(|error| panic!("cannot run `{tool}`, which is part of Mono: {error}"));
        assert!(output.status.success(), "{output:?}");
        String::from_utf8(output.stdout).unwrap()
    };
    run("mcs", "opcodes.cs");
    let rows = run("mono", "opcodes.exe");
    let rows = rows.lines().map(|line| line.split_once(' ').unwrap());
    rows.map(|(code, rest)| (code.parse().unwrap(), rest.split(' ').map(str::to_owned).collect())).collect()
}

fn format(operand_type: &str) -> Format {
    match operand_type {
        "InlineNone" => Format::Nothing,
        "ShortInlineVar" => Format::U8,
        "InlineVar" => Format::U16,
        "ShortInlineI" => Format::I8,
        "InlineI" => Format::I32,
        "InlineI8" => Format::I64,
        "ShortInlineR" => Format::F32,
        "InlineR" => Format::F64,
        "ShortInlineBrTarget" => Format::ShortTarget,
        "InlineBrTarget" => Format::Target,
        "InlineSwitch" => Format::Targets,
        "InlineField" | "InlineMethod" | "InlineString" | "InlineTok" | "InlineType" => Format::Token,
        other => panic!("unexpected operand type {other}"),
    }
}

/// `Pop0` is none, and `Popref_popi` is two.
fn count(behaviour: &str) -> usize {
    if behaviour.ends_with('0') { 0 } else { behaviour.split('_').count() }
}

#[test]
fn tables_agree_with_the_class_library() {
    let reference = reference();
    for code in 0..=u16::MAX {
        if let Some(described) = describe(code) {
            let row = &reference[&code];
            assert_eq!(described, (row[0].as_str(), format(&row[1])));
        }
    }
    for &op in Op::ALL {
        let row = &reference[&(op as u16)];
        assert_eq!(op.stack_effect(), (count(&row[2]), count(&row[3])), "{op:?}");
    }

    let missing = reference.iter().filter(|(code, row)| describe(**code).is_none() && !row[0].starts_with("prefix"));
    let mut missing: Vec<&str> = missing.map(|(_, row)| row[0].as_str()).collect();
    missing.sort_unstable();
    // These are unverifiable, or serve only unmanaged pointers, typed references and variable argument lists.
    let unsupported = "arglist calli cpblk initblk jmp localloc mkrefany refanytype refanyval unaligned.";
    assert_eq!(missing.join(" "), unsupported);
}
