//! The layouts of small programs, as the contract describes them.

use jscil_abi::{
    BindingStorage, ChainRecipe, EntryKind, EnvironmentLayout, HiddenArgument, Layouts, ObjectKind, ParentScope,
    Request, RowSlot, ScopesLayoutKind, ScopesSource, SlotSource, Target,
};
use jscil_frontend::{MemoryLoader, Options, load};
use jscil_hir::{BindingId, CallableId, Program};

struct Case {
    program: Program,
    layouts: Layouts,
}

impl Case {
    fn new(request: Request, source: &str) -> Self {
        let loader = MemoryLoader::new().with_file("main.js", source);
        let (program, _) = load(&["main.js"], &Options::default(), &loader).unwrap();
        Self { layouts: Layouts::uniform(&program, request), program }
    }

    fn callable(&self, name: &str) -> CallableId {
        self.program.callables.iter().find(|(_, callable)| self.program.strings.is(callable.name, name)).unwrap().0
    }

    fn binding(&self, name: &str) -> BindingId {
        self.program.bindings.iter().find(|(_, binding)| self.program.strings.is(binding.name, name)).unwrap().0
    }

    fn environment(&self, callable: &str) -> EnvironmentLayout<'_> {
        self.layouts.environment(self.callable(callable))
    }

    fn recipe(&self, callable: &str) -> &ChainRecipe {
        self.layouts.recipe(self.callable(callable))
    }

    fn needed(&self, callable: &str) -> Vec<bool> {
        self.environment(callable).chain().slots().iter().map(|slot| slot.needed).collect()
    }

    fn place(&self, callable: &str, binding: &str) -> ParentScope {
        match self.environment(callable).storage(self.binding(binding)) {
            BindingStorage::ParentScopeField(place, _) => place,
            other => panic!("{binding} is {other:?}"),
        }
    }

    /// The slots of the row that holds a variable.
    fn row(&self, binding: &str) -> Vec<String> {
        let (program, scope) = (&self.program, self.layouts.field(self.binding(binding)).unwrap().scope);
        let describe = |slot: &RowSlot| match *slot {
            RowSlot::Target(Target::Closure(target)) => program.strings.text(program.callables[target].name) + "()",
            RowSlot::Target(Target::Continuation(_)) => "continuation".to_owned(),
            RowSlot::Variable(binding) => program.strings.text(program.bindings[binding].name),
            RowSlot::Parent(_) => "parent".to_owned(),
        };
        self.layouts.row(scope).unwrap().slots().iter().map(describe).collect()
    }

    fn index(&self, callable: &str, binding: &str) -> Option<u32> {
        self.layouts.waterfall_index(self.program.callables[self.callable(callable)].scope, self.binding(binding))
    }
}

const NESTED: &str = "
    let total = 0;
    function outer(a, unused) {
        let local = unused;
        function middle(b) {
            const add = () => total += b;
            const both = () => { const again = () => a + b; return again; };
            const neither = () => total;
            const far = () => a;
        }
    }";

#[test]
fn a_binding_has_one_of_four_storages() {
    let case = Case::new(Request::Generalized, NESTED);
    let storage = |binding| case.environment("outer").storage(case.binding(binding));
    assert_eq!(storage("local"), BindingStorage::IlLocal);
    assert_eq!(storage("unused"), BindingStorage::IlArgument(1));
    assert!(matches!(storage("a"), BindingStorage::LeafScopeField(_)));
    assert_eq!(case.place("add", "total"), ParentScope::Frame);
    assert_eq!(case.place("add", "b"), ParentScope::Slot(2));
}

#[test]
fn chains_are_trimmed_and_null_where_unneeded() {
    let case = Case::new(Request::Generalized, NESTED);
    assert_eq!(case.needed("add"), [true, false, true]);
    assert_eq!(case.needed("far"), [true, true]);
    assert!(!case.environment("neither").needs_scopes());
    assert!(case.environment("middle").needs_scopes(), "it passes `a` on");
}

#[test]
fn an_array_is_reused_only_if_it_holds_nothing_extra() {
    let case = Case::new(Request::Generalized, NESTED);
    let middle = SlotSource::Leaf(case.program.callables[case.callable("middle")].scope);
    assert_eq!(*case.recipe("neither"), ChainRecipe::FrameOnly);
    assert_eq!(*case.recipe("again"), ChainRecipe::Reuse);
    assert_eq!(*case.recipe("add"), ChainRecipe::Build([SlotSource::Frame, SlotSource::Null, middle].into()));
    assert_eq!(*case.recipe("both"), ChainRecipe::Build([SlotSource::Frame, SlotSource::CallerSlot(1), middle].into()));
}

#[test]
fn the_legacy_layout_is_used_where_the_callee_fits_it() {
    let case = Case::new(Request::Legacy, NESTED);
    assert_eq!(case.environment("add").kind(), ScopesLayoutKind::Legacy);
    assert_eq!(case.place("add", "b"), ParentScope::Slot(1));
    for callable in ["far", "both"] {
        assert_eq!(case.environment(callable).kind(), ScopesLayoutKind::Generalized);
        assert!(case.environment(callable).is_legacy_emitted());
    }
}

#[test]
fn a_resumable_callable_has_a_state_object_and_is_never_legacy_emitted() {
    let case = Case::new(Request::Legacy, "function* numbers() { yield 1; } function plain() {}");
    let object = |callable| case.layouts.object(case.program.callables[case.callable(callable)].scope);
    assert_eq!(object("numbers").unwrap().kind, ObjectKind::Resumable);
    assert_eq!(object("plain"), None);
    assert!(!case.environment("numbers").is_legacy_emitted());
}

#[test]
fn hidden_arguments_follow_the_parameters() {
    let source = "function f(a, b) { return [new.target, this]; } function g(a, b, c, d, e, h) { return this; }";
    let case = Case::new(Request::Generalized, source);
    let abi = case.environment("f").abi();
    assert_eq!((abi.scopes_argument(), abi.js_param_to_il_arg(0), abi.js_param_to_il_arg(1)), (Some(0), 1, 2));
    assert_eq!(abi.hidden_to_il_arg(HiddenArgument::This), Some(3));
    assert_eq!(abi.hidden_to_il_arg(HiddenArgument::NewTarget), Some(4));
    assert_eq!(abi.hidden_to_il_arg(HiddenArgument::Arguments), None);
    assert!(abi.fits_delegate() && !case.environment("g").abi().fits_delegate());
}

#[test]
fn class_entries_take_scopes_only_if_the_class_captures() {
    let source = "
        let shared;
        class Open { read(x) { return shared; } async wait(x) {} static make(x) {} }
        class Closed { own(x) { return x; } }";
    let case = Case::new(Request::Generalized, source);
    let entries = |callable| -> Vec<_> {
        let entries = case.environment(callable).class_entries().iter();
        entries.map(|abi| (abi.kind(), abi.scopes_source(), abi.js_param_to_il_arg(0))).collect()
    };
    assert_eq!(entries("Open"), [(EntryKind::Constructor, ScopesSource::Argument, 2)]);
    assert_eq!(entries("read"), [(EntryKind::Method, ScopesSource::ThisField, 1)]);
    assert_eq!(entries("make"), [(EntryKind::Method, ScopesSource::ClassField, 0)]);
    assert_eq!(entries("wait")[1], (EntryKind::Scoped, ScopesSource::Argument, 2));
    assert_eq!(entries("Closed"), [(EntryKind::Constructor, ScopesSource::None, 1)]);
    assert_eq!(entries("own"), [(EntryKind::Method, ScopesSource::None, 1)]);
}

#[test]
fn the_first_closure_is_embedded_and_the_second_sees_indices_two_higher() {
    let source = "function make() { let x = 0; const up = () => ++x, down = () => --x; return [up, down]; }";
    let case = Case::new(Request::Linked, source);
    assert_eq!(case.row("x"), ["up()", "x"]);
    assert_eq!((case.index("up", "x"), case.index("down", "x")), (Some(1), Some(3)));
    assert!(matches!(case.recipe("up"), ChainRecipe::Embedded(_)));
    assert!(matches!(case.recipe("down"), ChainRecipe::Link(SlotSource::Leaf(_))));
}

#[test]
fn conditionals_do_not_stop_embedding() {
    let case = Case::new(Request::Linked, "function f(x) { if (x) { let y = 1; const g = () => x + y; return g; } }");
    assert_eq!(case.row("x"), ["g()", "x", "y"]);
}

#[test]
fn loops_stop_embedding() {
    let source = "
        function f(x, g) {
            while (x) g = () => x;
            for (let i = 0; i < 2; i++) { let y = i; const h = () => x + i + y; }
        }";
    let case = Case::new(Request::Linked, source);
    assert_eq!(case.row("x"), ["x"]);
    assert_eq!(case.row("i"), ["i", "parent"]);
    assert_eq!(case.row("y"), ["h()", "y", "parent"]);
    assert_eq!((case.index("h", "y"), case.index("h", "i"), case.index("h", "x")), (Some(1), Some(3), Some(5)));
    assert_eq!(case.place("h", "x"), ParentScope::Link(2));
}

#[test]
fn a_row_has_a_parent_only_if_something_looks_past_it() {
    let source = "function f(a) { const g = b => { const h = () => b; }, k = c => { const m = () => a + c; }; }";
    let case = Case::new(Request::Linked, source);
    assert_eq!(case.row("b"), ["h()", "b"]);
    assert_eq!(case.row("c"), ["m()", "c", "parent"]);
    assert_eq!(case.row("a"), ["k()", "a"], "`g` captures nothing, so it is not eligible");
}

#[test]
fn the_scope_of_an_async_function_is_its_continuation() {
    let case = Case::new(Request::Linked, "async function f(x) { const g = () => x; await g; }");
    assert_eq!(case.row("x")[..2], ["continuation", "x"]);
    assert!(matches!(case.recipe("g"), ChainRecipe::Link(_)));
}

#[test]
fn class_members_keep_arrays_in_the_linked_layout() {
    let source = "function f(a) { class C { m(b) { const near = () => b, far = () => a; } } }";
    let case = Case::new(Request::Linked, source);
    assert_eq!(case.environment("m").kind(), ScopesLayoutKind::Generalized);
    assert_eq!(case.environment("near").kind(), ScopesLayoutKind::Linked);
    assert_eq!(case.environment("far").kind(), ScopesLayoutKind::Generalized);
}
