//! Branch sizing, switches and unreachable code.

use jscil_metadata::*;
use proptest::prelude::*;

use crate::harness::*;

/// A method of blocks, each a run of `nop`s and then a conditional branch to the start of some block.
fn assemble_blocks(blocks: &[(usize, usize)]) -> (Vec<u32>, Vec<String>) {
    let mut positions = Vec::new();
    let (body, lines) = assemble(|il| {
        let labels: Vec<Label> = blocks.iter().map(|_| il.new_label()).collect();
        for (&label, &(padding, target)) in labels.iter().zip(blocks) {
            il.mark(label);
            positions.push(il.position());
            (0..padding).for_each(|_| il.nop());
            il.ldc_i4(0);
            il.brtrue(labels[target]);
        }
    });
    let starts = positions.into_iter().map(|position| body.offset(position).unwrap()).collect();
    (starts, lines.into_iter().filter(|line| line.starts_with("brtrue")).collect())
}

/// The slow and obvious way: widen the branches that do not reach, until all do.
fn expected_branches(blocks: &[(usize, usize)]) -> Vec<String> {
    let mut long = vec![false; blocks.len()];
    loop {
        let mut starts = vec![0];
        for (index, (padding, _)) in blocks.iter().enumerate() {
            starts.push(starts[index] + padding.cast_signed() + if long[index] { 6 } else { 3 });
        }
        let fails = |&index: &usize| !long[index] && i8::try_from(starts[blocks[index].1] - starts[index + 1]).is_err();
        if let Some(index) = (0..blocks.len()).find(fails) {
            long[index] = true;
            continue;
        }
        let text = |(&(_, target), long)| format!("brtrue{} IL_{:04x}", if long { "" } else { ".s" }, starts[target]);
        return blocks.iter().zip(long).map(text).collect();
    }
}

proptest! {
    #![proptest_config(seeded())]

    #[test]
    fn branches_are_as_short_as_possible(steps in prop::collection::vec((0..12usize, -18..18isize), 1..80)) {
        let last = steps.len() - 1;
        let target = |at: usize, by| at.saturating_add_signed(by).min(last);
        let blocks: Vec<_> = steps.iter().enumerate().map(|(at, &(padding, by))| (padding, target(at, by))).collect();
        let (starts, branches) = assemble_blocks(&blocks);
        prop_assert_eq!(&branches, &expected_branches(&blocks));
        for (branch, &(_, target)) in branches.iter().zip(&blocks) {
            let target = format!("IL_{:04x}", starts[target]);
            prop_assert!(branch.ends_with(&target));
        }
    }
}

#[test]
fn short_branches_reach_127_ahead_and_128_back() {
    assert_eq!(assemble_blocks(&[(125, 0)]).1, ["brtrue.s IL_0000"]);
    assert_eq!(assemble_blocks(&[(126, 0)]).1, ["brtrue IL_0000"]);
    assert_eq!(assemble_blocks(&[(0, 2), (124, 2), (0, 2)]).1[0], "brtrue.s IL_0082");
    assert_eq!(assemble_blocks(&[(0, 2), (125, 2), (0, 2)]).1[0], "brtrue IL_0086");
}

#[test]
fn one_widening_cascades_through_a_long_chain() {
    // Each branch only just reaches over the next, and the last is far from its target.
    let mut blocks: Vec<_> = (0..2_000).map(|index| (124, index + 2)).collect();
    blocks.extend([(124, 0), (0, 0)]);
    assert!(assemble_blocks(&blocks).1.iter().all(|branch| branch.starts_with("brtrue IL_")));
}

#[test]
fn unreachable_code_and_idle_jumps_are_dropped() {
    let mut dead = None;
    let (body, lines) = assemble(|il| {
        let (next, orphan, unmarked) = (il.new_label(), il.new_label(), il.new_label());
        il.br(next);
        assert!(!il.is_reachable());
        il.mark(orphan);
        dead = Some(il.position());
        il.ldstr("never");
        il.add();
        il.brtrue(unmarked);
        il.br(orphan);
        il.mark(next);
        il.ldstr("once");
        il.throw();
    });
    assert_eq!(lines, ["ldstr \"once\"", "throw"]);
    assert_eq!((body.offset(dead.unwrap()), body.max_stack()), (None, 1));

    let (_, lines) = assemble(|il| {
        let forever = il.new_label();
        il.mark(forever);
        il.br(forever);
    });
    assert_eq!(lines, ["br.s IL_0000"]);
}

#[test]
fn loops_and_switches_run() {
    let program = Program::new();
    let (module, print) = (program.builder.freeze().unwrap(), program.print);
    let main = body(&module, program.main, |il| {
        let index = il.new_local(Type::I32);
        let [top, test, join, near, far] = [(); 5].map(|()| il.new_label());
        il.br(test);
        il.mark(top);
        il.ldloc(index);
        il.switch(&[far, near]);
        il.ldstr("default");
        il.br(join);
        il.mark(near);
        il.ldstr("near");
        (0..200).for_each(|_| il.nop());
        il.br(join);
        il.mark(far);
        il.ldstr("far");
        il.mark(join);
        il.call(print);
        il.ldloc(index);
        il.ldc_i4(1);
        il.add();
        il.stloc(index);
        il.mark(test);
        il.ldloc(index);
        il.ldc_i4(3);
        il.blt(top);
    });
    check(&write(&module, [main]), &["far", "near", "default"]);
}
