//! JavaScript classes as CLR classes, and the bodies of their public members.
//!
//! Compiled code never calls those members. They are for C# callers, so each enters the realm through the runtime.

use jscil_abi::{CallableAbi, EntryKind, ScopesSource};
use jscil_hir::{CallableId, CallableKind, ClassId};
use jscil_metadata::{
    Assembler, Body, Error, FieldFlags, FieldHandle, ImplFlags, MethodFlags, MethodHandle, MethodSig, Type, TypeHandle,
};
use jscil_planner::{ClassBase, Plan};
use la_arena::ArenaMap;

use crate::target::Declarer;
use crate::{Helper, INLINE_CAPACITIES, Target, argument, int, number};

/// The CLR class of a JavaScript class whose base is known.
#[derive(Debug)]
pub(crate) struct ClassType {
    pub ty: TypeHandle,
    /// `.ctor(Shape, JsFunction)`, which makes an instance for one evaluation of the class and runs no JavaScript.
    pub allocate: MethodHandle,
    /// `_scopes`.
    pub scopes: Option<FieldHandle>,
    /// `__js2il_class_scopes`.
    pub class_scopes: Option<FieldHandle>,
    /// Its position in [`INLINE_CAPACITIES`]. The slots belong to the root of a hierarchy, so all its classes agree.
    pub size: usize,
}

pub(crate) fn is_clr_class(plan: &Plan, class: ClassId) -> bool {
    plan.class_base(class) != ClassBase::Dynamic
}

/// A class and its bases, up to the root.
fn lineage(plan: &Plan, class: ClassId) -> impl Iterator<Item = ClassId> {
    std::iter::successors(Some(class), |&class| match plan.class_base(class) {
        ClassBase::Class(base) => Some(base),
        ClassBase::None | ClassBase::Dynamic => None,
    })
}

pub(crate) fn declare(d: &mut Declarer) -> ArenaMap<ClassId, ClassType> {
    let (program, plan) = (d.program, d.plan);
    let classes = || program.classes.iter().filter(|&(id, _)| is_clr_class(plan, id));
    let root = |class| lineage(plan, class).last().unwrap_or(class);
    let mut demands = ArenaMap::<ClassId, usize>::default();
    for (id, _) in classes() {
        let own = |class: ClassId| program.callables[program.classes[class].constructor].expected_properties as usize;
        let demand = demands.entry(root(id)).or_default();
        *demand = lineage(plan, id).map(own).sum::<usize>().max(*demand);
    }

    let mut types = ArenaMap::default();
    for (id, class) in classes() {
        let ty = d.owners[plan.names().class(id)];
        let size = INLINE_CAPACITIES[..7].partition_point(|&capacity| capacity < demands[root(id)]);
        let base = lineage(plan, id).nth(1).map(|base| d.owners[plan.names().class(base)]);
        d.builder.set_base(ty, base.unwrap_or(d.runtime.inline_objects[size]));
        let entries =
            class.members.iter().flat_map(|member| &plan.catalogue().signature(member.callable).class_entries);
        let has_statics = entries.clone().any(|entry| entry.scopes_source() == ScopesSource::ClassField);
        let mut field = |name, flags| d.builder.define_field(ty, name, flags, d.runtime.chain.clone());
        let scopes = d.layouts.class(id).needs_scopes.then(|| field("_scopes", FieldFlags::PRIVATE));
        let class_scopes =
            has_statics.then(|| field("__js2il_class_scopes", FieldFlags::INTERNAL | FieldFlags::STATIC));
        let signature = MethodSig::new_instance(Type::Void, [d.runtime.shape.clone(), d.runtime.function.clone()]);
        let allocate = d.builder.define_method(ty, ".ctor", MethodFlags::INTERNAL, signature);
        types.insert(id, ClassType { ty, allocate, scopes, class_scopes, size });
    }
    types
}

/// The body of [`ClassType::allocate`].
pub(crate) fn allocate_body(target: &Target, class: ClassId) -> Result<Body, Error> {
    let (runtime, own) = (&target.runtime, &target.classes[class]);
    let mut il = Assembler::new(&target.module, own.allocate);
    il.add_impl_flags(ImplFlags::AGGRESSIVE_INLINING);
    il.ldarg(0);
    il.ldarg(1);
    match lineage(target.plan, class).nth(1) {
        None => il.call(runtime.new_inline_object[own.size]),
        Some(base) => {
            if lineage(target.plan, base).any(|class| target.classes[class].scopes.is_some()) {
                il.ldarg(2);
                il.ldc_i4(number(target.program.classes[base].constructor));
                il.call(runtime.helper(Helper::BaseOf));
            } else {
                il.ldnull();
            }
            il.call(target.classes[base].allocate);
        }
    }
    if let Some(scopes) = own.scopes {
        il.ldarg(0);
        il.ldarg(2);
        il.ldfld(runtime.function_scopes);
        il.stfld(scopes);
    }
    il.ret();
    il.finish()
}

/// The body of a `.ctor`, a public method or an `m__scoped`.
pub(crate) fn member_body(
    target: &Target,
    callable: CallableId,
    abi: CallableAbi,
    method: MethodHandle,
) -> Result<Body, Error> {
    let kind = target.program.callables[callable].kind;
    let class = kind.class().expect("only a member of a class has entries on it");
    let (runtime, own) = (&target.runtime, &target.classes[class]);
    let constructor = number(target.program.classes[class].constructor);
    let scoped = target.entries(callable).on_class.iter().find(|(abi, _)| abi.kind() == EntryKind::Scoped);
    let mut il = Assembler::new(&target.module, method);
    if let (EntryKind::Method, Some(&(_, scoped))) = (abi.kind(), scoped) {
        if abi.is_instance_method() {
            il.ldarg(0);
        }
        push_chain(&mut il, own, abi);
        (0..abi.js_parameter_count()).for_each(|index| il.ldarg(argument(abi.js_param_to_il_arg(index))));
        il.call(scoped);
    } else if matches!(kind, CallableKind::ClassConstructor(_)) {
        let function = il.new_local(runtime.function.clone());
        push_chain(&mut il, own, abi);
        il.ldtoken_type(own.ty);
        il.ldc_i4(constructor);
        il.call(runtime.helper(Helper::ClassOf));
        il.stloc(function);
        il.ldarg(0);
        il.ldloc(function);
        il.call(runtime.helper(Helper::InstanceShape));
        il.ldloc(function);
        il.call(own.allocate);
        il.ldarg(0);
        il.ldloc(function);
        push_parameters(&mut il, abi);
        il.call(runtime.helper(Helper::Construct));
    } else {
        push_chain(&mut il, own, abi);
        if abi.is_instance_method() {
            il.ldarg(0)
        } else {
            il.ldnull()
        }
        il.ldtoken_type(own.ty);
        il.ldc_i4(constructor);
        il.ldc_i4(number(callable));
        push_parameters(&mut il, abi);
        il.call(runtime.helper(Helper::CallMember));
    }
    il.ret();
    il.finish()
}

/// Pushes an entry's chain, or null if its class captures nothing.
fn push_chain(il: &mut Assembler, class: &ClassType, abi: CallableAbi) {
    match abi.scopes_source() {
        ScopesSource::None => il.ldnull(),
        ScopesSource::Argument => il.ldarg(u16::from(abi.is_instance_method())),
        ScopesSource::ThisField => {
            il.ldarg(0);
            il.ldfld(class.scopes.expect("a class that needs scopes has the field"));
        }
        ScopesSource::ClassField => il.ldsfld(class.class_scopes.expect("a class that needs scopes has the field")),
    }
}

/// Pushes an `object[]` of an entry's JavaScript parameters.
pub(crate) fn push_parameters(il: &mut Assembler, abi: CallableAbi) {
    il.ldc_i4(int(abi.js_parameter_count()));
    il.newarr(Type::Object);
    for index in 0..abi.js_parameter_count() {
        il.dup();
        il.ldc_i4(int(index));
        il.ldarg(argument(abi.js_param_to_il_arg(index)));
        il.stelem_ref();
    }
}
