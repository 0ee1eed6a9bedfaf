//! The declaration phase.

use rustc_hash::FxHashMap;
use sha2::{Digest, Sha256};

use crate::module::{
    AssemblyName, Attribute, Declarations, Document, Field, FieldKind, Method, MethodDef, MethodKind, TypeDef,
    TypeEntry, TypeRef, TypeScope,
};
use crate::signature::PRIMITIVES;
use crate::{
    AssemblyHandle, DocumentHandle, Error, FieldFlags, FieldHandle, ImplFlags, MethodFlags, MethodHandle, MethodSig,
    Module, Type, TypeFlags, TypeHandle,
};

const MSCORLIB_KEY_TOKEN: [u8; 8] = [0xb7, 0x7a, 0x5c, 0x56, 0x19, 0x34, 0xe0, 0x89];

/// What a custom attribute is applied to.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum AttributeTarget {
    /// The assembly being built.
    Assembly,
    /// A type defined in it.
    Type(TypeHandle),
    /// A field defined in it.
    Field(FieldHandle),
    /// A method defined in it.
    Method(MethodHandle),
}

/// An argument of a custom attribute's constructor.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum AttributeArg {
    /// A `bool`.
    Bool(bool),
    /// An `int32`, or an enumeration based on it.
    I32(i32),
    /// A `string`.
    String(String),
}

/// Collects the declarations of a single-module assembly.
///
/// Members may be added to any type at any time. Declaring the same reference twice gives the same handle.
/// Methods that take a definition panic when given the handle of a reference.
#[derive(Debug)]
pub struct ModuleBuilder {
    declarations: Declarations,
    type_refs: FxHashMap<TypeRef, TypeHandle>,
    type_specs: FxHashMap<Type, TypeHandle>,
    field_refs: FxHashMap<(TypeHandle, String, Type), FieldHandle>,
    method_refs: FxHashMap<(TypeHandle, String, MethodSig), MethodHandle>,
    method_specs: FxHashMap<(MethodHandle, Vec<Type>), MethodHandle>,
    data_types: FxHashMap<usize, TypeHandle>,
}

impl ModuleBuilder {
    /// Starts the assembly `name`, version 0.0.0.0, whose core library is `mscorlib` 4.0.0.0.
    pub fn new(name: &str) -> Self {
        let mut builder = Self {
            declarations: Declarations { name: name.to_owned(), ..Declarations::default() },
            type_refs: FxHashMap::default(),
            type_specs: FxHashMap::default(),
            field_refs: FxHashMap::default(),
            method_refs: FxHashMap::default(),
            method_specs: FxHashMap::default(),
            data_types: FxHashMap::default(),
        };
        builder.assembly_ref("mscorlib", [4, 0, 0, 0], Some(MSCORLIB_KEY_TOKEN));
        // An instruction may name a built-in type after freezing, so these take the first handles.
        for (_, _, name, _) in PRIMITIVES {
            builder.core_type("System", name);
        }
        builder
    }

    /// Sets the assembly's version.
    pub fn set_version(&mut self, version: [u16; 4]) {
        self.declarations.version = version;
    }

    /// Sets the static method at which the program starts.
    pub fn set_entry_point(&mut self, method: MethodHandle) {
        self.method_def(method);
        self.declarations.entry_point = Some(method);
    }

    /// The reference to `mscorlib`.
    pub fn core_library(&self) -> AssemblyHandle {
        AssemblyHandle::new(0)
    }

    /// Refers to another assembly.
    pub fn assembly_ref(&mut self, name: &str, version: [u16; 4], key_token: Option<[u8; 8]>) -> AssemblyHandle {
        let name = AssemblyName { name: name.to_owned(), version, key_token };
        AssemblyHandle::new(self.declarations.assemblies.insert_full(name).0)
    }

    /// Refers to a type of the core library.
    pub fn core_type(&mut self, namespace: &str, name: &str) -> TypeHandle {
        self.type_ref(self.core_library(), namespace, name)
    }

    /// Refers to a top-level type of another assembly. A generic type's name includes its arity: ``Func`2``.
    pub fn type_ref(&mut self, assembly: AssemblyHandle, namespace: &str, name: &str) -> TypeHandle {
        self.intern_type_ref(TypeScope::Assembly(assembly), namespace, name)
    }

    /// Refers to a type nested in a referenced type.
    pub fn nested_type_ref(&mut self, outer: TypeHandle, name: &str) -> TypeHandle {
        let is_ref = matches!(self.declarations.types[outer.index()], TypeEntry::Ref(_));
        assert!(is_ref, "the type around the reference `{name}` is not a reference");
        self.intern_type_ref(TypeScope::Type(outer), "", name)
    }

    /// A handle for any type, such as a generic instance whose members are to be referenced.
    pub fn type_spec(&mut self, ty: Type) -> TypeHandle {
        if let Some(handle) = Declarations::named_type(&ty) {
            return handle;
        }
        let types = &mut self.declarations.types;
        *self.type_specs.entry(ty).or_insert_with_key(|ty| TypeHandle::new(push(types, TypeEntry::Spec(ty.clone()))))
    }

    /// Refers to a field of a referenced or constructed type.
    pub fn field_ref(&mut self, owner: TypeHandle, name: &str, ty: Type) -> FieldHandle {
        let fields = &mut self.declarations.fields;
        *self.field_refs.entry((owner, name.to_owned(), ty.clone())).or_insert_with(|| {
            FieldHandle::new(push(fields, Field { owner, name: name.to_owned(), ty, kind: FieldKind::Ref }))
        })
    }

    /// Refers to a method of a referenced or constructed type. `sig` is as declared, with [`Type::TypeVar`]s.
    pub fn method_ref(&mut self, owner: TypeHandle, name: &str, sig: MethodSig) -> MethodHandle {
        let methods = &mut self.declarations.methods;
        *self.method_refs.entry((owner, name.to_owned(), sig.clone())).or_insert_with(|| {
            MethodHandle::new(push(methods, Method { owner, name: name.to_owned(), sig, kind: MethodKind::Ref }))
        })
    }

    /// Instantiates a generic method.
    pub fn method_spec(&mut self, method: MethodHandle, arguments: impl IntoIterator<Item = Type>) -> MethodHandle {
        let arguments: Vec<Type> = arguments.into_iter().collect();
        let methods = &mut self.declarations.methods;
        *self.method_specs.entry((method, arguments.clone())).or_insert_with(|| {
            let Method { owner, name, sig, .. } = &methods[method.index()];
            assert_eq!(usize::from(sig.generic_arity), arguments.len(), "the number of type arguments of `{name}`");
            let kind = MethodKind::Spec(method, arguments);
            let spec = Method { owner: *owner, name: name.clone(), sig: sig.clone(), kind };
            MethodHandle::new(push(methods, spec))
        })
    }

    /// Defines a top-level type. `base` is `None` for an interface, or until [`set_base`](Self::set_base).
    pub fn define_type(
        &mut self,
        namespace: &str,
        name: &str,
        flags: TypeFlags,
        base: Option<TypeHandle>,
    ) -> TypeHandle {
        let def = TypeDef {
            namespace: namespace.to_owned(),
            name: name.to_owned(),
            flags,
            base,
            outer: None,
            size: None,
            interfaces: Vec::new(),
            fields: Vec::new(),
            methods: Vec::new(),
        };
        TypeHandle::new(push(&mut self.declarations.types, TypeEntry::Def(def)))
    }

    /// Defines a type inside `outer`.
    pub fn define_nested_type(
        &mut self,
        outer: TypeHandle,
        name: &str,
        flags: TypeFlags,
        base: Option<TypeHandle>,
    ) -> TypeHandle {
        self.type_def(outer);
        let handle = self.define_type("", name, flags, base);
        self.type_def(handle).outer = Some(outer);
        handle
    }

    /// Sets the base of a type, which may be a type defined after it.
    pub fn set_base(&mut self, ty: TypeHandle, base: TypeHandle) {
        self.type_def(ty).base = Some(base);
    }

    /// Declares that a type implements an interface.
    pub fn add_interface(&mut self, ty: TypeHandle, interface: TypeHandle) {
        let interfaces = &mut self.type_def(ty).interfaces;
        if !interfaces.contains(&interface) {
            interfaces.push(interface);
        }
    }

    /// Defines a field.
    pub fn define_field(&mut self, owner: TypeHandle, name: &str, flags: FieldFlags, ty: Type) -> FieldHandle {
        self.add_field(Field { owner, name: name.to_owned(), ty, kind: FieldKind::Def { flags, data: None } })
    }

    /// Defines an internal static field that maps `data` in the image, for `RuntimeHelpers.InitializeArray`.
    pub fn define_data_field(&mut self, owner: TypeHandle, name: &str, mut data: Vec<u8>) -> FieldHandle {
        // No value type is empty.
        data.resize(data.len().max(1), 0);
        let ty = Type::ValueType(self.data_type(data.len()));
        let flags = FieldFlags::INTERNAL | FieldFlags::STATIC | FieldFlags::INIT_ONLY;
        self.add_field(Field { owner, name: name.to_owned(), ty, kind: FieldKind::Def { flags, data: Some(data) } })
    }

    /// Defines a method. `HIDE_BY_SIG`, `STATIC` and the special-name flags of constructors are added as needed.
    pub fn define_method(
        &mut self,
        owner: TypeHandle,
        name: &str,
        mut flags: MethodFlags,
        sig: MethodSig,
    ) -> MethodHandle {
        assert!(!(sig.has_this && flags.contains(MethodFlags::STATIC)), "the static method `{name}` has `this`");
        assert_eq!(sig.generic_arity, 0, "`{name}` is generic; generic methods can be referenced but not defined");
        flags |= MethodFlags::HIDE_BY_SIG;
        flags.set(MethodFlags::STATIC, !sig.has_this);
        if matches!(name, ".ctor" | ".cctor") {
            flags |= MethodFlags::SPECIAL_NAME | MethodFlags::RT_SPECIAL_NAME;
        }
        let kind = MethodKind::Def(MethodDef { flags, impl_flags: ImplFlags::empty(), param_names: Vec::new() });
        let method = Method { owner, name: name.to_owned(), sig, kind };
        let handle = MethodHandle::new(push(&mut self.declarations.methods, method));
        self.type_def(owner).methods.push(handle);
        handle
    }

    /// Names the leading parameters of a method, not counting `this`.
    pub fn set_param_names(&mut self, method: MethodHandle, names: impl IntoIterator<Item = impl Into<String>>) {
        let names: Vec<String> = names.into_iter().map(Into::into).collect();
        let Method { name, sig, .. } = &self.declarations.methods[method.index()];
        assert!(names.len() <= sig.params.len(), "`{name}` has more parameter names than parameters");
        self.method_def(method).param_names = names;
    }

    /// Sets how a method is compiled. [`Assembler::add_impl_flags`](crate::Assembler::add_impl_flags) can add more.
    pub fn set_impl_flags(&mut self, method: MethodHandle, flags: ImplFlags) {
        self.method_def(method).impl_flags = flags;
    }

    /// Applies the custom attribute that `constructor` makes from `arguments`.
    pub fn add_attribute(
        &mut self,
        target: AttributeTarget,
        constructor: MethodHandle,
        arguments: impl IntoIterator<Item = AttributeArg>,
    ) {
        let arguments: Vec<AttributeArg> = arguments.into_iter().collect();
        let expected = self.declarations.methods[constructor.index()].sig.params.len();
        assert_eq!(arguments.len(), expected, "the number of arguments of a custom attribute");
        self.declarations.attributes.push(Attribute { target, constructor, arguments });
    }

    /// Embeds a public manifest resource. One that depends on bodies goes to
    /// [`AssemblyWriter::add_resource`](crate::AssemblyWriter::add_resource).
    pub fn add_resource(&mut self, name: &str, data: Vec<u8>) {
        self.declarations.resources.push((name.to_owned(), data));
    }

    /// Declares a source file. Debuggers compare the hash of `contents` with the file that they find at `path`.
    pub fn add_document(&mut self, path: &str, contents: &[u8]) -> DocumentHandle {
        let documents = &mut self.declarations.documents;
        let entry = documents.entry(path.to_owned());
        let handle = DocumentHandle::new(entry.index());
        entry.or_insert_with(|| Document { sha256: Sha256::digest(contents).into() });
        handle
    }

    /// Ends the declaration phase and fixes the row of every definition.
    ///
    /// # Errors
    /// If a name is invalid, too long or taken, or a type or method has too many members or parameters.
    pub fn freeze(self) -> Result<Module, Error> {
        Module::new(self.declarations)
    }

    fn intern_type_ref(&mut self, scope: TypeScope, namespace: &str, name: &str) -> TypeHandle {
        let key = TypeRef { scope, namespace: namespace.to_owned(), name: name.to_owned() };
        let types = &mut self.declarations.types;
        *self.type_refs.entry(key).or_insert_with_key(|key| TypeHandle::new(push(types, TypeEntry::Ref(key.clone()))))
    }

    fn add_field(&mut self, field: Field) -> FieldHandle {
        let owner = field.owner;
        let handle = FieldHandle::new(push(&mut self.declarations.fields, field));
        self.type_def(owner).fields.push(handle);
        handle
    }

    /// The runtime learns the length of a field's data from the size of its type.
    fn data_type(&mut self, size: usize) -> TypeHandle {
        if let Some(&handle) = self.data_types.get(&size) {
            return handle;
        }
        let base = self.core_type("System", "ValueType");
        let flags = TypeFlags::SEALED | TypeFlags::EXPLICIT_LAYOUT;
        let handle = self.define_type("", &format!("<Data>{size}"), flags, Some(base));
        self.type_def(handle).size = Some(size);
        self.data_types.insert(size, handle);
        handle
    }

    fn type_def(&mut self, handle: TypeHandle) -> &mut TypeDef {
        match &mut self.declarations.types[handle.index()] {
            TypeEntry::Def(def) => def,
            other => panic!("{other:?} is not a type defined in this module"),
        }
    }

    fn method_def(&mut self, handle: MethodHandle) -> &mut MethodDef {
        let method = &mut self.declarations.methods[handle.index()];
        match &mut method.kind {
            MethodKind::Def(def) => def,
            MethodKind::Ref | MethodKind::Spec(..) => panic!("`{}` is not defined in this module", method.name),
        }
    }
}

/// Appends an item and returns its index.
fn push<T>(items: &mut Vec<T>, item: T) -> usize {
    items.push(item);
    items.len() - 1
}
