//! The report on layouts.

use std::collections::BTreeSet;

use jscil_abi::{
    Activation, BindingStorage, ChainRecipe, Layouts, ObjectKind, ParentScope, RowSlot, ScopeObject, ScopesLayoutKind,
    SlotSource, Target,
};
use jscil_hir::{BindingId, BindingKind, CallableId, Expr, Node, Program, ScopeId, Stmt};
use serde::Serialize;

use super::graphviz::Graph;
use super::{Explanation, JSON_VERSION, Source};

#[derive(Serialize)]
pub(super) struct Report {
    version: u32,
    scopes: Vec<Scope>,
    callables: Vec<Callable>,
}

/// A scope that has an object.
#[derive(Serialize)]
struct Scope {
    id: u32,
    kind: &'static str,
    owner: Source,
    slots: Vec<Slot>,
}

#[derive(Serialize)]
#[serde(tag = "slot", rename_all = "snake_case")]
enum Slot {
    Target { callable: Source },
    Continuation,
    Variable { name: String },
    Parent { scope: u32, through_closure: bool },
}

#[derive(Serialize)]
struct Callable {
    #[serde(flatten)]
    source: Source,
    layout: &'static str,
    emitter: &'static str,
    /// The scope in each slot, or null.
    chain: Vec<Option<u32>>,
    link: Option<u32>,
    embedded: bool,
    recipe: String,
    variables: Vec<Variable>,
}

#[derive(Serialize)]
struct Variable {
    name: String,
    storage: &'static str,
    location: String,
    /// One for each row from which the callable uses it.
    waterfall_indices: Vec<u32>,
}

fn number(scope: ScopeId) -> u32 {
    scope.into_raw().into_u32()
}

impl Report {
    pub(super) fn new(program: &Program, layouts: &Layouts) -> Self {
        Self {
            version: JSON_VERSION,
            scopes: layouts.objects().map(|(id, object)| Scope::new(program, layouts, id, object)).collect(),
            callables: program.callables.iter().map(|(id, _)| Callable::new(program, layouts, id)).collect(),
        }
    }
}

impl Scope {
    fn new(program: &Program, layouts: &Layouts, id: ScopeId, object: &ScopeObject) -> Self {
        let slot = |slot| match slot {
            RowSlot::Target(Target::Closure(callable)) => Slot::Target { callable: Source::new(program, callable) },
            RowSlot::Target(Target::Continuation(_)) => Slot::Continuation,
            RowSlot::Variable(binding) => Slot::Variable { name: program.strings.text(program.bindings[binding].name) },
            RowSlot::Parent(parent) => Slot::Parent {
                scope: number(parent.row()),
                through_closure: matches!(parent, Activation::Closure { .. }),
            },
        };
        let slots = match layouts.row(id) {
            Some(row) => row.slots().iter().copied().map(slot).collect(),
            None => object.fields.iter().copied().map(RowSlot::Variable).map(slot).collect(),
        };
        let kind = match object.kind {
            ObjectKind::Frame => "frame",
            ObjectKind::Variables => "variables",
            ObjectKind::Resumable => "state",
        };
        Self { id: number(id), kind, owner: Source::new(program, program.scopes[id].owner), slots }
    }

    fn lines(&self) -> Vec<String> {
        let slots = self.slots.iter().enumerate().map(|(index, slot)| match slot {
            Slot::Target { callable } => format!("  [{index}] target {}", callable.label()),
            Slot::Continuation => format!("  [{index}] continuation"),
            Slot::Variable { name } => format!("  [{index}] {name}"),
            Slot::Parent { scope, through_closure: false } => format!("  [{index}] parent s{scope}"),
            Slot::Parent { scope, .. } => format!("  [{index}] parent s{scope}, through a two-slot closure"),
        });
        [format!("s{}: {} of {}", self.id, self.kind, self.owner.label())].into_iter().chain(slots).collect()
    }
}

impl Callable {
    fn new(program: &Program, layouts: &Layouts, id: CallableId) -> Self {
        let environment = layouts.environment(id);
        let uses = uses(program, id);
        let variables = uses.chunk_by(|a, b| a.0 == b.0).filter_map(|uses| Variable::new(program, layouts, id, uses));
        Self {
            source: Source::new(program, id),
            layout: match environment.kind() {
                ScopesLayoutKind::Generalized => "generalized",
                ScopesLayoutKind::Legacy => "legacy",
                ScopesLayoutKind::Linked => "linked",
            },
            emitter: if environment.is_legacy_emitted() { "legacy" } else { "ir" },
            chain: environment.chain().slots().iter().map(|slot| slot.needed.then(|| number(slot.scope))).collect(),
            link: environment.link().map(number),
            embedded: matches!(layouts.recipe(id), ChainRecipe::Embedded(_)),
            recipe: recipe(layouts.recipe(id)),
            variables: variables.collect(),
        }
    }

    fn lines(&self) -> Vec<String> {
        let Self { source, layout, emitter, recipe, .. } = self;
        let mut lines = vec![format!("{} at {}: {layout} layout, {emitter} emitter", source.label(), source.place())];
        if self.link.is_some() {
            lines.push(format!("  {recipe}"));
        } else {
            let slot = |slot: &Option<u32>| slot.map_or("null".to_owned(), |scope| format!("s{scope}"));
            lines.push(format!("  chain [{}]: {recipe}", self.chain.iter().map(slot).collect::<Vec<_>>().join(", ")));
        }
        for Variable { name, location, waterfall_indices, .. } in &self.variables {
            let indices: Vec<_> = waterfall_indices.iter().map(u32::to_string).collect();
            let indices = if indices.is_empty() { String::new() } else { format!(", index {}", indices.join(" or ")) };
            lines.push(format!("  {name}: {location}{indices}"));
        }
        lines
    }
}

impl Variable {
    /// `uses` are those of one binding. The frontend's temporaries are left out.
    fn new(program: &Program, layouts: &Layouts, user: CallableId, uses: &[(BindingId, ScopeId)]) -> Option<Self> {
        let binding = uses[0].0;
        if program.bindings[binding].kind == BindingKind::Temporary {
            return None;
        }
        let (storage, location) = match layouts.environment(user).storage(binding) {
            BindingStorage::IlLocal => ("il_local", "local".to_owned()),
            BindingStorage::IlArgument(position) => ("il_argument", format!("argument {position}")),
            BindingStorage::LeafScopeField(field) => ("leaf_scope_field", format!("leaf s{}", number(field.scope))),
            BindingStorage::ParentScopeField(place, field) => {
                ("parent_scope_field", format!("s{} by {}", number(field.scope), parent_scope(program, place)))
            }
        };
        let indices: BTreeSet<_> =
            uses.iter().filter_map(|&(_, site)| layouts.waterfall_index(site, binding)).collect();
        let name = program.strings.text(program.bindings[binding].name);
        Some(Self { name, storage, location, waterfall_indices: indices.into_iter().collect() })
    }
}

/// Each binding that a body uses, with each scope from which it does, sorted.
fn uses(program: &Program, id: CallableId) -> Vec<(BindingId, ScopeId)> {
    let callable = &program.callables[id];
    let body = &callable.body;
    let mut uses = BTreeSet::new();
    let mut pending: Vec<_> = body.root.iter().map(|&stmt| (Node::Stmt(stmt), callable.scope)).collect();
    while let Some((node, mut scope)) = pending.pop() {
        match node {
            Node::Stmt(stmt) => {
                if let Stmt::Scoped(inner, _) = body.stmts[stmt] {
                    scope = inner;
                }
            }
            Node::Expr(expr) => {
                if let Expr::Read { binding, .. } | Expr::Write { binding, .. } = body.exprs[expr] {
                    uses.insert((binding, scope));
                }
            }
        }
        body.for_each_child(node, |child| pending.push((child, scope)));
    }
    uses.into_iter().collect()
}

fn parent_scope(program: &Program, place: ParentScope) -> String {
    match place {
        ParentScope::Frame => "frame".to_owned(),
        ParentScope::Slot(slot) => format!("scopes[{slot}]"),
        ParentScope::Module(module) => format!("frame of {}", program.modules[module].path),
        ParentScope::Link(hops) => link(hops),
    }
}

fn link(hops: u32) -> String {
    format!("link{}", ".parent".repeat(hops as usize))
}

fn recipe(recipe: &ChainRecipe) -> String {
    let source = |source: &SlotSource| match *source {
        SlotSource::Null => "null".to_owned(),
        SlotSource::Frame => "frame".to_owned(),
        SlotSource::Leaf(scope) => format!("leaf s{}", number(scope)),
        SlotSource::CallerSlot(slot) => format!("scopes[{slot}]"),
        SlotSource::CallerLink(hops) => link(hops),
    };
    match recipe {
        ChainRecipe::FrameOnly => "cached on the frame".to_owned(),
        ChainRecipe::Reuse => "shared with its maker".to_owned(),
        ChainRecipe::Build(slots) => format!("built from {}", slots.iter().map(source).collect::<Vec<_>>().join(", ")),
        ChainRecipe::Link(parent) => format!("two-slot closure over {}", source(parent)),
        ChainRecipe::Embedded(scope) => format!("embedded in s{}", number(*scope)),
    }
}

impl Explanation for Report {
    fn lines(&self) -> Vec<String> {
        let scopes = self.scopes.iter().flat_map(Scope::lines);
        scopes.chain([String::new()]).chain(self.callables.iter().flat_map(Callable::lines)).collect()
    }

    fn picture(&self) -> Graph {
        let mut graph = Graph::new("layouts");
        for scope in &self.scopes {
            let name = format!("s{}", scope.id);
            graph.node(&name, "solid", &scope.lines());
            if let Some(Slot::Parent { scope, .. }) = scope.slots.last() {
                graph.edge(&name, &format!("s{scope}"), "solid", "parent");
            }
        }
        for callable in &self.callables {
            let name = format!("c{}", callable.source.id);
            graph.node(&name, "rounded", &callable.lines());
            if let Some(link) = callable.link {
                let (style, label) = if callable.embedded { ("bold", "is") } else { ("solid", "parent") };
                graph.edge(&name, &format!("s{link}"), style, label);
                continue;
            }
            for (index, scope) in callable.chain.iter().enumerate() {
                if let Some(scope) = scope {
                    let style = if index == 0 { "dotted" } else { "solid" };
                    graph.edge(&name, &format!("s{scope}"), style, &format!("[{index}]"));
                }
            }
        }
        graph
    }
}
