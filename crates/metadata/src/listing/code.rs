//! The listing of a method body, decoded from its final bytes.

use crate::cil::opcode::{self, Format};
use crate::cil::{Handler, Operand, Pool};
use crate::{Body, Module};

const TWO_BYTE_PREFIX: u8 = 0xfe;

impl Body {
    /// Lists the method's heading, locals, instructions and handlers. `module` is the one it was assembled for.
    pub fn listing(&self, module: &Module) -> String {
        let mut lines = vec![module.method_heading(self.method, &module.method_name(self.method), self.impl_flags)];
        lines.push(format!(".maxstack {}", self.max_stack));
        lines.extend(self.local_lines(module));

        let mut points = self.sequence_points.iter().peekable();
        let operands = self.operands.iter().map(|&(_, operand)| operand);
        for (offset, text) in instructions(module, &self.code, operands, &self.pool) {
            lines.extend(points.next_if(|point| point.offset as usize == offset).map(|point| match point.span {
                Some(span) => format!(".line {}:{}", span.start.0, span.start.1),
                None => ".line hidden".to_owned(),
            }));
            lines.push(format!("IL_{offset:04x}: {text}"));
        }

        let range = |(start, end): (u32, u32)| format!("IL_{start:04x} to IL_{end:04x}");
        for clause in &self.clauses {
            let kind = match clause.kind {
                Handler::Catch(ty) => format!("catch {}", operand_text(module, ty, &self.pool)),
                Handler::Filter(start) => format!("filter IL_{start:04x}"),
                Handler::Finally => "finally".to_owned(),
                Handler::Fault => "fault".to_owned(),
            };
            lines.push(format!(".try {} {kind} handler {}", range(clause.protected), range(clause.handler)));
        }
        lines.join("\n  ") + "\n"
    }

    fn local_lines(&self, module: &Module) -> Vec<String> {
        let locals = self.locals.iter().enumerate();
        let mut lines: Vec<String> =
            locals.map(|(index, ty)| format!(".local {index} {}", module.type_text(ty))).collect();
        for (local, name) in self.scopes.iter().flat_map(|scope| &scope.names) {
            lines[usize::from(local.0)] += &format!(" {name}");
        }
        lines
    }
}

/// The offset and text of each instruction in `code`, whose tokens stand for `operands` in order.
pub(crate) fn instructions(
    module: &Module,
    code: &[u8],
    mut operands: impl Iterator<Item = Operand>,
    pool: &Pool,
) -> Vec<(usize, String)> {
    let mut reader = Reader { code, at: 0 };
    let mut lines = Vec::new();
    while reader.at < code.len() {
        let offset = reader.at;
        let code = match reader.take() {
            [TWO_BYTE_PREFIX] => u16::from_be_bytes([TWO_BYTE_PREFIX, reader.take::<1>()[0]]),
            [byte] => byte.into(),
        };
        let (mnemonic, format) = opcode::describe(code).expect("the assembler emitted an unknown opcode");
        let operand = match format {
            Format::Nothing => String::new(),
            Format::U8 => u8::from_le_bytes(reader.take()).to_string(),
            Format::U16 => u16::from_le_bytes(reader.take()).to_string(),
            Format::I8 => i8::from_le_bytes(reader.take()).to_string(),
            Format::I32 => i32::from_le_bytes(reader.take()).to_string(),
            Format::I64 => i64::from_le_bytes(reader.take()).to_string(),
            Format::F32 => format!("{:?}", f32::from_le_bytes(reader.take())),
            Format::F64 => format!("{:?}", f64::from_le_bytes(reader.take())),
            Format::Token => {
                reader.take::<4>();
                operand_text(module, operands.next().expect("every token has an operand"), pool)
            }
            Format::ShortTarget => {
                let displacement = i8::from_le_bytes(reader.take());
                reader.target(displacement.into())
            }
            Format::Target => {
                let displacement = i32::from_le_bytes(reader.take());
                reader.target(displacement)
            }
            Format::Targets => {
                let count = u32::from_le_bytes(reader.take());
                let displacements: Vec<i32> = (0..count).map(|_| i32::from_le_bytes(reader.take())).collect();
                let targets: Vec<String> = displacements.into_iter().map(|by| reader.target(by)).collect();
                format!("({})", targets.join(", "))
            }
        };
        lines.push((offset, if operand.is_empty() { mnemonic.to_owned() } else { format!("{mnemonic} {operand}") }));
    }
    lines
}

struct Reader<'a> {
    code: &'a [u8],
    at: usize,
}

impl Reader<'_> {
    fn take<const N: usize>(&mut self) -> [u8; N] {
        let bytes = *self.code[self.at..].first_chunk().expect("an instruction is complete");
        self.at += N;
        bytes
    }

    fn target(&self, displacement: i32) -> String {
        format!("IL_{:04x}", self.at.wrapping_add_signed(displacement as isize))
    }
}

fn operand_text(module: &Module, operand: Operand, pool: &Pool) -> String {
    match operand {
        Operand::Type(ty) => module.type_name(ty),
        Operand::Field(field) => module.field_text(field),
        Operand::Method(method) => module.method_text(method),
        Operand::Constructed(index) => module.type_text(pool.constructed(index)),
        Operand::String(index) => {
            let characters = char::decode_utf16(pool.string(index).iter().copied()).map(|unit| match unit {
                Ok('\'') => "'".to_owned(),
                Ok(character) => character.escape_debug().to_string(),
                Err(error) => format!("\\u{{{:x}}}", error.unpaired_surrogate()),
            });
            format!("\"{}\"", characters.collect::<String>())
        }
    }
}
