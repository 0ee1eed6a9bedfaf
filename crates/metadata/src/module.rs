//! Declarations, and the frozen module in which every definition has its row.

use indexmap::{IndexMap, IndexSet};
use rustc_hash::FxHashSet;

use crate::write::Table;
use crate::{
    AssemblyHandle, AttributeArg, AttributeTarget, Error, FieldFlags, FieldHandle, ImplFlags, MethodFlags,
    MethodHandle, MethodSig, Type, TypeFlags, TypeHandle,
};

/// The longest name, in UTF-8 bytes. For a type this covers the namespace, the dot and the name.
pub const MAX_NAME_BYTES: usize = 1023;

/// The most methods in one type. CoreCLR numbers them in 16 bits, together with inherited virtual methods.
pub const MAX_METHODS_PER_TYPE: usize = 65_000;

/// Everything declared. A handle is an index into the list of its kind.
#[derive(Debug, Default)]
pub(crate) struct Declarations {
    pub name: String,
    pub version: [u16; 4],
    pub entry_point: Option<MethodHandle>,
    pub assemblies: IndexSet<AssemblyName>,
    pub types: Vec<TypeEntry>,
    pub fields: Vec<Field>,
    pub methods: Vec<Method>,
    pub attributes: Vec<Attribute>,
    pub resources: Vec<(String, Vec<u8>)>,
    pub documents: IndexMap<String, Document>,
}

#[derive(Debug, PartialEq, Eq, Hash)]
pub(crate) struct AssemblyName {
    pub name: String,
    pub version: [u16; 4],
    pub key_token: Option<[u8; 8]>,
}

#[derive(Debug)]
pub(crate) enum TypeEntry {
    Def(TypeDef),
    Ref(TypeRef),
    Spec(Type),
}

#[derive(Debug)]
pub(crate) struct TypeDef {
    pub namespace: String,
    pub name: String,
    pub flags: TypeFlags,
    pub base: Option<TypeHandle>,
    pub outer: Option<TypeHandle>,
    pub size: Option<usize>,
    pub interfaces: Vec<TypeHandle>,
    pub fields: Vec<FieldHandle>,
    pub methods: Vec<MethodHandle>,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) struct TypeRef {
    pub scope: TypeScope,
    pub namespace: String,
    pub name: String,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum TypeScope {
    Assembly(AssemblyHandle),
    Type(TypeHandle),
}

#[derive(Debug)]
pub(crate) struct Field {
    pub owner: TypeHandle,
    pub name: String,
    pub ty: Type,
    pub kind: FieldKind,
}

#[derive(Debug)]
pub(crate) enum FieldKind {
    Def { flags: FieldFlags, data: Option<Vec<u8>> },
    Ref,
}

#[derive(Debug)]
pub(crate) struct Method {
    pub owner: TypeHandle,
    pub name: String,
    pub sig: MethodSig,
    pub kind: MethodKind,
}

#[derive(Debug)]
pub(crate) enum MethodKind {
    Def(MethodDef),
    Ref,
    Spec(MethodHandle, Vec<Type>),
}

#[derive(Debug)]
pub(crate) struct MethodDef {
    pub flags: MethodFlags,
    pub impl_flags: ImplFlags,
    pub param_names: Vec<String>,
}

#[derive(Debug)]
pub(crate) struct Attribute {
    pub target: AttributeTarget,
    pub constructor: MethodHandle,
    pub arguments: Vec<AttributeArg>,
}

#[derive(Debug)]
pub(crate) struct Document {
    pub sha256: [u8; 32],
}

impl Declarations {
    /// The definition or reference that names `ty`, unless only a signature can describe it.
    pub fn named_type(ty: &Type) -> Option<TypeHandle> {
        match ty {
            Type::Class(handle) | Type::ValueType(handle) => Some(*handle),
            Type::Array(_) | Type::ByRef(_) | Type::Generic(_) | Type::TypeVar(_) | Type::MethodVar(_) => None,
            primitive => Some(TypeHandle::new(primitive.primitive_index())),
        }
    }

    /// Defined types in row order, in which an enclosing type precedes those inside it, as II.22 requires.
    pub fn type_defs(&self) -> impl Iterator<Item = (TypeHandle, &TypeDef)> {
        self.types.iter().enumerate().filter_map(|(index, entry)| match entry {
            TypeEntry::Def(def) => Some((TypeHandle::new(index), def)),
            TypeEntry::Ref(_) | TypeEntry::Spec(_) => None,
        })
    }
}

impl Method {
    pub fn def(&self) -> &MethodDef {
        match &self.kind {
            MethodKind::Def(def) => def,
            MethodKind::Ref | MethodKind::Spec(..) => panic!("`{}` is not defined in this module", self.name),
        }
    }
}

impl MethodDef {
    pub fn has_body(&self) -> bool {
        !self.flags.contains(MethodFlags::ABSTRACT) && !self.impl_flags.contains(ImplFlags::RUNTIME)
    }
}

/// The finished declarations of an assembly. It is immutable, so threads can share it.
#[derive(Debug)]
pub struct Module {
    pub(crate) declarations: Declarations,
    pub(crate) tokens: Tokens,
}

/// The token of each handle, or zero for a reference that has no row yet.
#[derive(Clone, Debug)]
pub(crate) struct Tokens {
    pub types: Vec<u32>,
    pub fields: Vec<u32>,
    pub methods: Vec<u32>,
}

impl Module {
    pub(crate) fn new(declarations: Declarations) -> Result<Self, Error> {
        let mut tokens = Tokens {
            types: vec![0; declarations.types.len()],
            fields: vec![0; declarations.fields.len()],
            methods: vec![0; declarations.methods.len()],
        };
        let (mut field_row, mut method_row) = (0, 0);
        // Row 1 is the `<Module>` type.
        for ((handle, def), row) in declarations.type_defs().zip(2..) {
            tokens.types[handle.index()] = Table::TypeDef.token(row)?;
            for field in &def.fields {
                field_row += 1;
                tokens.fields[field.index()] = Table::Field.token(field_row)?;
            }
            for method in &def.methods {
                method_row += 1;
                tokens.methods[method.index()] = Table::MethodDef.token(method_row)?;
            }
        }
        let module = Self { declarations, tokens };
        module.check_types()?;
        module.check_members()?;
        Ok(module)
    }

    /// The assembly's name.
    pub fn name(&self) -> &str {
        &self.declarations.name
    }

    /// The signature of a method; for an instantiation, that of the generic method.
    pub fn signature(&self, method: MethodHandle) -> &MethodSig {
        &self.method(method).sig
    }

    /// The type of a field.
    pub fn field_type(&self, field: FieldHandle) -> &Type {
        &self.field(field).ty
    }

    /// The final token of a method defined here, as `MethodBase.MetadataToken` reports it. `None` for a reference.
    pub fn method_token(&self, method: MethodHandle) -> Option<u32> {
        Some(self.tokens.methods[method.index()]).filter(|&token| token != 0)
    }

    /// The final token of a field defined here. `None` for a reference.
    pub fn field_token(&self, field: FieldHandle) -> Option<u32> {
        Some(self.tokens.fields[field.index()]).filter(|&token| token != 0)
    }

    /// The final token of a type defined here. `None` for a reference.
    pub fn type_token(&self, ty: TypeHandle) -> Option<u32> {
        Some(self.tokens.types[ty.index()]).filter(|&token| token != 0)
    }

    /// The methods defined here, in row order.
    pub fn defined_methods(&self) -> impl Iterator<Item = MethodHandle> {
        self.declarations.type_defs().flat_map(|(_, def)| def.methods.iter().copied())
    }

    pub(crate) fn method(&self, handle: MethodHandle) -> &Method {
        &self.declarations.methods[handle.index()]
    }

    pub(crate) fn field(&self, handle: FieldHandle) -> &Field {
        &self.declarations.fields[handle.index()]
    }

    pub(crate) fn type_entry(&self, handle: TypeHandle) -> &TypeEntry {
        &self.declarations.types[handle.index()]
    }

    fn check_types(&self) -> Result<(), Error> {
        check_name(self.name())?;
        self.declarations.assemblies.iter().try_for_each(|assembly| check_name(&assembly.name))?;
        for entry in &self.declarations.types {
            if let TypeEntry::Def(TypeDef { namespace, name, .. }) | TypeEntry::Ref(TypeRef { namespace, name, .. }) =
                entry
            {
                check_name(name)?;
                if !namespace.is_empty() {
                    check_name(&format!("{namespace}.{name}"))?;
                }
            }
        }
        let mut names = FxHashSet::from_iter([(None, "", "<Module>")]);
        for (handle, def) in self.declarations.type_defs() {
            let is_interface = def.flags.contains(TypeFlags::INTERFACE);
            assert!(def.base.is_some() || is_interface, "the class `{}` has no base type", def.name);
            if !names.insert((def.outer, &def.namespace, &def.name)) {
                return Err(Error::DuplicateName(self.type_name(handle)));
            }
            if def.methods.len() > MAX_METHODS_PER_TYPE {
                return Err(Error::TooManyMethods(self.type_name(handle)));
            }
            if def.fields.len() > usize::from(u16::MAX) {
                return Err(Error::TooManyFields(self.type_name(handle)));
            }
        }
        Ok(())
    }

    fn check_members(&self) -> Result<(), Error> {
        self.declarations.fields.iter().try_for_each(|field| check_name(&field.name))?;
        for (index, method) in self.declarations.methods.iter().enumerate() {
            check_name(&method.name)?;
            if method.sig.argument_count() > usize::from(u16::MAX) {
                return Err(Error::TooManyParameters(self.method_name(MethodHandle::new(index))));
            }
            if let MethodKind::Def(def) = &method.kind {
                def.param_names.iter().try_for_each(|name| check_name(name))?;
            }
        }
        Ok(())
    }
}

pub(crate) fn check_name(name: &str) -> Result<(), Error> {
    if name.len() > MAX_NAME_BYTES {
        Err(Error::NameTooLong(name.chars().take(40).collect()))
    } else if name.is_empty() || name.contains('\0') {
        Err(Error::InvalidName(name.to_owned()))
    } else {
        Ok(())
    }
}
