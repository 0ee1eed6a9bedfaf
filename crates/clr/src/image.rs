//! The tables that the runtime's `ProgramImage` reads in place, from a resource of the assembly.
//!
//! Every word is a little-endian `int32`, and an offset counts bytes from the start.
//!
//! | Part | Words |
//! | --- | --- |
//! | Header | ABI version, then the count and offset of the entries, the modules, the callables and the strings |
//! | Entry | module |
//! | Module | kind, path, frame type token, body, link or -1, offset and length of the UTF-8 source, URL suffix, then the count and offset of its requests, its exports and its slots |
//! | Request | specifier, kind, module |
//! | Export | name |
//! | Slot | name, kind, whether it is exported |
//! | Callable | module, kind, name, `length`, expected properties, start and end in the source, code type token or the complement of its delegate's shape, offset and count of its sites |
//! | Site | string |
//! | String | offset and length of the UTF-16 text |

use jscil_hir::{BindingKind, Callable, CallableKind, Flavor, Module, ModuleKind};
use jscil_metadata::{Error, TypeHandle};

use crate::boxed::delegate_shape;
use crate::{Compiled, INLINE_CAPACITIES, Target, int, number};

pub(crate) const RESOURCE_NAME: &str = "jscil.program";

/// The version of everything that compiled code relies on. It equals the runtime's `ProgramImage.AbiVersion`.
const ABI_VERSION: i32 = 1;
const HEADER_WORDS: usize = 9;
const MODULE_WORDS: usize = 14;

#[derive(Default)]
struct Writer(Vec<u8>);

impl Writer {
    /// Appends bytes at the next word boundary, and returns their offset.
    fn bytes(&mut self, bytes: impl IntoIterator<Item = u8>) -> Result<i32, Error> {
        self.0.resize(self.0.len().next_multiple_of(4), 0);
        let offset = i32::try_from(self.0.len()).map_err(|_| Error::ImageTooLarge)?;
        self.0.extend(bytes);
        Ok(offset)
    }

    fn words(&mut self, words: impl IntoIterator<Item = i32>) -> Result<i32, Error> {
        self.bytes(words.into_iter().flat_map(i32::to_le_bytes))
    }

    /// Appends a table, and returns its count and offset.
    fn table<const WORDS: usize>(&mut self, rows: Vec<[i32; WORDS]>) -> Result<[i32; 2], Error> {
        Ok([int(rows.len()), self.words(rows.into_iter().flatten())?])
    }

    fn text(&mut self, units: impl IntoIterator<Item = u16>) -> Result<[i32; 2], Error> {
        let offset = self.bytes(units.into_iter().flat_map(u16::to_le_bytes))?;
        Ok([offset, int((self.0.len() - offset.unsigned_abs() as usize) / 2)])
    }
}

/// `compiled` holds every callable, in order.
pub(crate) fn write(target: &Target, compiled: &[Compiled]) -> Result<Vec<u8>, Error> {
    let program = target.program;
    let token = |ty: TypeHandle| int(target.module.type_token(ty).expect("the type is defined here"));
    let mut out = Writer::default();
    out.words([0; HEADER_WORDS])?;

    let mut strings =
        program.strings.iter().map(|units| out.text(units.iter().copied())).collect::<Result<Vec<_>, _>>()?;
    let mut modules = Vec::new();
    for module in program.modules.values() {
        let kind = match module.kind {
            ModuleKind::Script => 0,
            ModuleKind::CommonJs => 1,
            ModuleKind::EsModule => 2,
        };
        let (path, frame) = (int(strings.len()), token(target.scopes[program.callables[module.body].scope].ty));
        strings.push(out.text(module.path.encode_utf16())?);
        let (source, link) = (out.bytes(module.source.bytes())?, module.link.map_or(-1, number));
        let requests = module.requests.iter().map(|it| [int(it.specifier.index()), it.kind as i32, number(it.module)]);
        let exports = module.exports.iter().map(|name| [int(name.index())]);
        let mut row = vec![kind, path, frame, number(module.body), link, source, int(module.source.len())];
        row.push(int(module.suffix.index()));
        row.extend(out.table(requests.collect())?);
        row.extend(out.table(exports.collect())?);
        row.extend(out.table(slots(target, module))?);
        modules.push(<[i32; MODULE_WORDS]>::try_from(row).expect("a module has this many words"));
    }
    let mut callables = Vec::new();
    for unit in compiled {
        let callable = &program.callables[unit.callable];
        let shape = || !delegate_shape(target.layouts.environment(unit.callable).abi());
        callables.push([
            number(callable.module),
            function_kind(callable),
            int(callable.name.index()),
            int(callable.length),
            expected_properties(target, callable),
            int(callable.span.start),
            int(callable.span.end),
            target.entries(unit.callable).code.map_or_else(shape, token),
            out.words(unit.sites.iter().map(|text| int(text.index())))?,
            int(unit.sites.len()),
        ]);
    }
    let entries = program.entries.iter().map(|&module| [number(module)]).collect();
    let tables = [out.table(entries)?, out.table(modules)?, out.table(callables)?, out.table(strings)?];
    let header = [ABI_VERSION].into_iter().chain(tables.into_iter().flatten()).flat_map(i32::to_le_bytes);
    out.0.splice(..4 * HEADER_WORDS, header);
    Ok(out.0)
}

/// The variables of a module that are fields of its frame. Their kinds are the runtime's `SlotKind`.
fn slots(target: &Target, module: &Module) -> Vec<[i32; 3]> {
    let program = target.program;
    let declared = program.scopes[program.callables[module.body].scope].bindings.iter();
    let fields = declared.filter(|&&binding| target.layouts.field(binding).is_some());
    let rows = fields.map(|&binding| &program.bindings[binding]).map(|binding| {
        let kind = match binding.kind {
            BindingKind::Var | BindingKind::Parameter => 0,
            BindingKind::Let => 1,
            BindingKind::Const => 2,
            BindingKind::Function => 3,
            BindingKind::Synthetic | BindingKind::Temporary => 4,
        };
        [int(binding.name.index()), kind, i32::from(binding.exported)]
    });
    rows.collect()
}

/// The runtime's `FunctionKind`.
fn function_kind(callable: &Callable) -> i32 {
    match (callable.flavor, callable.kind) {
        (Flavor::Plain, CallableKind::FunctionDeclaration | CallableKind::FunctionExpression) => {
            i32::from(callable.hidden.new_target)
        }
        (Flavor::Plain, CallableKind::ClassConstructor(_)) => 6,
        (Flavor::Plain, _) => 2,
        (Flavor::Generator, _) => 3,
        (Flavor::Async, _) => 4,
        (Flavor::AsyncGenerator, _) => 5,
    }
}

/// The instances of a CLR class have exactly the slots of that class.
fn expected_properties(target: &Target, callable: &Callable) -> i32 {
    let class = callable.kind.class().and_then(|class| target.classes.get(class));
    class.map_or(int(callable.expected_properties), |class| int(INLINE_CAPACITIES[class.size]))
}
