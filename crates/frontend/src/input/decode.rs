//! Bytes to text. A file is UTF-8, unless a byte-order mark says that it is UTF-16. Nothing is guessed.

use oxc_span::Span;

use crate::diagnostic::{Code, Diagnostic, Reporter};

const HINT: &str = "save the file as UTF-8";

/// The text of a file, without its byte-order mark.
pub(crate) fn decode(mut bytes: Vec<u8>, path: &str) -> Result<String, Box<Diagnostic>> {
    let refuse = |message: &str| Err(failure(path, "", 0, message.to_owned()));
    match bytes[..] {
        [0xFF, 0xFE, 0, 0, ..] | [0, 0, 0xFE, 0xFF, ..] => return refuse("the file's encoding is UTF-32"),
        [0xFF, 0xFE, ref rest @ ..] => return decode_utf16(rest, u16::from_le_bytes, path),
        [0xFE, 0xFF, ref rest @ ..] => return decode_utf16(rest, u16::from_be_bytes, path),
        [0xEF, 0xBB, 0xBF, ..] => drop(bytes.drain(..3)),
        [1..=0xFF, 0, _, 0, ..] | [0, 1..=0xFF, 0, _, ..] => {
            return refuse("the file's encoding seems to be UTF-16, but it has no byte-order mark");
        }
        _ => {}
    }
    String::from_utf8(bytes).map_err(|error| {
        let (bytes, offset) = (error.as_bytes(), error.utf8_error().valid_up_to());
        let message = format!("the file's encoding is not UTF-8: byte 0x{:02X} is not valid here", bytes[offset]);
        failure(path, &String::from_utf8_lossy(bytes), offset, message)
    })
}

fn decode_utf16(bytes: &[u8], unit: fn([u8; 2]) -> u16, path: &str) -> Result<String, Box<Diagnostic>> {
    let (pairs, rest) = bytes.as_chunks();
    let mut text = String::with_capacity(pairs.len());
    for character in char::decode_utf16(pairs.iter().copied().map(unit)) {
        text.push(character.map_err(|error| {
            let surrogate = error.unpaired_surrogate();
            let message = format!("the file's UTF-16 encoding is broken: surrogate 0x{surrogate:04X} has no partner");
            failure(path, &text, text.len(), message)
        })?);
    }
    if !rest.is_empty() {
        let message = "the file's UTF-16 encoding is broken: it ends in the middle of a character";
        return Err(failure(path, &text, text.len(), message.to_owned()));
    }
    Ok(text)
}

fn failure(path: &str, text: &str, offset: usize, message: String) -> Box<Diagnostic> {
    let mut reporter = Reporter::new(path, text);
    let span = Span::sized(offset as u32, char::REPLACEMENT_CHARACTER.len_utf8() as u32);
    reporter.report(Code::Encoding, span, message, Some(HINT));
    reporter.finish().remove(0).into()
}
