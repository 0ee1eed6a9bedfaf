//! The listing of a module's declarations.

use bitflags::Flags;
use rustc_hash::FxHashMap;

use crate::module::{FieldKind, TypeDef};
use crate::{
    AttributeArg, AttributeTarget, FieldFlags, FieldHandle, ImplFlags, MethodFlags, MethodHandle, Module, TypeFlags,
    TypeHandle,
};

/// The bits of a member's flags that hold its visibility.
const ACCESS_MASK: u16 = 0x7;

impl Module {
    /// Lists the types, fields, methods, attributes and resources that the module defines, in row order.
    pub fn listing(&self) -> String {
        let attributes = self.attribute_lines();
        let mut out = String::new();
        let mut add = |indent: &str, line: String, target| {
            out += &format!("{indent}{line}\n");
            for attribute in attributes.get(&target).into_iter().flatten() {
                out += &format!("{indent}  {attribute}\n");
            }
        };
        let version = self.declarations.version.map(|part| part.to_string()).join(".");
        add("", format!(".assembly {} {version}", self.name()), AttributeTarget::Assembly);
        for (ty, def) in self.declarations.type_defs() {
            add("", self.type_heading(ty, def), AttributeTarget::Type(ty));
            for &field in &def.fields {
                add("  ", self.field_heading(field), AttributeTarget::Field(field));
            }
            for &method in &def.methods {
                let heading = self.method_heading(method, &self.method(method).name, ImplFlags::empty());
                add("  ", heading, AttributeTarget::Method(method));
            }
        }
        for (name, data) in &self.declarations.resources {
            out += &format!(".resource {name} ({} bytes)\n", data.len());
        }
        if let Some(method) = self.declarations.entry_point {
            out += &format!(".entrypoint {}\n", self.method_name(method));
        }
        out
    }

    pub(super) fn method_heading(&self, handle: MethodHandle, name: &str, more_flags: ImplFlags) -> String {
        let method = self.method(handle);
        let def = method.def();
        let implied = MethodFlags::HIDE_BY_SIG | MethodFlags::SPECIAL_NAME | MethodFlags::RT_SPECIAL_NAME;
        let flags = MethodFlags::from_bits_retain(def.flags.bits() & !ACCESS_MASK) - implied;
        let params = method.sig.params.iter().enumerate().map(|(index, ty)| match def.param_names.get(index) {
            Some(name) => format!("{} {name}", self.type_text(ty)),
            None => self.type_text(ty),
        });
        format!(
            ".method {}{} {} {name}({}){}",
            access(def.flags.bits()),
            words(flags),
            self.type_text(&method.sig.ret),
            params.collect::<Vec<_>>().join(", "),
            words(def.impl_flags | more_flags),
        )
    }

    fn type_heading(&self, ty: TypeHandle, def: &TypeDef) -> String {
        let access = if def.flags.contains(TypeFlags::PUBLIC) { "public" } else { "internal" };
        let mut line = format!(".class {access}{} {}", words(def.flags - TypeFlags::PUBLIC), self.type_name(ty));
        line.extend(def.base.map(|base| format!(" extends {}", self.type_name(base))));
        line.extend(def.interfaces.iter().map(|&interface| format!(" implements {}", self.type_name(interface))));
        line
    }

    fn field_heading(&self, handle: FieldHandle) -> String {
        let field = self.field(handle);
        let FieldKind::Def { flags, .. } = &field.kind else { unreachable!("a type lists only its own fields") };
        let others = words(FieldFlags::from_bits_retain(flags.bits() & !ACCESS_MASK));
        format!(".field {}{others} {} {}", access(flags.bits()), self.type_text(&field.ty), field.name)
    }

    fn attribute_lines(&self) -> FxHashMap<AttributeTarget, Vec<String>> {
        let mut lines = FxHashMap::<_, Vec<_>>::default();
        for attribute in &self.declarations.attributes {
            let arguments = attribute.arguments.iter().map(|argument| match argument {
                AttributeArg::Bool(value) => value.to_string(),
                AttributeArg::I32(value) => value.to_string(),
                AttributeArg::String(text) => format!("{text:?}"),
            });
            let ty = self.type_name(self.method(attribute.constructor).owner);
            let line = format!(".custom {ty}({})", arguments.collect::<Vec<_>>().join(", "));
            lines.entry(attribute.target).or_default().push(line);
        }
        lines
    }
}

fn access(flags: u16) -> &'static str {
    match FieldFlags::from_bits_retain(flags & ACCESS_MASK) {
        FieldFlags::PRIVATE => "private",
        FieldFlags::INTERNAL => "internal",
        FieldFlags::PROTECTED => "protected",
        FieldFlags::PUBLIC => "public",
        _ => "compilercontrolled",
    }
}

/// The names of the flags that are set, each after a space.
fn words(flags: impl Flags) -> String {
    flags.iter_names().map(|(name, _)| format!(" {}", name.replace('_', "").to_lowercase())).collect()
}
