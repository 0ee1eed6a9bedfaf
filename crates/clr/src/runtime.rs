//! The types, fields and constructors of `Jscil.Runtime` that compiled code names.

use jscil_hir::{Context, Intrinsic, Returns};
use jscil_metadata::{AssemblyHandle, FieldHandle, MethodHandle, MethodSig, ModuleBuilder, Type, TypeHandle};

use crate::Helper;
use crate::boxed::Delegates;

const PUBLIC: &str = "Jscil.Runtime";
pub(crate) const SERVICES: &str = "Jscil.Runtime.CompilerServices";

/// The most arguments that a call through a function object passes without an array.
pub(crate) const MAX_SPREAD_ARITY: usize = 6;

/// The numbers of slots that the runtime's classes of ordinary objects have.
pub const INLINE_CAPACITIES: [usize; 8] = [2, 4, 6, 8, 12, 16, 24, 32];

/// The members of the runtime's `CellKind` that compiled code compares with.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum CellKind {
    /// `null`. Only `undefined` is below it.
    Null = 1,
    /// A boolean.
    Boolean = 2,
    /// A string.
    String = 7,
    /// The first kind of object. All that follow are objects too.
    Object = 9,
    /// A callable object.
    Function = 12,
}

/// References to the runtime. Each field is named after the C# member that it refers to.
#[derive(Debug)]
#[non_exhaustive]
#[allow(missing_docs, reason = "the C# members have the documentation")]
pub struct Runtime {
    pub assembly: AssemblyHandle,
    pub value: Type,
    pub values: Type,
    pub cell: Type,
    pub object: Type,
    pub function: Type,
    pub frame: Type,
    pub sites: Type,
    pub shape: Type,
    pub chain: Type,
    pub resumable: Type,
    pub exception: Type,
    pub value_cell: FieldHandle,
    pub value_number: FieldHandle,
    pub value_of_cell: MethodHandle,
    pub value_of_number: MethodHandle,
    pub cell_kind: FieldHandle,
    pub cell_truthy: FieldHandle,
    pub undefined: FieldHandle,
    pub null: FieldHandle,
    pub true_: FieldHandle,
    pub false_: FieldHandle,
    pub hole: FieldHandle,
    pub function_code: FieldHandle,
    pub function_frame: FieldHandle,
    pub function_scopes: FieldHandle,
    pub frame_chain: FieldHandle,
    pub resumable_frame: FieldHandle,
    pub resumable_scopes: FieldHandle,
    pub resumable_values: FieldHandle,
    pub resumable_references: FieldHandle,
    pub resumable_state: FieldHandle,
    pub resumable_suspension: FieldHandle,
    pub resumable_mode: FieldHandle,
    /// The constructor of `InlineObjectN` for each of [`INLINE_CAPACITIES`].
    pub new_inline_object: [MethodHandle; 8],
    /// The slots of those classes, in order.
    pub inline_slots: Vec<FieldHandle>,
    pub(crate) set_mode: Type,
    pub(crate) type_handle: Type,
    pub(crate) inline_objects: [TypeHandle; 8],
    pub(crate) frame_class: Base,
    pub(crate) resumable_class: Base,
    pub(crate) object_class: Base,
    pub(crate) closure_class: Base,
    pub(crate) new_class_constructor: MethodHandle,
    pub(crate) new_linked_closure: MethodHandle,
    pub(crate) delegates: Delegates,
    pub(crate) class_code: TypeHandle,
    /// `Code0` to `Code6`, then `CodeN`.
    pub(crate) code_classes: [TypeHandle; MAX_SPREAD_ARITY + 2],
    /// `Call0` to `Call6`, then `Call`.
    pub(crate) code_calls: Vec<MethodHandle>,
    helpers: Vec<MethodHandle>,
    intrinsics: Vec<MethodHandle>,
}

/// A class that generated ones derive from.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Base {
    pub ty: TypeHandle,
    pub constructor: MethodHandle,
}

impl Base {
    fn new(builder: &mut ModuleBuilder, ty: TypeHandle, parameters: &[Type]) -> Self {
        Self { ty, constructor: constructor(builder, ty, parameters) }
    }
}

fn constructor(builder: &mut ModuleBuilder, ty: TypeHandle, parameters: &[Type]) -> MethodHandle {
    builder.method_ref(ty, ".ctor", MethodSig::new_instance(Type::Void, parameters.iter().cloned()))
}

/// The name of the entry of `Code` that takes so many arguments. It takes an array if there are too many.
pub(crate) fn call_name(arity: usize) -> String {
    if arity <= MAX_SPREAD_ARITY { format!("Call{arity}") } else { "Call".to_owned() }
}

impl Runtime {
    pub(crate) fn declare(b: &mut ModuleBuilder) -> Self {
        let assembly = b.assembly_ref(PUBLIC, [0; 4], None);
        let [js_value, js_cell, js_object, js_function, oddball, shape, exception, kind] =
            ["JsValue", "JsCell", "JsObject", "JsFunction", "Oddball", "Shape", "JsException", "CellKind"]
                .map(|name| b.type_ref(assembly, PUBLIC, name));
        let [module_frame, site, state, code, closure, class, linked, class_code, set_mode, suspension, mode] = [
            "ModuleFrame",
            "Site",
            "Resumable",
            "Code",
            "JsClosure",
            "ClassConstructor",
            "LinkedClosure",
            "IClassCode",
            "SetMode",
            "Suspension",
            "ResumeMode",
        ]
        .map(|name| b.type_ref(assembly, SERVICES, name));
        let (value, cell, frame) = (Type::ValueType(js_value), Type::Class(js_cell), Type::Class(module_frame));
        let (chain, shape) = (Type::Object.array(), Type::Class(shape));
        let inline_objects = INLINE_CAPACITIES.map(|size| b.type_ref(assembly, PUBLIC, &format!("InlineObject{size}")));
        let slot = |b: &mut ModuleBuilder, index: usize| {
            let owner = inline_objects[INLINE_CAPACITIES.partition_point(|&size| size <= index)];
            b.field_ref(owner, &format!("Slot{index}"), value.clone())
        };
        let closure_parameters = [frame.clone(), Type::I32, chain.clone()];
        let system_object = b.core_type("System", "Object");
        let mut this = Self {
            assembly,
            value_cell: b.field_ref(js_value, "Cell", cell.clone()),
            value_number: b.field_ref(js_value, "Number", Type::F64),
            value_of_cell: constructor(b, js_value, std::slice::from_ref(&cell)),
            value_of_number: constructor(b, js_value, &[Type::F64]),
            cell_kind: b.field_ref(js_cell, "Kind", Type::ValueType(kind)),
            cell_truthy: b.field_ref(js_cell, "Truthy", Type::Bool),
            undefined: b.field_ref(oddball, "Undefined", cell.clone()),
            null: b.field_ref(oddball, "Null", cell.clone()),
            true_: b.field_ref(oddball, "True", cell.clone()),
            false_: b.field_ref(oddball, "False", cell.clone()),
            hole: b.field_ref(oddball, "Hole", cell.clone()),
            function_code: b.field_ref(js_function, "Code", Type::Class(code)),
            function_frame: b.field_ref(js_function, "Frame", frame.clone()),
            function_scopes: b.field_ref(js_function, "Scopes", chain.clone()),
            frame_chain: b.field_ref(module_frame, "Chain", chain.clone()),
            resumable_frame: b.field_ref(state, "Frame", frame.clone()),
            resumable_scopes: b.field_ref(state, "Scopes", chain.clone()),
            resumable_values: b.field_ref(state, "Values", value.clone().array()),
            resumable_references: b.field_ref(state, "References", chain.clone()),
            resumable_state: b.field_ref(state, "State", Type::I32),
            resumable_suspension: b.field_ref(state, "Suspension", Type::ValueType(suspension)),
            resumable_mode: b.field_ref(state, "Mode", Type::ValueType(mode)),
            new_inline_object: inline_objects.map(|ty| constructor(b, ty, std::slice::from_ref(&shape))),
            inline_slots: (0..INLINE_CAPACITIES[7]).map(|index| slot(b, index)).collect(),
            inline_objects,
            frame_class: Base::new(b, module_frame, &[]),
            resumable_class: Base::new(b, state, &[]),
            object_class: Base::new(b, system_object, &[]),
            closure_class: Base::new(b, closure, &closure_parameters),
            new_class_constructor: constructor(b, class, &closure_parameters),
            new_linked_closure: constructor(b, linked, &[frame.clone(), Type::I32, Type::Object]),
            delegates: Delegates::declare(b, assembly, &frame),
            class_code,
            code_classes: ["0", "1", "2", "3", "4", "5", "6", "N"]
                .map(|arity| b.type_ref(assembly, SERVICES, &format!("Code{arity}"))),
            code_calls: Vec::new(),
            helpers: Vec::new(),
            intrinsics: Vec::new(),
            type_handle: Type::ValueType(b.core_type("System", "RuntimeTypeHandle")),
            set_mode: Type::ValueType(set_mode),
            values: value.clone().array(),
            object: Type::Class(js_object),
            function: Type::Class(js_function),
            sites: Type::ValueType(site).array(),
            resumable: Type::Class(state),
            exception: Type::Class(exception),
            value,
            cell,
            frame,
            shape,
            chain,
        };
        let call = |arity| b.method_ref(code, &call_name(arity), this.call_signature(arity));
        this.code_calls = (0..=MAX_SPREAD_ARITY + 1).map(call).collect();
        this.helpers = Helper::declare_all(b, &this);
        this.intrinsics = Intrinsic::ALL.iter().map(|&intrinsic| this.declare_intrinsic(b, intrinsic)).collect();
        this
    }

    /// The method behind a helper.
    pub fn helper(&self, helper: Helper) -> MethodHandle {
        self.helpers[helper as usize]
    }

    /// The method behind an intrinsic.
    pub fn intrinsic(&self, intrinsic: Intrinsic) -> MethodHandle {
        self.intrinsics[intrinsic as usize]
    }

    /// The signature of the method that [`call_name`] names.
    pub(crate) fn call_signature(&self, arity: usize) -> MethodSig {
        let arguments =
            if arity <= MAX_SPREAD_ARITY { vec![self.value.clone(); arity] } else { vec![self.values.clone()] };
        MethodSig::new_instance(
            self.value.clone(),
            [self.function.clone(), self.value.clone()].into_iter().chain(arguments),
        )
    }

    fn declare_intrinsic(&self, builder: &mut ModuleBuilder, intrinsic: Intrinsic) -> MethodHandle {
        let signature = intrinsic.signature();
        let mut parameters = match signature.context {
            Context::None => vec![],
            Context::Frame => vec![self.frame.clone()],
            Context::Site => vec![self.sites.clone(), Type::I32],
            Context::Arguments => vec![self.values.clone()],
        };
        parameters.resize(parameters.len() + signature.operands, self.value.clone());
        let result = match signature.returns {
            Returns::Value => self.value.clone(),
            Returns::Bool => Type::Bool,
            Returns::Int => Type::I32,
            Returns::Nothing => Type::Void,
        };
        let group = builder.type_ref(self.assembly, SERVICES, signature.group);
        builder.method_ref(group, signature.name, MethodSig::new_static(result, parameters))
    }
}
