//! Breaks each rule of the verifier.

mod support;

use jscil_lir::{BlockId, Exit, Function, Op, Rule, Value};

fn check(rule: Rule, damage: impl FnOnce(&mut Function)) {
    support::with_lowered("function f(a, b) { a.x = 1; return (a ? a.y : b.z).w; }", |_, mut function| {
        assert_eq!(function.verify(), Ok(()));
        damage(&mut function);
        assert_eq!(function.verify().unwrap_err().rule, rule);
    });
}

fn join(function: &Function) -> BlockId {
    *function.order.iter().find(|&&block| !function.blocks[block].phis.is_empty()).unwrap()
}

fn last(function: &Function, is_wanted: impl Fn(&Op) -> bool) -> Value {
    function.values().filter(|&value| is_wanted(&function.insts[value].op)).last().unwrap()
}

#[test]
fn predecessors_match_exits() {
    check(Rule::Edges, |function| {
        let join = join(function);
        function.blocks[join].preds.pop();
    });
}

#[test]
fn only_a_loop_goes_back() {
    check(Rule::Order, |function| {
        let join = join(function);
        function.blocks[join].exit = Exit::Jump(function.order[0]);
    });
}

#[test]
fn a_phi_has_an_operand_for_each_predecessor() {
    check(Rule::Phis, |function| {
        let phi = last(function, |op| *op == Op::Phi);
        function.insts[phi].args.pop();
    });
}

#[test]
fn a_definition_dominates_its_uses() {
    check(Rule::Dominance, |function| {
        let (phi, get) = (last(function, |op| *op == Op::Phi), last(function, |op| matches!(op, Op::Get(_))));
        function.insts[get].args[0] = function.insts[phi].args[0];
    });
}

#[test]
fn an_operand_has_a_value() {
    check(Rule::Operands, |function| {
        let (set, get) =
            (last(function, |op| matches!(op, Op::Set(..))), last(function, |op| matches!(op, Op::Get(_))));
        function.insts[get].args[0] = set;
    });
}
