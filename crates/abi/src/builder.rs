//! Runs the analyses in order, and chooses each callable's layout and recipe.

use indexmap::IndexSet;
use jscil_hir::{BindingId, CallableId, CallableKind, Program, ScopeId};
use la_arena::ArenaMap;
use rustc_hash::FxBuildHasher;

use crate::captures::{self, Needs, enclosing_callable};
use crate::layouts::{Addressing, Environment, Home};
use crate::linked::{Rows, Survey};
use crate::objects::Objects;
use crate::{
    CallableAbi, ChainRecipe, Layouts, ParentScope, Request, ScopeChainLayout, ScopesLayoutKind, SlotSource, narrow,
};

pub(crate) fn build(program: &Program, mut request: impl FnMut(CallableId) -> Request) -> Layouts {
    let mut requests = ArenaMap::with_capacity(program.callables.len());
    for (id, callable) in program.callables.iter() {
        let request = request(id);
        let declined = request == Request::Legacy && callable.flavor.is_resumable();
        requests.insert(id, if declined { Request::Generalized } else { request });
    }
    let captured = captures::captured(program);
    let survey = Survey::new(program, &requests, &captured);
    let objects = Objects::new(program, &captured, |scope| survey.joins_parent(scope));
    let needs = captures::needs(program, &objects);

    let mut chooser = Chooser { program, objects: &objects, chains: IndexSet::default(), chosen: ArenaMap::default() };
    for (callable, &request) in requests.iter() {
        chooser.choose(callable, request, &needs[callable].scopes);
    }
    let Chooser { chains, chosen: callables, .. } = chooser;
    let mut layouts = Layouts {
        rows: Rows::new(program, &objects, &survey, &needs, &callables),
        homes: homes(program, &objects),
        objects,
        callables,
        recipes: ArenaMap::default(),
        classes: ArenaMap::default(),
        chains: chains.into_iter().collect(),
    };
    add_classes(program, &needs, &mut layouts);
    add_recipes(program, &mut layouts);
    layouts
}

fn homes(program: &Program, objects: &Objects) -> ArenaMap<BindingId, Home> {
    let home = |binding| {
        let Some(field) = objects.field(binding) else { return Home::Local };
        let owner = program.owner(binding);
        Home::Field { field, owner, module: program.callables[owner].module }
    };
    let mut homes: ArenaMap<_, _> = program.bindings.iter().map(|(binding, _)| (binding, home(binding))).collect();
    for callable in program.callables.values() {
        for (position, &parameter) in callable.parameters.iter().enumerate() {
            if objects.field(parameter).is_none() {
                homes[parameter] = Home::Argument(narrow(position));
            }
        }
    }
    homes
}

/// Chooses layouts, for outer callables before inner ones.
struct Chooser<'a> {
    program: &'a Program,
    objects: &'a Objects,
    chains: IndexSet<ScopeChainLayout, FxBuildHasher>,
    chosen: ArenaMap<CallableId, Environment>,
}

impl Chooser<'_> {
    fn choose(&mut self, id: CallableId, request: Request, needs: &[ScopeId]) {
        let program = self.program;
        let callable = &program.callables[id];
        // The instances of a class share one `_scopes` among all its methods, so these need the same indices.
        let in_class = callable.kind.class().is_some();
        let (kind, addressing) = match request {
            Request::Legacy if in_class => (ScopesLayoutKind::Legacy, Addressing::Depth),
            Request::Legacy if self.fits_legacy(id, needs) => (ScopesLayoutKind::Legacy, Addressing::Parent),
            Request::Linked if !in_class && self.fits_linked(id, needs) => {
                let link = self.objects.outer(program, callable.scope).filter(|_| !needs.is_empty());
                (ScopesLayoutKind::Linked, link.map_or(Addressing::Depth, Addressing::Link))
            }
            Request::Generalized | Request::Legacy | Request::Linked => {
                (ScopesLayoutKind::Generalized, Addressing::Depth)
            }
        };
        let frame = program.callables[program.modules[callable.module].body].scope;
        let chain = match addressing {
            Addressing::Depth => ScopeChainLayout::whole(program, self.objects, frame, needs),
            Addressing::Parent => ScopeChainLayout::short(frame, needs.first().copied()),
            Addressing::Link(link) => ScopeChainLayout::short(frame, Some(link)),
        };
        let environment = Environment {
            request,
            kind,
            module: callable.module,
            chain: self.chains.insert_full(chain).0,
            addressing,
            contract: CallableAbi::contract(callable),
            class_entries: Vec::new(),
            retains_chain: callable.flavor.is_resumable() || matches!(callable.kind, CallableKind::ClassConstructor(_)),
        };
        self.chosen.insert(id, environment);
    }

    fn fits_legacy(&self, callable: CallableId, needs: &[ScopeId]) -> bool {
        let parent = enclosing_callable(self.program, callable).map(|outer| self.program.callables[outer].scope);
        needs.iter().all(|&scope| Some(scope) == parent)
    }

    /// Whether links lead to everything needed. They end where a callable has no rows, or is itself given an array.
    fn fits_linked(&self, callable: CallableId, needs: &[ScopeId]) -> bool {
        let (Some(&outermost), Some(maker)) = (needs.first(), enclosing_callable(self.program, callable)) else {
            return true;
        };
        let around = &self.chosen[maker];
        around.kind == ScopesLayoutKind::Linked
            || (around.request == Request::Linked && self.program.scopes[outermost].owner == maker)
    }
}

fn add_classes(program: &Program, needs: &ArenaMap<CallableId, Needs>, layouts: &mut Layouts) {
    for (id, class) in program.classes.iter() {
        let union = &needs[class.constructor];
        let needs_scopes = union.frame_fields || !union.scopes.is_empty();
        layouts.classes.insert(id, (class.constructor, needs_scopes));
        let named = class.members.iter().filter(|member| member.key.is_some()).map(|member| member.callable);
        for member in named.chain([class.constructor]) {
            layouts.callables[member].class_entries = CallableAbi::on_class(&program.callables[member], needs_scopes);
        }
    }
}

fn add_recipes(program: &Program, layouts: &mut Layouts) {
    for (callee, _) in program.callables.iter() {
        let mut recipe = ChainRecipe::FrameOnly;
        if let Some(maker) = enclosing_callable(program, callee)
            && layouts.environment(callee).needs_scopes()
        {
            recipe = closure_recipe(program, layouts, maker, callee);
            layouts.callables[maker].retains_chain |= recipe == ChainRecipe::Reuse;
        }
        layouts.recipes.insert(callee, recipe);
    }
}

fn closure_recipe(program: &Program, layouts: &Layouts, maker: CallableId, callee: CallableId) -> ChainRecipe {
    let (ours, theirs) = (layouts.environment(maker), layouts.environment(callee));
    let source = |scope: ScopeId| {
        if layouts.objects.slot(scope) != 0 && program.scopes[scope].owner == maker {
            return SlotSource::Leaf(scope);
        }
        match ours.parent_scope(scope) {
            ParentScope::Frame => SlotSource::Frame,
            ParentScope::Slot(slot) => SlotSource::CallerSlot(slot),
            ParentScope::Link(hops) => SlotSource::CallerLink(hops),
            ParentScope::Module(_) => unreachable!("a chain holds no scope of another module"),
        }
    };
    if let Some(link) = theirs.link() {
        let embedded = layouts.row(link).and_then(|row| row.embedded()) == Some(callee);
        return if embedded { ChainRecipe::Embedded(link) } else { ChainRecipe::Link(source(link)) };
    }
    if ours.link().is_none() && layouts.callables[maker].chain == layouts.callables[callee].chain {
        return ChainRecipe::Reuse;
    }
    let slots = theirs.chain().slots().iter();
    ChainRecipe::Build(slots.map(|slot| if slot.needed { source(slot.scope) } else { SlotSource::Null }).collect())
}
