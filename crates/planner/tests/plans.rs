//! The plans of small programs.

use jscil_abi::{DirectChain, EntryKind, Layouts, Request};
use jscil_frontend::{MemoryLoader, Options, load};
use jscil_hir::{Constant, Program};
use jscil_planner::{
    CallableId, ClassBase, DeclarationWriter, Dispatch, EdgeKind, Known, KnownValue, Plan, SccPolicy, plan,
};

struct Case {
    program: Program,
    plan: Plan,
}

impl Case {
    fn new(source: &str) -> Self {
        Self::with_policy(SccPolicy::Early, source)
    }

    fn with_policy(policy: SccPolicy, source: &str) -> Self {
        let loader = MemoryLoader::new().with_file("main.js", source);
        let (program, _) = load(&["main.js"], &Options::default(), &loader).unwrap();
        Self { plan: plan(&program, &Layouts::uniform(&program, Request::Generalized), policy), program }
    }

    fn name(&self, callable: CallableId) -> String {
        self.program.strings.text(self.program.callables[callable].name)
    }

    fn callable(&self, name: &str) -> CallableId {
        self.program.callables.iter().map(|(id, _)| id).find(|&id| self.name(id) == name).unwrap()
    }

    fn edges(&self, caller: &str) -> Vec<String> {
        let edges = self.plan.edges(self.callable(caller)).iter();
        let mut edges: Vec<_> = edges.map(|edge| format!("{:?} {}", edge.kind, self.name(edge.callee))).collect();
        edges.sort();
        edges
    }

    fn dispatches(&self, caller: &str) -> Vec<Dispatch> {
        self.plan.call_sites(self.callable(caller)).iter().map(|(_, site)| site.dispatch).collect()
    }

    fn known(&self, name: &str) -> Option<Known> {
        let mut bindings = self.program.bindings.iter();
        self.plan.known(bindings.find(|(_, binding)| self.program.strings.is(binding.name, name)).unwrap().0)
    }

    fn qualified(&self, callable: &str) -> String {
        self.plan.names().qualified(self.callable(callable))
    }

    fn checks_stack(&self, callable: &str) -> bool {
        self.plan.needs_stack_check(self.callable(callable))
    }
}

#[test]
fn edges_are_for_calls_values_and_members_of_known_classes() {
    let case = Case::new(
        "function called() {} function passed() {}
        class Base { inherited() {} replaced() {} }
        class Derived extends Base {
            own() {}
            replaced() { called(); [].map(passed); new Base(); this.own(); this.inherited(); }
            parent() { super.replaced(); }
            other(object) { object.own(); object(); }
        }",
    );
    let replaced = case.program.classes.values().next_back().unwrap().members[1].callable;
    let kinds: Vec<_> = case.plan.edges(replaced).iter().map(|edge| (case.name(edge.callee), edge.kind)).collect();
    let expected = [
        ("called", EdgeKind::Call),
        ("passed", EdgeKind::Value),
        ("Base", EdgeKind::Construct),
        ("own", EdgeKind::ThisMethod),
        ("inherited", EdgeKind::ThisMethod),
    ];
    assert_eq!(kinds.len(), expected.len(), "{kinds:?}");
    assert!(expected.iter().all(|&(name, kind)| kinds.contains(&(name.to_owned(), kind))), "{kinds:?}");
    assert_eq!(case.edges("parent"), ["SuperMethod replaced"]);
    assert!(case.plan.edges(case.callable("parent")).iter().all(|edge| edge.callee != replaced));
    assert!(case.edges("other").is_empty());
}

#[test]
fn the_late_policy_affects_only_calls_within_a_cycle() {
    let source = "function a() { b(); c(); } function b() { a(); } function c() {}";
    let early = Dispatch::Early(DirectChain::FrameOnly);
    assert_eq!(Case::new(source).dispatches("a"), [early, early]);
    assert_eq!(Case::with_policy(SccPolicy::Late, source).dispatches("a"), [Dispatch::Late, early]);
}

#[test]
fn a_direct_call_reuses_the_callers_chain_only_for_the_same_instances() {
    let case = Case::new(
        "var outside;
        function outer(x) {
            function leaf() { return x; }
            function sibling() { return leaf(); }
            function stranger() { return x + outside(); }
            outside = () => x;
            leaf();
        }",
    );
    assert_eq!(case.dispatches("sibling"), [Dispatch::Early(DirectChain::Caller)]);
    assert_eq!(case.dispatches("outer"), [Dispatch::Early(DirectChain::FunctionObject)]);
    assert_eq!(case.dispatches("stranger"), [Dispatch::Early(DirectChain::FunctionObject)]);
}

#[test]
fn a_function_in_a_loop_head_keeps_the_first_iterations_scope() {
    let case = Case::new("for (let i = 0, first = () => i; i < 2; i++) { const later = () => i + first(); later(); }");
    assert_eq!(case.dispatches("later"), [Dispatch::Early(DirectChain::FunctionObject)]);
}

#[test]
fn only_a_single_write_makes_a_binding_known() {
    let case = Case::new(
        "function hoisted() {}
        function early() { return [late, dead]; }
        early();
        var late = function () {};
        const dead = () => {}, limit = 10, alias = hoisted;
        let twice = () => {}; twice = () => {};
        function f(parameter) { parameter = () => {}; }",
    );
    assert!(case.known("hoisted").unwrap().is_certain());
    assert!(case.known("late").unwrap().may_be_undefined);
    assert!(case.known("dead").unwrap().may_be_hole);
    assert_eq!(case.known("limit").unwrap().value, KnownValue::Constant(Constant::Number(10.0)));
    assert_eq!(case.known("alias").unwrap().value, KnownValue::Function(case.callable("hoisted")));
    assert_eq!((case.known("twice"), case.known("parameter")), (None, None));
}

#[test]
fn a_call_that_must_throw_is_not_direct() {
    let source = "class C {} const arrow = () => {}; function* g() {} function f() { C(); new arrow(); new g(); }";
    assert_eq!(Case::new(source).dispatches("f"), []);
}

#[test]
fn only_callables_that_can_recurse_check_the_stack() {
    let case = Case::new(
        "function leaf(o) { return o.x + 1; }
        function above() { return leaf(); }
        function own() { own(); }
        function unknown(f) { f(); }
        function method(o) { o.m(); }
        const named = function itself() { itself(); };",
    );
    assert!(!case.checks_stack("leaf") && !case.checks_stack("above"));
    assert!(["own", "unknown", "method", "itself"].iter().all(|callable| case.checks_stack(callable)));
}

#[test]
fn a_long_chain_is_planned_in_order_split_among_types_and_checked_along_the_way() {
    const LENGTH: usize = 20_000;
    let source: String = (0..LENGTH).map(|n| format!("function f{n}() {{ f{}(); }}\n", n + 1)).collect();
    let case = Case::new(&format!("{source} function f{LENGTH}() {{}}"));
    let order: Vec<_> = case.plan.order().collect();
    assert!((0..=LENGTH).all(|n| case.name(order[n]) == format!("f{}", LENGTH - n)));
    assert!(order.windows(9).all(|run| run.iter().any(|&callable| case.plan.needs_stack_check(callable))));
    assert!(case.plan.names().owners().values().all(|owner| owner.callables.len() <= 2000));
}

#[test]
fn a_base_is_known_only_along_a_line_of_known_classes() {
    let case = Case::new(
        "class A {} class B extends A {} class C extends Error {} class D extends C {}
        class E extends F {} class F extends E {}",
    );
    let classes: Vec<_> = case.program.classes.iter().map(|(class, _)| class).collect();
    let bases: Vec<_> = classes.iter().map(|&class| case.plan.class_base(class)).collect();
    assert_eq!(bases[..2], [ClassBase::None, ClassBase::Class(classes[0])]);
    assert_eq!(bases[2..], [ClassBase::Dynamic; 4]);
    assert!(case.plan.catalogue().signature(case.callable("C")).class_entries.is_empty());
}

#[test]
fn names_follow_the_construct() {
    let case = Case::new(
        "function outer() { function inner() {} }
const arrow = () => {}, expression = function () {};
class Shape { area() {} get size() {} 'a.b'() {} }",
    );
    assert_eq!(case.qualified("outer"), "Functions.main::outer");
    assert_eq!(case.qualified("inner"), "Functions.main/outer_Nested::inner");
    assert_eq!(case.qualified("arrow"), "Functions.main::ArrowFunction_L2C15");
    assert_eq!(case.qualified("expression"), "Functions.main::FunctionExpression_L2C38");
    let class = case.program.classes.values().next().unwrap();
    let members: Vec<_> = class.members.iter().map(|member| case.plan.names().qualified(member.callable)).collect();
    assert_eq!(members, ["area", "get_size", "a_b"].map(|name| format!("Classes.main.Shape::{name}")));
    assert_eq!(case.plan.names().entry(class.constructor, EntryKind::Constructor), ".ctor");
}

#[test]
fn a_suffix_is_added_only_where_names_collide() {
    let case = Case::new("function Main() {} { class C { m() {} m__scoped() {} } } { class C {} }");
    assert_eq!(case.qualified("Main"), "Functions.main::Main_2");
    assert_eq!(case.qualified("m"), "Classes.main.C::m");
    assert_eq!(case.qualified("m__scoped"), "Classes.main.C::m__scoped_2");
    let (second, _) = case.program.classes.iter().next_back().unwrap();
    assert_eq!(case.plan.names().path(case.plan.names().class(second)), "Classes.main.C_2");
}

#[test]
fn a_missing_token_or_body_is_reported_with_its_name_and_place() {
    let case = Case::new("\n  function forgotten() {}");
    let declare = |count| {
        let mut writer = DeclarationWriter::new(case.plan.catalogue());
        case.plan.catalogue().iter().take(count).for_each(|(callable, _)| writer.declare(callable, ()));
        writer.finish()
    };
    let message = declare(1).unwrap_err().to_string();
    assert_eq!(message, "missing callable token for Functions.main::forgotten at line 2, column 3");

    let registry = declare(2).unwrap();
    registry.mark_body_compiled(case.plan.order().last().unwrap());
    assert_eq!(registry.check_bodies().unwrap_err().callable(), case.callable("forgotten"));
    registry.mark_body_compiled(case.callable("forgotten"));
    assert_eq!(registry.check_bodies(), Ok(()));
}
