//! Laws of the layouts and the plan, over generated scope trees.

mod machine;
mod trees;

use std::collections::{BTreeSet, HashSet};

use jscil_abi::{Activation, BindingStorage, Layouts, ParentScope, Request, RowSlot, ScopesLayoutKind};
use jscil_hir::{BindingId, CallableId, CallableKind, Expr, Node, Program, ScopeId, ScopeKind, Stmt};
use jscil_planner::{Dispatch, Plan, SccPolicy, plan};
use proptest::test_runner::{Config, RngSeed, TestRunner};

/// Checks a law for each program under each uniform request, and under the mixture that was drawn with it.
fn for_all(law: impl Fn(&Program, &dyn Fn() -> Layouts)) {
    let config = Config { rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Config::default() };
    let outcome = TestRunner::new(config).run(&trees::modules(), |modules| {
        let (program, requests) = trees::lower(&modules);
        for request in [Request::Generalized, Request::Legacy, Request::Linked] {
            law(&program, &|| Layouts::uniform(&program, request));
        }
        law(&program, &|| Layouts::build(&program, |callable| requests[callable]));
        Ok(())
    });
    outcome.unwrap();
}

/// Each access to a binding, with the scope directly around it.
fn accesses(program: &Program) -> Vec<(ScopeId, BindingId)> {
    let mut found = Vec::new();
    for callable in program.callables.values() {
        let body = &callable.body;
        let mut pending: Vec<_> = body.root.iter().map(|&stmt| (Node::Stmt(stmt), callable.scope)).collect();
        while let Some((node, mut scope)) = pending.pop() {
            if let Node::Stmt(stmt) = node
                && let Stmt::Scoped(inner, _) = body.stmts[stmt]
            {
                scope = inner;
            }
            if let Node::Expr(expr) = node
                && let Expr::Read { binding, .. } | Expr::Write { binding, .. } = body.exprs[expr]
            {
                found.push((scope, binding));
            }
            body.for_each_child(node, |child| pending.push((child, scope)));
        }
    }
    found
}

#[test]
fn chains_start_at_the_frame_and_go_inwards() {
    for_all(|program, build| {
        let layouts = build();
        for (id, callable) in program.callables.iter() {
            let slots = layouts.environment(id).chain().slots();
            assert_eq!(slots[0].scope, program.callables[program.modules[callable.module].body].scope);
            assert!(slots[0].needed && slots[slots.len() - 1].needed);
            for (index, slot) in slots.iter().enumerate() {
                assert_eq!(slot.index as usize, index);
                assert!(layouts.object(slot.scope).is_some());
                let inner = slots.get(index + 1).map_or(callable.scope, |next| next.scope);
                assert!(program.ancestors(inner).skip(usize::from(index > 0)).any(|scope| scope == slot.scope));
            }
        }
    });
}

#[test]
fn a_chain_needs_only_what_is_used_within() {
    for_all(|program, build| {
        let (layouts, accesses) = (build(), accesses(program));
        for (id, callable) in program.callables.iter().filter(|&(id, _)| layouts.environment(id).link().is_none()) {
            let users: Vec<_> = match callable.kind {
                CallableKind::ClassConstructor(class) => {
                    program.classes[class].members.iter().map(|member| member.callable).chain([id]).collect()
                }
                _ => vec![id],
            };
            let within = |scope| program.ancestors(scope).any(|scope| users.contains(&program.scopes[scope].owner));
            let used: BTreeSet<_> = (accesses.iter().filter(|&&(site, _)| within(site)))
                .filter_map(|&(_, binding)| Some(layouts.field(binding)?.scope))
                .filter(|&scope| !within(scope) && program.scopes[scope].kind != ScopeKind::Module)
                .collect();
            let slots = layouts.environment(id).chain().slots().iter().skip(1);
            assert_eq!(slots.filter(|slot| slot.needed).map(|slot| slot.scope).collect::<BTreeSet<_>>(), used);
        }
    });
}

#[test]
fn a_class_chain_serves_all_of_its_members() {
    for_all(|program, build| {
        let layouts = build();
        for (id, class) in program.classes.iter() {
            assert!(layouts.class(id).needs_scopes || layouts.class(id).chain.is_frame_only());
            for member in &class.members {
                assert!(layouts.class(id).chain.covers(layouts.environment(member.callable).chain()));
            }
        }
    });
}

#[test]
fn every_binding_has_exactly_one_storage() {
    for_all(|program, build| {
        let (layouts, accesses) = (build(), accesses(program));
        let fields: Vec<_> = layouts.objects().flat_map(|(_, object)| &object.fields).collect();
        assert_eq!(fields.len(), fields.iter().collect::<HashSet<_>>().len());
        for &(site, binding) in &accesses {
            let (user, owner) = (program.scopes[site].owner, program.owner(binding));
            let captured = accesses.iter().any(|&(site, b)| b == binding && program.scopes[site].owner != owner);
            assert_eq!(fields.contains(&&binding), captured || program.bindings[binding].exported);
            let parameters = &program.callables[user].parameters;
            match layouts.environment(user).storage(binding) {
                BindingStorage::IlLocal => assert!(!fields.contains(&&binding) && !parameters.contains(&binding)),
                BindingStorage::IlArgument(index) => assert!(!captured && parameters[index as usize] == binding),
                storage @ (BindingStorage::LeafScopeField(field) | BindingStorage::ParentScopeField(_, field)) => {
                    assert_eq!(matches!(storage, BindingStorage::LeafScopeField(_)), user == owner);
                    assert_eq!(layouts.object(field.scope).unwrap().fields[field.index as usize], binding);
                }
            }
        }
    });
}

#[test]
fn running_by_the_facade_agrees_with_the_language() {
    for_all(|program, build| {
        let layouts = build();
        machine::run(program, &layouts, &plan(program, &layouts, SccPolicy::Early));
    });
}

#[test]
fn the_programs_nest_and_call_every_pair_of_layout_kinds() {
    let seen = std::cell::RefCell::new((HashSet::new(), HashSet::new(), HashSet::new()));
    for_all(|program, build| {
        let layouts = build();
        let plan = plan(program, &layouts, SccPolicy::Early);
        let kind = |callable| layouts.environment(callable).kind();
        let (nested, called, dispatches) = &mut *seen.borrow_mut();
        for (callable, _) in program.callables.iter().filter(|&(id, _)| layouts.environment(id).needs_scopes()) {
            nested.insert((kind(program.scopes[program.enclosing_scope(callable).unwrap()].owner), kind(callable)));
            called.extend(plan.call_sites(callable).iter().map(|(_, site)| (kind(callable), kind(site.callee))));
            dispatches.extend(plan.call_sites(callable).iter().map(|(_, site)| site.dispatch));
        }
    });
    let (nested, called, dispatches) = seen.into_inner();
    // Legacy-emitted code makes no rows, so a closure over its scopes is never linked.
    assert!(!nested.contains(&(ScopesLayoutKind::Legacy, ScopesLayoutKind::Linked)));
    assert_eq!((nested.len(), called.len(), dispatches.len()), (8, 9, 4));
}

/// Finds a slot as a bytecode machine would.
fn waterfall(layouts: &Layouts, current: Activation, index: usize) -> RowSlot {
    match current {
        Activation::Closure { parent, .. } => waterfall(layouts, Activation::Row(parent), index - 2),
        Activation::Row(scope) => {
            let slots = layouts.row(scope).unwrap().slots();
            match (slots.get(index), slots.last()) {
                (Some(&slot), _) => slot,
                (None, Some(&RowSlot::Parent(parent))) => waterfall(layouts, parent, index - slots.len()),
                (None, _) => panic!("an index overflows a row that has no parent"),
            }
        }
    }
}

#[test]
fn a_waterfall_index_reaches_the_binding_that_the_generalized_layout_does() {
    for_all(|program, build| {
        let (layouts, generalized) = (build(), Layouts::uniform(program, Request::Generalized));
        for (site, binding) in accesses(program) {
            let user = program.scopes[site].owner;
            let field = match layouts.environment(user).storage(binding) {
                BindingStorage::LeafScopeField(field) if layouts.row(field.scope).is_some() => field,
                BindingStorage::ParentScopeField(ParentScope::Link(_), field) => field,
                _ => {
                    assert_eq!(layouts.waterfall_index(site, binding), None);
                    continue;
                }
            };
            let expected = generalized.field(binding).unwrap();
            let expected = generalized.object(expected.scope).unwrap().fields[expected.index as usize];
            let index = layouts.waterfall_index(site, binding).unwrap();
            assert_eq!(
                waterfall(&layouts, layouts.current(site).unwrap(), index as usize),
                RowSlot::Variable(expected)
            );
            assert_eq!(layouts.resolve_waterfall(site, index), Some(field));
        }
    });
}

#[test]
fn the_result_is_deterministic() {
    for_all(|program, build| {
        let describe = || {
            let layouts = build();
            format!("{layouts:?} {:?}", plan(program, &layouts, SccPolicy::Early))
        };
        assert_eq!(describe(), describe());
    });
}

/// What `start` leads to in one or more steps.
fn reachable(start: CallableId, step: impl Fn(CallableId) -> Vec<CallableId>) -> BTreeSet<CallableId> {
    let (mut seen, mut pending) = (BTreeSet::new(), step(start));
    while let Some(next) = pending.pop() {
        if seen.insert(next) {
            pending.extend(step(next));
        }
    }
    seen
}

fn dependencies(plan: &Plan, callable: CallableId) -> BTreeSet<CallableId> {
    reachable(callable, |callable| plan.edges(callable).iter().map(|edge| edge.callee).collect())
}

#[test]
fn the_plan_holds_each_callable_once_with_dependencies_first() {
    for_all(|program, build| {
        let plan = plan(program, &build(), SccPolicy::Late);
        let mut order: Vec<_> = plan.order().collect();
        let tops = &order[order.len() - program.modules.len()..];
        assert!(tops.iter().all(|&top| program.callables[top].kind == CallableKind::ModuleBody));
        order.sort();
        assert!(order.iter().copied().eq(program.callables.iter().map(|(id, _)| id)));
        assert_eq!(order.iter().map(|&id| plan.names().qualified(id)).collect::<HashSet<_>>().len(), order.len());
        for caller in order {
            assert_eq!(plan.stages()[plan.scc(caller)].cyclic, dependencies(&plan, caller).contains(&caller));
            for edge in plan.edges(caller) {
                let mutual = dependencies(&plan, edge.callee).contains(&caller);
                assert!(plan.scc(edge.callee) <= plan.scc(caller));
                assert_eq!(plan.scc(edge.callee) == plan.scc(caller), mutual);
            }
            for (_, site) in
                plan.call_sites(caller).iter().filter(|(_, site)| plan.scc(site.callee) == plan.scc(caller))
            {
                assert_eq!(site.dispatch, Dispatch::Late);
            }
        }
    });
}

#[test]
fn every_cycle_of_calls_checks_the_stack() {
    for_all(|program, build| {
        let plan = plan(program, &build(), SccPolicy::Early);
        let callees = |caller| plan.call_sites(caller).iter().map(|(_, site)| site.callee).collect();
        for (callable, _) in program.callables.iter() {
            assert!(plan.needs_stack_check(callable) || !reachable(callable, callees).contains(&callable));
        }
    });
}
