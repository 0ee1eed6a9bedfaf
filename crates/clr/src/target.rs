//! Phase 1, and the writing of the assembly once phase 2 is done.

use jscil_abi::Layouts;
use jscil_hir::{CallableId, ClassId, Program, ScopeId};
use jscil_metadata::{
    Assembler, AssemblyWriter, Error, Image, MethodFlags, MethodHandle, MethodSig, Module, ModuleBuilder, Type,
    TypeFlags, TypeHandle,
};
use jscil_planner::{DeclarationWriter, OwnerId, Plan, Registry};
use la_arena::ArenaMap;

use crate::classes::{self, ClassType};
use crate::debugging::{self, Documents};
use crate::entries::{self, Entries};
use crate::scopes::{self, ScopeType};
use crate::{Compiled, Helper, Runtime, image, positions};

/// What the code of a program must allow for.
#[derive(Clone, Copy, Debug, Default)]
#[non_exhaustive]
pub struct Settings {
    /// Whether to write a portable PDB.
    pub debug: bool,
    /// Whether every loop polls for a request to stop, by [`Method::check_stack`](crate::Method::check_stack).
    pub interruptible: bool,
}

/// An assembly in which everything is declared, and nothing has a body yet.
#[derive(Debug)]
#[non_exhaustive]
pub struct Target<'a> {
    /// The program.
    pub program: &'a Program,
    /// Where its variables live.
    pub layouts: &'a Layouts,
    /// Its plan.
    pub plan: &'a Plan,
    /// What its code must allow for.
    pub settings: Settings,
    /// The declarations.
    pub module: Module,
    /// The references to the runtime.
    pub runtime: Runtime,
    pub(crate) registry: Registry<'a, Entries>,
    pub(crate) scopes: ArenaMap<ScopeId, ScopeType>,
    /// The scopes with an object that each callable enters.
    pub(crate) owned_scopes: ArenaMap<CallableId, Vec<ScopeId>>,
    pub(crate) classes: ArenaMap<ClassId, ClassType>,
    pub(crate) documents: Documents,
    entry_point: (TypeHandle, MethodHandle),
}

/// What the parts of phase 1 share.
pub(crate) struct Declarer<'a> {
    pub program: &'a Program,
    pub layouts: &'a Layouts,
    pub plan: &'a Plan,
    pub builder: ModuleBuilder,
    pub runtime: Runtime,
    pub owners: ArenaMap<OwnerId, TypeHandle>,
}

impl<'a> Target<'a> {
    /// Declares every type, field and method of the assembly `name`.
    ///
    /// # Errors
    /// If the program exceeds a limit of the CLR's.
    pub fn declare(
        name: &str,
        program: &'a Program,
        layouts: &'a Layouts,
        plan: &'a Plan,
        settings: Settings,
    ) -> Result<Self, Error> {
        let mut builder = ModuleBuilder::new(name);
        let runtime = Runtime::declare(&mut builder);
        let documents = if settings.debug { debugging::declare(&mut builder, program) } else { Documents::default() };
        let mut declarer = Declarer { program, layouts, plan, builder, runtime, owners: ArenaMap::default() };
        declarer.declare_owners();
        let scopes = scopes::declare(&mut declarer);
        let classes = classes::declare(&mut declarer);
        let mut writer = DeclarationWriter::new(plan.catalogue());
        entries::declare(&mut declarer, &scopes, &classes, &mut writer);
        let registry = writer.finish().unwrap_or_else(|error| panic!("{error}"));
        let entry_point = declarer.declare_entry_point();
        let Declarer { builder, runtime, .. } = declarer;
        let module = builder.freeze()?;
        let mut owned_scopes = ArenaMap::<_, Vec<_>>::default();
        for (scope, _) in scopes.iter() {
            owned_scopes.entry(program.scopes[scope].owner).or_default().push(scope);
        }
        Ok(Self {
            program,
            layouts,
            plan,
            settings,
            module,
            runtime,
            registry,
            scopes,
            owned_scopes,
            classes,
            documents,
            entry_point,
        })
    }

    /// The type of a scope's object.
    pub fn scope_type(&self, scope: ScopeId) -> Type {
        Type::Class(self.scopes[scope].ty)
    }

    /// Whether the legacy-style emitter must also write [`Entry::InstanceMethod`](crate::Entry::InstanceMethod).
    pub fn has_instance_body(&self, callable: CallableId) -> bool {
        self.entries(callable).instance_body.is_some()
    }

    pub(crate) fn entries(&self, callable: CallableId) -> &Entries {
        self.registry.token(callable)
    }

    /// Writes the assembly, given the code of every callable in any order.
    ///
    /// # Errors
    /// If the assembly exceeds a limit of the format.
    ///
    /// # Panics
    /// If a callable is missing.
    pub fn write(&self, mut compiled: Vec<Compiled>) -> Result<Image, Error> {
        self.registry.check_bodies().unwrap_or_else(|error| panic!("{error}"));
        compiled.sort_unstable_by_key(|unit| unit.callable);
        let mut writer = AssemblyWriter::new(&self.module);
        writer.add_resource(image::RESOURCE_NAME, image::write(self, &compiled)?);
        writer.add_resource(positions::RESOURCE_NAME, positions::write(self, &compiled)?);
        if self.settings.debug {
            writer.enable_pdb();
        }
        for method in compiled.into_iter().flat_map(|unit| unit.methods) {
            writer.attach(method.body);
        }

        let (anchor, main) = self.entry_point;
        let mut il = Assembler::new(&self.module, main);
        il.ldtoken_type(anchor);
        il.ldarg(0);
        il.call(self.runtime.helper(Helper::Run));
        il.ret();
        writer.attach(il.finish()?);
        writer.finish()
    }
}

impl Declarer<'_> {
    /// The types that hold the methods of callables. A CLR class gets its base later.
    fn declare_owners(&mut self) {
        let base = Some(self.runtime.object_class.ty);
        for (id, owner) in self.plan.names().owners().iter() {
            let has_instances = owner.class.is_some_and(|class| classes::is_clr_class(self.plan, class));
            let flags = TypeFlags::PUBLIC | TypeFlags::BEFORE_FIELD_INIT;
            let flags = if has_instances { flags } else { flags | TypeFlags::ABSTRACT | TypeFlags::SEALED };
            let ty = match owner.enclosing {
                Some(outer) => self.builder.define_nested_type(self.owners[outer], &owner.name, flags, base),
                None => self.builder.define_type(&owner.namespace, &owner.name, flags, base),
            };
            self.owners.insert(id, ty);
        }
    }

    fn declare_entry_point(&mut self) -> (TypeHandle, MethodHandle) {
        let flags = TypeFlags::ABSTRACT | TypeFlags::SEALED;
        let ty = self.builder.define_type("", "Program", flags, Some(self.runtime.object_class.ty));
        let signature = MethodSig::new_static(Type::I32, [Type::String.array()]);
        let main = self.builder.define_method(ty, "Main", MethodFlags::INTERNAL, signature);
        self.builder.set_entry_point(main);
        (ty, main)
    }

    /// Declares a sealed class in the namespace `<group>.<module>`, named after a callable and made unique by a number.
    pub fn support_type(&mut self, group: &str, callable: CallableId, number: i32, base: TypeHandle) -> TypeHandle {
        let names = self.plan.names();
        let module = &names.owners()[names.module(self.program.callables[callable].module)].name;
        let (namespace, name) = (format!("{group}.{module}"), format!("{}_{number}", names.method(callable)));
        self.builder.define_type(&namespace, &name, TypeFlags::SEALED | TypeFlags::BEFORE_FIELD_INIT, Some(base))
    }
}
