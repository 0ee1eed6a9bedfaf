//! The classes of scope objects: their fields, and the bodies of their constructors and copiers.

use jscil_abi::{ObjectKind, ScopeObject};
use jscil_hir::{BindingId, CallableId, Initial, Program, ScopeId, ScopeKind};
use jscil_metadata::{
    Assembler, Body, Error, FieldFlags, FieldHandle, ImplFlags, MethodFlags, MethodHandle, MethodSig, Type, TypeHandle,
};
use la_arena::ArenaMap;
use rustc_hash::FxHashSet;

use crate::runtime::Base;
use crate::target::Declarer;
use crate::{Helper, Target, int, number};

/// The CLR allows fewer than 65,536 fields in a type. Variables past this many share an array.
const MAX_FIELDS: usize = 50_000;
const MAX_NAME_CHARACTERS: usize = 100;

/// The class of one scope's objects.
#[derive(Debug)]
pub(crate) struct ScopeType {
    pub ty: TypeHandle,
    base: Base,
    /// It takes the frame if the object is a function object too, and otherwise nothing.
    pub constructor: MethodHandle,
    /// The callable that the object is the function object of.
    pub embedded: Option<CallableId>,
    pub fields: Vec<FieldHandle>,
    /// The array of the variables that have no field.
    pub rest: Option<FieldHandle>,
    /// The link of the linked layout, and the scope that it leads to.
    pub parent: Option<(FieldHandle, ScopeId)>,
    /// The instance method that copies the object of a loop head.
    pub renew: Option<MethodHandle>,
}

pub(crate) fn declare(declarer: &mut Declarer) -> ArenaMap<ScopeId, ScopeType> {
    let mut types = ArenaMap::default();
    for (scope, object) in declarer.layouts.objects() {
        let declared = declare_one(declarer, scope, object, &types);
        types.insert(scope, declared);
    }
    types
}

fn declare_one(
    d: &mut Declarer,
    scope: ScopeId,
    object: &ScopeObject,
    outer: &ArenaMap<ScopeId, ScopeType>,
) -> ScopeType {
    let row = d.layouts.row(scope);
    let embedded = row.and_then(|row| row.embedded());
    let base = match object.kind {
        ObjectKind::Frame => d.runtime.frame_class,
        ObjectKind::Resumable => d.runtime.resumable_class,
        ObjectKind::Variables if embedded.is_some() => d.runtime.closure_class,
        ObjectKind::Variables => d.runtime.object_class,
    };
    let ty = d.support_type("Scopes", d.program.scopes[scope].owner, number(scope), base.ty);
    let mut taken = FxHashSet::default();
    let mut field = |d: &mut Declarer, index: usize, binding| {
        let mut name = identifier(d.program, binding);
        if !taken.insert(name.clone()) {
            name = format!("{name}#{index}");
        }
        d.builder.define_field(ty, &name, FieldFlags::PUBLIC, d.runtime.value.clone())
    };
    let fields = object.fields.iter().take(MAX_FIELDS).enumerate().map(|(index, &it)| field(d, index, it)).collect();
    let rest = (object.fields.len() > MAX_FIELDS)
        .then(|| d.builder.define_field(ty, "<rest>", FieldFlags::PUBLIC, d.runtime.values.clone()));
    let parent = row.and_then(|row| row.parent()).map(|parent| {
        let target = Type::Class(outer[parent.row()].ty);
        (d.builder.define_field(ty, "<parent>", FieldFlags::PUBLIC, target), parent.row())
    });
    let signature = MethodSig::new_instance(Type::Void, embedded.map(|_| d.runtime.frame.clone()));
    let constructor = d.builder.define_method(ty, ".ctor", MethodFlags::PUBLIC, signature);
    let renew = (d.program.scopes[scope].kind == ScopeKind::LoopHead).then(|| {
        d.builder.define_method(ty, "Renew", MethodFlags::PUBLIC, MethodSig::new_instance(Type::Class(ty), []))
    });
    ScopeType { ty, base, constructor, embedded, fields, rest, parent, renew }
}

/// The name of a binding as metadata can hold it.
pub(crate) fn identifier(program: &Program, binding: BindingId) -> String {
    let text = program.strings.text(program.bindings[binding].name);
    let safe = |character: char| if character.is_alphanumeric() || character == '$' { character } else { '_' };
    let name: String = text.chars().take(MAX_NAME_CHARACTERS).map(safe).collect();
    if name.is_empty() { "_".to_owned() } else { name }
}

impl ScopeType {
    /// Turns the object on the stack into the address of a variable.
    pub fn address(&self, il: &mut Assembler, target: &Target, index: usize) {
        if let Some(&field) = self.fields.get(index) {
            return il.ldflda(field);
        }
        il.ldfld(self.rest.expect("a variable with no field is in the array"));
        il.ldc_i4(int(index - self.fields.len()));
        il.ldelema(&target.runtime.value);
    }

    pub fn bodies(&self, target: &Target, scope: ScopeId) -> Result<Vec<Body>, Error> {
        let variables = &target.layouts.object(scope).expect("only a scope with an object has a class").fields;
        let renew = self.renew.map(|method| self.renew_body(target, method, variables.len()));
        [self.constructor_body(target, variables)].into_iter().chain(renew).collect()
    }

    fn constructor_body(&self, target: &Target, variables: &[BindingId]) -> Result<Body, Error> {
        let runtime = &target.runtime;
        let mut il = Assembler::new(&target.module, self.constructor);
        il.ldarg(0);
        if let Some(callable) = self.embedded {
            il.ldarg(1);
            il.ldc_i4(number(callable));
            il.ldnull();
        }
        il.call(self.base.constructor);
        if let Some(rest) = self.rest {
            il.ldarg(0);
            il.ldc_i4(int(variables.len() - self.fields.len()));
            il.ldsfld(runtime.undefined);
            il.call(runtime.helper(Helper::Fill));
            il.stfld(rest);
        }
        for (index, &binding) in variables.iter().enumerate() {
            let initial = match target.program.bindings[binding].initial {
                Initial::Hole => runtime.hole,
                Initial::Undefined if index < self.fields.len() => runtime.undefined,
                Initial::Undefined | Initial::Assigned => continue,
            };
            il.ldarg(0);
            self.address(&mut il, target, index);
            il.ldsfld(initial);
            il.stfld(runtime.value_cell);
        }
        il.ret();
        if self.embedded.is_some() && variables.len() <= 8 {
            il.add_impl_flags(ImplFlags::AGGRESSIVE_INLINING);
        }
        il.finish()
    }

    fn renew_body(&self, target: &Target, method: MethodHandle, variables: usize) -> Result<Body, Error> {
        let mut il = Assembler::new(&target.module, method);
        il.newobj(self.constructor);
        for index in 0..variables {
            il.dup();
            self.address(&mut il, target, index);
            il.ldarg(0);
            self.address(&mut il, target, index);
            il.ldobj(&target.runtime.value);
            il.stobj(&target.runtime.value);
        }
        if let Some((link, _)) = self.parent {
            il.dup();
            il.ldarg(0);
            il.ldfld(link);
            il.stfld(link);
        }
        il.ret();
        il.finish()
    }
}
