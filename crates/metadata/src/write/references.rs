//! Tokens and signature blobs. A reference gets its row when something first asks for its token.

use rustc_hash::FxHashMap;

use super::bytes::Put;
use super::heaps::Heaps;
use super::tables::{TYPE_DEF_OR_REF, Table, Tables};
use crate::cil::{Operand, Pool};
use crate::module::{MethodKind, Tokens, TypeEntry, TypeScope};
use crate::signature::PRIMITIVES;
use crate::{AssemblyHandle, Error, FieldHandle, MethodHandle, MethodSig, Module, Type, TypeHandle};

// Element types (II.23.1.16).
const BY_REF: u8 = 0x10;
const VALUE_TYPE: u8 = 0x11;
const CLASS: u8 = 0x12;
const TYPE_VAR: u8 = 0x13;
const GENERIC_INSTANCE: u8 = 0x15;
const ARRAY: u8 = 0x1d;
const METHOD_VAR: u8 = 0x1e;

// The first byte of a signature (II.23.2).
const FIELD_SIG: u8 = 0x06;
const LOCAL_SIG: u8 = 0x07;
const METHOD_SPEC_SIG: u8 = 0x0a;
const GENERIC: u8 = 0x10;
const HAS_THIS: u8 = 0x20;

/// The tables and heaps of an assembly while they are filled.
pub(super) struct Metadata<'a> {
    pub module: &'a Module,
    pub tables: Tables,
    pub heaps: Heaps<'a>,
    tokens: Tokens,
    assemblies: Vec<u32>,
    /// The tokens of rows that consist of one blob, by table and blob.
    blob_rows: FxHashMap<(u8, u32), u32>,
}

impl<'a> Metadata<'a> {
    pub fn new(module: &'a Module) -> Self {
        Self {
            module,
            tables: Tables::new(),
            heaps: Heaps::new(),
            tokens: module.tokens.clone(),
            assemblies: vec![0; module.declarations.assemblies.len()],
            blob_rows: FxHashMap::default(),
        }
    }

    pub fn operand_token(&mut self, operand: Operand, pool: &'a Pool) -> Result<u32, Error> {
        match operand {
            Operand::Type(ty) => self.type_token(ty),
            Operand::Field(field) => self.field_token(field),
            Operand::Method(method) => self.method_token(method),
            Operand::Constructed(index) => self.type_spec_token(pool.constructed(index)),
            Operand::String(index) => self.heaps.user_string(pool.string(index)),
        }
    }

    pub fn assembly_token(&mut self, handle: AssemblyHandle) -> Result<u32, Error> {
        if self.assemblies[handle.index()] == 0 {
            let assembly = &self.module.declarations.assemblies[handle.index()];
            let [major, minor, build, revision] = assembly.version.map(u32::from);
            let key = self.heaps.blob(assembly.key_token.as_ref().map_or(&[], |token| token))?;
            let name = self.heaps.string(&assembly.name)?;
            let cells = [major, minor, build, revision, 0, key, name, 0, 0];
            self.assemblies[handle.index()] = self.tables.add(Table::AssemblyRef, &cells)?;
        }
        Ok(self.assemblies[handle.index()])
    }

    pub fn type_token(&mut self, handle: TypeHandle) -> Result<u32, Error> {
        if self.tokens.types[handle.index()] == 0 {
            self.tokens.types[handle.index()] = match self.module.type_entry(handle) {
                TypeEntry::Ref(reference) => {
                    let scope = match reference.scope {
                        TypeScope::Assembly(assembly) => self.assembly_token(assembly)?,
                        TypeScope::Type(outer) => self.type_token(outer)?,
                    };
                    let cells = [scope, self.heaps.string(&reference.name)?, self.heaps.string(&reference.namespace)?];
                    self.tables.add(Table::TypeRef, &cells)?
                }
                TypeEntry::Spec(ty) => self.type_spec_token(ty)?,
                TypeEntry::Def(_) => unreachable!("freezing gave every definition its token"),
            };
        }
        Ok(self.tokens.types[handle.index()])
    }

    pub fn field_token(&mut self, handle: FieldHandle) -> Result<u32, Error> {
        if self.tokens.fields[handle.index()] == 0 {
            let field = self.module.field(handle);
            let signature = self.field_signature(&field.ty)?;
            self.tokens.fields[handle.index()] = self.member_ref(field.owner, &field.name, signature)?;
        }
        Ok(self.tokens.fields[handle.index()])
    }

    pub fn method_token(&mut self, handle: MethodHandle) -> Result<u32, Error> {
        if self.tokens.methods[handle.index()] == 0 {
            let method = self.module.method(handle);
            self.tokens.methods[handle.index()] = if let MethodKind::Spec(generic, arguments) = &method.kind {
                let cells = [self.method_token(*generic)?, self.list_signature(METHOD_SPEC_SIG, arguments)?];
                self.tables.add(Table::MethodSpec, &cells)?
            } else {
                let signature = self.method_signature(&method.sig)?;
                self.member_ref(method.owner, &method.name, signature)?
            };
        }
        Ok(self.tokens.methods[handle.index()])
    }

    /// The token of a method's local signature, or zero if it has no locals.
    pub fn locals_token(&mut self, locals: &[Type]) -> Result<u32, Error> {
        if locals.is_empty() {
            return Ok(0);
        }
        let blob = self.list_signature(LOCAL_SIG, locals)?;
        self.blob_row(Table::StandAloneSig, blob)
    }

    pub fn field_signature(&mut self, ty: &Type) -> Result<u32, Error> {
        let mut out = vec![FIELD_SIG];
        self.put_type(&mut out, ty)?;
        self.heaps.blob(&out)
    }

    pub fn method_signature(&mut self, sig: &MethodSig) -> Result<u32, Error> {
        let mut out = vec![if sig.has_this { HAS_THIS } else { 0 }];
        if sig.generic_arity > 0 {
            out[0] |= GENERIC;
            out.put_compressed(sig.generic_arity.into());
        }
        out.put_count(sig.params.len())?;
        std::iter::once(&sig.ret).chain(&sig.params).try_for_each(|ty| self.put_type(&mut out, ty))?;
        self.heaps.blob(&out)
    }

    fn list_signature(&mut self, kind: u8, types: &[Type]) -> Result<u32, Error> {
        let mut out = vec![kind];
        self.put_types(&mut out, types)?;
        self.heaps.blob(&out)
    }

    fn member_ref(&mut self, owner: TypeHandle, name: &'a str, signature: u32) -> Result<u32, Error> {
        let cells = [self.type_token(owner)?, self.heaps.string(name)?, signature];
        self.tables.add(Table::MemberRef, &cells)
    }

    fn type_spec_token(&mut self, ty: &Type) -> Result<u32, Error> {
        let mut out = Vec::new();
        self.put_type(&mut out, ty)?;
        let blob = self.heaps.blob(&out)?;
        self.blob_row(Table::TypeSpec, blob)
    }

    fn blob_row(&mut self, table: Table, blob: u32) -> Result<u32, Error> {
        if let Some(&token) = self.blob_rows.get(&(table as u8, blob)) {
            return Ok(token);
        }
        let token = self.tables.add(table, &[blob])?;
        self.blob_rows.insert((table as u8, blob), token);
        Ok(token)
    }

    fn put_types(&mut self, out: &mut Vec<u8>, types: &[Type]) -> Result<(), Error> {
        out.put_count(types.len())?;
        types.iter().try_for_each(|ty| self.put_type(out, ty))
    }

    fn put_type(&mut self, out: &mut Vec<u8>, ty: &Type) -> Result<(), Error> {
        match ty {
            Type::Class(handle) | Type::ValueType(handle) => {
                // A signature must spell out a built-in or constructed type, never name it by token (II.23.2.16).
                if let Some((_, element_type, ..)) = const { &PRIMITIVES }.get(handle.index()) {
                    out.push(*element_type);
                } else if let TypeEntry::Spec(ty) = self.module.type_entry(*handle) {
                    self.put_type(out, ty)?;
                } else {
                    out.push(if matches!(ty, Type::Class(_)) { CLASS } else { VALUE_TYPE });
                    out.put_compressed(TYPE_DEF_OR_REF.encode(self.type_token(*handle)?));
                }
            }
            Type::Array(element) | Type::ByRef(element) => {
                out.push(if matches!(ty, Type::Array(_)) { ARRAY } else { BY_REF });
                self.put_type(out, element)?;
            }
            Type::Generic(instance) => {
                out.push(GENERIC_INSTANCE);
                self.put_type(out, &instance.definition)?;
                self.put_types(out, &instance.arguments)?;
            }
            Type::TypeVar(index) | Type::MethodVar(index) => {
                out.push(if matches!(ty, Type::TypeVar(_)) { TYPE_VAR } else { METHOD_VAR });
                out.put_compressed(u32::from(*index));
            }
            primitive => out.push(const { &PRIMITIVES }[primitive.primitive_index()].1),
        }
        Ok(())
    }
}
