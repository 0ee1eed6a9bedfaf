//! A method's header, code and exception clauses (II.25.4).

use super::bytes::{Put, size};
use super::pe::Text;
use super::references::Metadata;
use crate::cil::Handler;
use crate::{Body, Error};

const TINY_HEADER: u8 = 0x2;
const TINY_MAX_STACK: u16 = 8;
/// The fat format, zeroed locals, and a header of three words.
const FAT_HEADER: u16 = 0x3 | 0x10 | 0x3000;
const MORE_SECTIONS: u16 = 0x8;
const FAT_EXCEPTION_SECTION: u32 = 0x41;

/// Appends a body with its tokens filled in, and returns its address.
pub(super) fn write<'a>(
    metadata: &mut Metadata<'a>,
    body: &'a Body,
    locals: u32,
    text: &mut Text,
) -> Result<u32, Error> {
    let is_simple = locals == 0 && body.clauses.is_empty() && body.max_stack <= TINY_MAX_STACK;
    let address = match u8::try_from(body.code.len()) {
        Ok(length @ 0..64) if is_simple => text.append(&[length << 2 | TINY_HEADER], 1)?,
        _ => {
            let address = text.next_address(4)?;
            text.bytes.put_u16(FAT_HEADER | if body.clauses.is_empty() { 0 } else { MORE_SECTIONS });
            text.bytes.put_u16(body.max_stack);
            text.bytes.put_u32(size(body.code.len())?);
            text.bytes.put_u32(locals);
            address
        }
    };

    let out = &mut text.bytes;
    let start = out.len();
    out.extend_from_slice(&body.code);
    for &(offset, operand) in &body.operands {
        let token = metadata.operand_token(operand, &body.pool)?;
        out[start + offset as usize..][..4].copy_from_slice(&token.to_le_bytes());
    }

    if !body.clauses.is_empty() {
        out.align(4);
        out.put_u32(size(4 + 24 * body.clauses.len())? << 8 | FAT_EXCEPTION_SECTION);
    }
    for clause in &body.clauses {
        let (kind, detail) = match clause.kind {
            Handler::Catch(ty) => (0, metadata.operand_token(ty, &body.pool)?),
            Handler::Filter(start) => (1, start),
            Handler::Finally => (2, 0),
            Handler::Fault => (4, 0),
        };
        out.put_u32(kind);
        for (start, end) in [clause.protected, clause.handler] {
            out.put_u32(start);
            out.put_u32(end - start);
        }
        out.put_u32(detail);
    }
    Ok(address)
}
