//! The rows for what a module defines.

use rustc_hash::FxHashSet;

use super::bytes::{Put, size};
use super::method_body;
use super::pe::Text;
use super::references::Metadata;
use super::tables::{HAS_CUSTOM_ATTRIBUTE, Table};
use crate::module::{FieldKind, TypeDef, check_name};
use crate::{
    AssemblyHandle, AttributeArg, AttributeTarget, Body, Error, FieldFlags, FieldHandle, MethodFlags, MethodHandle,
    MethodSig, Type, TypeFlags, TypeHandle,
};

const HASH_ALGORITHM_SHA1: u32 = 0x8004;
const NESTED_PUBLIC: u32 = 0x2;
const NESTED_ASSEMBLY: u32 = 0x5;
const HAS_FIELD_RVA: u32 = 0x100;
const PUBLIC_RESOURCE: u32 = 0x1;
const ATTRIBUTE_PROLOG: u16 = 0x1;

/// Writes the `Module` and `Assembly` rows. The module's id is zero until the whole image can be hashed.
pub(super) fn write_manifest(metadata: &mut Metadata<'_>) -> Result<(), Error> {
    let declarations = &metadata.module.declarations;
    let file_name = metadata.heaps.unshared_string(&format!("{}.dll", declarations.name))?;
    let id = metadata.heaps.guid([0; 16])?;
    metadata.tables.add(Table::Module, &[0, file_name, id, 0, 0])?;

    let [major, minor, build, revision] = declarations.version.map(u32::from);
    let name = metadata.heaps.string(&declarations.name)?;
    metadata.tables.add(Table::Assembly, &[HASH_ALGORITHM_SHA1, major, minor, build, revision, 0, 0, name, 0])?;
    // Tools take the first reference for the core library.
    metadata.assembly_token(AssemblyHandle::new(0))?;
    Ok(())
}

/// Writes every type with its members, and returns the token of each method's local signature in row order.
pub(super) fn write_types<'a>(
    metadata: &mut Metadata<'a>,
    bodies: &'a [Option<Body>],
    text: &mut Text,
) -> Result<Vec<u32>, Error> {
    let mut local_signatures = Vec::new();
    add_type_row(metadata, 0, "", "<Module>", 0)?;
    for (_, def) in metadata.module.declarations.type_defs() {
        write_type(metadata, def)?;
        def.fields.iter().try_for_each(|&field| write_field(metadata, field, text))?;
        for &method in &def.methods {
            local_signatures.push(write_method(metadata, method, bodies[method.index()].as_ref(), text)?);
        }
    }
    pad_full_tables(metadata)?;
    Ok(local_signatures)
}

pub(super) fn write_attributes(metadata: &mut Metadata<'_>) -> Result<(), Error> {
    let module = metadata.module;
    let mut rows = Vec::new();
    for attribute in &module.declarations.attributes {
        let parent = match attribute.target {
            AttributeTarget::Assembly => Some(Table::Assembly.token(1)?),
            AttributeTarget::Type(ty) => module.type_token(ty),
            AttributeTarget::Field(field) => module.field_token(field),
            AttributeTarget::Method(method) => module.method_token(method),
        };
        let parent = parent.expect("a custom attribute is applied to a reference");
        let value = metadata.heaps.blob(&attribute_value(&attribute.arguments)?)?;
        rows.push([parent, metadata.method_token(attribute.constructor)?, value]);
    }
    rows.sort_by_key(|&[parent, ..]| HAS_CUSTOM_ATTRIBUTE.encode(parent));
    rows.iter().try_for_each(|cells| metadata.tables.add(Table::CustomAttribute, cells).map(drop))
}

/// Writes a row for each resource and returns the data that the rows point into.
pub(super) fn write_resources<'a>(
    metadata: &mut Metadata<'a>,
    resources: impl Iterator<Item = &'a (String, Vec<u8>)>,
) -> Result<Vec<u8>, Error> {
    let mut out = Vec::new();
    let mut names = FxHashSet::default();
    for (name, data) in resources {
        check_name(name)?;
        if !names.insert(name) {
            return Err(Error::DuplicateName(name.clone()));
        }
        let cells = [size(out.len())?, PUBLIC_RESOURCE, metadata.heaps.string(name)?, 0];
        metadata.tables.add(Table::ManifestResource, &cells)?;
        out.put_u32(size(data.len())?);
        out.extend_from_slice(data);
        out.align(8);
    }
    Ok(out)
}

fn add_type_row<'a>(
    metadata: &mut Metadata<'a>,
    flags: u32,
    namespace: &'a str,
    name: &'a str,
    base: u32,
) -> Result<u32, Error> {
    let (name, namespace) = (metadata.heaps.string(name)?, metadata.heaps.string(namespace)?);
    let tables = &mut metadata.tables;
    let (fields, methods) = (tables.next_token(Table::Field)?, tables.next_token(Table::MethodDef)?);
    tables.add(Table::TypeDef, &[flags, name, namespace, base, fields, methods])
}

fn write_type<'a>(metadata: &mut Metadata<'a>, def: &'a TypeDef) -> Result<(), Error> {
    let flags = match (def.outer, def.flags.contains(TypeFlags::PUBLIC)) {
        (None, _) => def.flags.bits(),
        (Some(_), true) => (def.flags - TypeFlags::PUBLIC).bits() | NESTED_PUBLIC,
        (Some(_), false) => def.flags.bits() | NESTED_ASSEMBLY,
    };
    let base = def.base.map_or(Ok(0), |base| metadata.type_token(base))?;
    let token = add_type_row(metadata, flags, &def.namespace, &def.name, base)?;
    if let Some(outer) = def.outer {
        let outer = metadata.type_token(outer)?;
        metadata.tables.add(Table::NestedClass, &[token, outer])?;
    }
    if let Some(bytes) = def.size {
        metadata.tables.add(Table::ClassLayout, &[1, size(bytes)?, token])?;
    }
    for &interface in &def.interfaces {
        let interface = metadata.type_token(interface)?;
        metadata.tables.add(Table::InterfaceImpl, &[token, interface])?;
    }
    Ok(())
}

fn write_field(metadata: &mut Metadata<'_>, handle: FieldHandle, text: &mut Text) -> Result<(), Error> {
    let field = metadata.module.field(handle);
    let FieldKind::Def { flags, data } = &field.kind else { unreachable!("a type lists only its own fields") };
    let flags = u32::from(flags.bits()) | if data.is_some() { HAS_FIELD_RVA } else { 0 };
    let cells = [flags, metadata.heaps.string(&field.name)?, metadata.field_signature(&field.ty)?];
    let token = metadata.tables.add(Table::Field, &cells)?;
    if let Some(data) = data {
        metadata.tables.add(Table::FieldRva, &[text.append(data, 8)?, token])?;
    }
    Ok(())
}

/// Returns the token of the method's local signature.
fn write_method<'a>(
    metadata: &mut Metadata<'a>,
    handle: MethodHandle,
    body: Option<&'a Body>,
    text: &mut Text,
) -> Result<u32, Error> {
    let method = metadata.module.method(handle);
    let def = method.def();
    assert_eq!(body.is_some(), def.has_body(), "`{}` has no body", metadata.module.method_name(handle));
    let (address, locals, impl_flags) = match body {
        Some(body) => {
            let locals = metadata.locals_token(&body.locals)?;
            (method_body::write(metadata, body, locals, text)?, locals, def.impl_flags | body.impl_flags)
        }
        None => (0, 0, def.impl_flags),
    };
    let cells = [
        address,
        impl_flags.bits().into(),
        def.flags.bits().into(),
        metadata.heaps.string(&method.name)?,
        metadata.method_signature(&method.sig)?,
        metadata.tables.next_token(Table::Param)?,
    ];
    metadata.tables.add(Table::MethodDef, &cells)?;
    for (name, sequence) in def.param_names.iter().zip(1..) {
        metadata.tables.add(Table::Param, &[0, sequence, metadata.heaps.string(name)?])?;
    }
    Ok(locals)
}

/// A table of exactly 65,535 rows has narrow indices, yet an empty run at its end starts at row 65,536. A last
/// type that owns the last row of each such table avoids that.
fn pad_full_tables(metadata: &mut Metadata<'_>) -> Result<(), Error> {
    const NAME: &str = "<Padding>";
    let counts = &metadata.tables.counts;
    if [Table::Field, Table::MethodDef, Table::Param].iter().all(|&table| counts[table as usize] != 0xffff) {
        return Ok(());
    }
    let object = metadata.type_token(TypeHandle::new(Type::Object.primitive_index()))?;
    add_type_row(metadata, TypeFlags::ABSTRACT.bits(), "", NAME, object)?;
    let name = metadata.heaps.string(NAME)?;
    let cells = [FieldFlags::PRIVATE.bits().into(), name, metadata.field_signature(&Type::I32)?];
    metadata.tables.add(Table::Field, &cells)?;
    let flags = MethodFlags::PUBLIC | MethodFlags::VIRTUAL | MethodFlags::NEW_SLOT | MethodFlags::ABSTRACT;
    let signature = metadata.method_signature(&MethodSig::new_instance(Type::Void, [Type::I32]))?;
    let params = metadata.tables.next_token(Table::Param)?;
    metadata.tables.add(Table::MethodDef, &[0, 0, flags.bits().into(), name, signature, params])?;
    metadata.tables.add(Table::Param, &[0, 1, name]).map(drop)
}

/// The blob of a custom attribute that has no named arguments (II.23.3).
fn attribute_value(arguments: &[AttributeArg]) -> Result<Vec<u8>, Error> {
    let mut out = Vec::new();
    out.put_u16(ATTRIBUTE_PROLOG);
    for argument in arguments {
        match argument {
            AttributeArg::Bool(value) => out.push(u8::from(*value)),
            AttributeArg::I32(value) => out.put_u32(value.cast_unsigned()),
            AttributeArg::String(text) => {
                out.put_count(text.len())?;
                out.extend_from_slice(text.as_bytes());
            }
        }
    }
    out.put_u16(0);
    Ok(out)
}
