//! Types and method signatures as they appear in blobs (II.23.2).

use std::sync::Arc;

use crate::TypeHandle;

/// A type in a signature. Cloning allocates nothing.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Type {
    /// No value; only a return type.
    Void,
    /// `System.Boolean`.
    Bool,
    /// `System.Char`.
    Char,
    /// `System.SByte`.
    I8,
    /// `System.Byte`.
    U8,
    /// `System.Int16`.
    I16,
    /// `System.UInt16`.
    U16,
    /// `System.Int32`.
    I32,
    /// `System.UInt32`.
    U32,
    /// `System.Int64`.
    I64,
    /// `System.UInt64`.
    U64,
    /// `System.Single`.
    F32,
    /// `System.Double`.
    F64,
    /// `System.IntPtr`.
    NativeInt,
    /// `System.UIntPtr`.
    NativeUInt,
    /// `System.String`.
    String,
    /// `System.Object`.
    Object,
    /// A reference type. The handle of a [`type_spec`](crate::ModuleBuilder::type_spec) stands for its type.
    Class(TypeHandle),
    /// A value type.
    ValueType(TypeHandle),
    /// A one-dimensional array that starts at zero.
    Array(Arc<Type>),
    /// A managed pointer.
    ByRef(Arc<Type>),
    /// A generic type with its arguments.
    Generic(Arc<GenericInstance>),
    /// A generic parameter of the member's type: `!n`.
    TypeVar(u16),
    /// A generic parameter of the method: `!!n`.
    MethodVar(u16),
}

/// A generic type with its arguments; see [`Type::generic`].
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct GenericInstance {
    pub(crate) definition: Type,
    pub(crate) arguments: Vec<Type>,
}

/// The built-in types: each with its element type (II.23.1.16), its name in `System` and its name in listings.
pub(crate) const PRIMITIVES: [(Type, u8, &str, &str); 17] = [
    (Type::Object, 0x1c, "Object", "object"),
    (Type::Void, 0x01, "Void", "void"),
    (Type::F64, 0x0d, "Double", "float64"),
    (Type::I32, 0x08, "Int32", "int32"),
    (Type::Bool, 0x02, "Boolean", "bool"),
    (Type::String, 0x0e, "String", "string"),
    (Type::Char, 0x03, "Char", "char"),
    (Type::I8, 0x04, "SByte", "int8"),
    (Type::U8, 0x05, "Byte", "uint8"),
    (Type::I16, 0x06, "Int16", "int16"),
    (Type::U16, 0x07, "UInt16", "uint16"),
    (Type::U32, 0x09, "UInt32", "uint32"),
    (Type::I64, 0x0a, "Int64", "int64"),
    (Type::U64, 0x0b, "UInt64", "uint64"),
    (Type::F32, 0x0c, "Single", "float32"),
    (Type::NativeInt, 0x18, "IntPtr", "native int"),
    (Type::NativeUInt, 0x19, "UIntPtr", "native uint"),
];

impl Type {
    /// The type `self[]`.
    #[must_use]
    pub fn array(self) -> Type {
        Type::Array(Arc::new(self))
    }

    /// The type `self&`.
    #[must_use]
    pub fn by_ref(self) -> Type {
        Type::ByRef(Arc::new(self))
    }

    /// The type `self<arguments>`, where `self` is the `Class` or `ValueType` of a generic definition.
    #[must_use]
    pub fn generic(self, arguments: impl IntoIterator<Item = Type>) -> Type {
        assert!(matches!(self, Type::Class(_) | Type::ValueType(_)), "{self:?} is not a generic type definition");
        Type::Generic(Arc::new(GenericInstance { definition: self, arguments: arguments.into_iter().collect() }))
    }

    /// The place of a built-in type in [`PRIMITIVES`].
    pub(crate) fn primitive_index(&self) -> usize {
        let table = const { &PRIMITIVES };
        table.iter().position(|(ty, ..)| ty == self).expect("not a built-in type")
    }
}

/// The calling convention, parameters and result of a method.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct MethodSig {
    /// Whether argument 0 is `this`, which `params` leaves out.
    pub has_this: bool,
    /// The number of the method's own generic parameters.
    pub generic_arity: u16,
    /// The result type.
    pub ret: Type,
    /// The parameter types.
    pub params: Vec<Type>,
}

impl MethodSig {
    /// The signature of a static method.
    pub fn new_static(ret: Type, params: impl IntoIterator<Item = Type>) -> Self {
        Self { has_this: false, generic_arity: 0, ret, params: params.into_iter().collect() }
    }

    /// The signature of an instance method or constructor.
    pub fn new_instance(ret: Type, params: impl IntoIterator<Item = Type>) -> Self {
        Self { has_this: true, ..Self::new_static(ret, params) }
    }

    /// Makes this the signature of a referenced method with `arity` generic parameters.
    #[must_use]
    pub fn with_generic_arity(self, arity: u16) -> Self {
        Self { generic_arity: arity, ..self }
    }

    /// The number of arguments, counting `this`.
    pub fn argument_count(&self) -> usize {
        self.params.len() + usize::from(self.has_this)
    }
}
