//! The names of types and members.

use crate::module::{MethodKind, TypeEntry, TypeScope};
use crate::signature::PRIMITIVES;
use crate::{FieldHandle, MethodHandle, Module, Type, TypeHandle};

/// Names for messages and listings.
impl Module {
    /// A type's full name, with `/` before a nested type.
    pub fn type_name(&self, ty: TypeHandle) -> String {
        let mut parts = Vec::new();
        let mut next = Some(ty);
        while let Some(ty) = next {
            let (namespace, name);
            (namespace, name, next) = match self.type_entry(ty) {
                TypeEntry::Def(def) => (&def.namespace, &def.name, def.outer),
                TypeEntry::Ref(reference) => match reference.scope {
                    TypeScope::Assembly(_) => (&reference.namespace, &reference.name, None),
                    TypeScope::Type(outer) => (&reference.namespace, &reference.name, Some(outer)),
                },
                TypeEntry::Spec(ty) => return self.type_text(ty),
            };
            parts.push(if namespace.is_empty() { name.clone() } else { format!("{namespace}.{name}") });
        }
        parts.reverse();
        parts.join("/")
    }

    /// A method's name after that of its type: `System.Console::WriteLine`.
    pub fn method_name(&self, method: MethodHandle) -> String {
        let method = self.method(method);
        format!("{}::{}", self.type_name(method.owner), method.name)
    }

    pub(super) fn type_text(&self, ty: &Type) -> String {
        match ty {
            Type::Class(handle) | Type::ValueType(handle) => self.type_name(*handle),
            Type::Array(element) => format!("{}[]", self.type_text(element)),
            Type::ByRef(element) => format!("{}&", self.type_text(element)),
            Type::Generic(instance) => {
                format!("{}<{}>", self.type_text(&instance.definition), self.type_list(&instance.arguments))
            }
            Type::TypeVar(index) => format!("!{index}"),
            Type::MethodVar(index) => format!("!!{index}"),
            primitive => PRIMITIVES[primitive.primitive_index()].3.to_owned(),
        }
    }

    pub(super) fn field_text(&self, field: FieldHandle) -> String {
        let field = self.field(field);
        format!("{} {}::{}", self.type_text(&field.ty), self.type_name(field.owner), field.name)
    }

    pub(super) fn method_text(&self, handle: MethodHandle) -> String {
        let method = self.method(handle);
        let instance = if method.sig.has_this { "instance " } else { "" };
        let arguments = match &method.kind {
            MethodKind::Spec(_, arguments) => format!("<{}>", self.type_list(arguments)),
            MethodKind::Def(_) | MethodKind::Ref => String::new(),
        };
        let (ret, params) = (self.type_text(&method.sig.ret), self.type_list(&method.sig.params));
        format!("{instance}{ret} {}{arguments}({params})", self.method_name(handle))
    }

    pub(super) fn type_list(&self, types: &[Type]) -> String {
        types.iter().map(|ty| self.type_text(ty)).collect::<Vec<_>>().join(", ")
    }
}
