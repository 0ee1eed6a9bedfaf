//! The portable PDB: a second metadata root whose tables describe the methods of the first.

use sha2::{Digest, Sha256};

use super::bytes::{Put, size};
use super::heaps::Heaps;
use super::root::{self, content_id};
use super::tables::{self, Table, Tables};
use crate::module::check_name;
use crate::{Body, DocumentHandle, Error, Module, SequencePoint, SourceSpan};

/// 8829d00f-11b8-4213-878b-770e8597ac16.
const SHA256_GUID: [u8; 16] =
    [0x0f, 0xd0, 0x29, 0x88, 0xb8, 0x11, 0x13, 0x42, 0x87, 0x8b, 0x77, 0x0e, 0x85, 0x97, 0xac, 0x16];
/// The next line, 0xfeefee, means "hidden".
const MAX_LINE: u32 = 0xfe_efed;
const MAX_COLUMN: u32 = 0xfffe;
/// A GUID and a time stamp.
const ID_SIZE: usize = 20;

pub(super) struct Pdb {
    pub file_name: String,
    pub bytes: Vec<u8>,
    /// The hash of `bytes` with the id zeroed; the id derives from it.
    pub checksum: [u8; 32],
}

/// `local_signatures` has a token for each defined method, and `described` holds the assembly's tables.
pub(super) fn write(
    module: &Module,
    bodies: &[Option<Body>],
    local_signatures: &[u32],
    described: &Tables,
    entry_point: u32,
) -> Result<Pdb, Error> {
    let mut writer = Writer { tables: Tables::new(), heaps: Heaps::new() };
    writer.documents(module)?;
    let imports = writer.tables.add(Table::ImportScope, &[0, 0])?;
    let mut methods = module.defined_methods().zip(local_signatures);
    for row in 1..=described.counts[Table::MethodDef as usize] {
        match methods.next().and_then(|(method, &locals)| Some((bodies[method.index()].as_ref()?, locals))) {
            Some((body, locals)) => {
                writer.method(body, locals)?;
                writer.scopes(body, row, imports)?;
            }
            None => drop(writer.tables.add(Table::MethodDebugInformation, &[0, 0])?),
        }
    }

    let mut header = vec![0; ID_SIZE];
    header.put_u32(entry_point);
    tables::put_counts_mask(&mut header, &described.counts);
    tables::put_counts(&mut header, &described.counts);
    let heaps = &writer.heaps;
    let tables = writer.tables.stream(heaps, 1 << Table::LocalScope as u8, &described.counts)?;
    let streams = [
        ("#Pdb", &header),
        ("#~", &tables),
        ("#Strings", &heaps.strings),
        ("#US", &heaps.user_strings),
        ("#GUID", &heaps.guids),
        ("#Blob", &heaps.blobs),
    ];
    let mut root = root::write("PDB v1.0", &streams)?;
    let checksum = Sha256::digest(&root.bytes).into();
    let (guid, stamp) = content_id(&checksum);
    root.bytes[root.first_stream..][..ID_SIZE].copy_from_slice(&[&guid[..], &stamp.to_le_bytes()].concat());
    Ok(Pdb { file_name: format!("{}.pdb", module.name()), bytes: root.bytes, checksum })
}

struct Writer<'a> {
    tables: Tables,
    heaps: Heaps<'a>,
}

impl<'a> Writer<'a> {
    fn documents(&mut self, module: &Module) -> Result<(), Error> {
        let algorithm = self.heaps.guid(SHA256_GUID)?;
        for (path, document) in &module.declarations.documents {
            // A name is a separator and its parts, so that paths share the blobs of their folders.
            let mut name = vec![b'/'];
            for part in path.split('/') {
                name.put_count(self.heaps.blob(part.as_bytes())? as usize)?;
            }
            let cells = [self.heaps.blob(&name)?, algorithm, self.heaps.blob(&document.sha256)?, 0];
            self.tables.add(Table::Document, &cells)?;
        }
        Ok(())
    }

    fn method(&mut self, body: &Body, locals: u32) -> Result<(), Error> {
        let mut documents = body.sequence_points.iter().filter_map(|point| Some(point.span?.document));
        let cells = match documents.next() {
            None => [0, 0],
            Some(first) => {
                let is_single = documents.all(|document| document == first);
                let mut blob = Vec::new();
                blob.put_compressed(tables::row(locals));
                if !is_single {
                    blob.put_compressed(document_row(first)?);
                }
                put_sequence_points(&mut blob, &body.sequence_points, first)?;
                [if is_single { document_row(first)? } else { 0 }, self.heaps.blob(&blob)?]
            }
        };
        self.tables.add(Table::MethodDebugInformation, &cells).map(drop)
    }

    fn scopes(&mut self, body: &'a Body, method_row: u32, imports: u32) -> Result<(), Error> {
        for scope in &body.scopes {
            let (start, end) = scope.range;
            let variables = self.tables.next_token(Table::LocalVariable)?;
            self.tables.add(Table::LocalScope, &[method_row, imports, variables, 1, start, end - start])?;
            for (local, name) in &scope.names {
                check_name(name)?;
                self.tables.add(Table::LocalVariable, &[0, local.0.into(), self.heaps.string(name)?])?;
            }
        }
        Ok(())
    }
}

fn document_row(document: DocumentHandle) -> Result<u32, Error> {
    size(document.index() + 1)
}

fn put_sequence_points(out: &mut Vec<u8>, points: &[SequencePoint], mut document: DocumentHandle) -> Result<(), Error> {
    let mut previous_offset = 0;
    let mut previous_start = None;
    for point in points {
        if let Some(span) = point.span.filter(|span| span.document != document) {
            document = span.document;
            out.push(0);
            out.put_compressed(document_row(document)?);
        }
        out.put_count((point.offset - previous_offset) as usize)?;
        previous_offset = point.offset;
        let Some(SourceSpan { start, end, .. }) = point.span.map(representable) else {
            out.extend_from_slice(&[0, 0]);
            continue;
        };
        out.put_compressed(end.0 - start.0);
        if end.0 == start.0 {
            out.put_compressed(end.1 - start.1);
        } else {
            out.put_compressed_signed(end.1.wrapping_sub(start.1).cast_signed());
        }
        if let Some((line, column)) = previous_start.replace(start) {
            out.put_compressed_signed(start.0.wrapping_sub(line).cast_signed());
            out.put_compressed_signed(start.1.wrapping_sub(column).cast_signed());
        } else {
            out.put_compressed(start.0);
            out.put_compressed(start.1);
        }
    }
    Ok(())
}

/// The nearest span that the format can hold. Minified source has columns beyond its limit, and an empty span
/// would read as a hidden one.
fn representable(span: SourceSpan) -> SourceSpan {
    let start = (span.start.0.clamp(1, MAX_LINE), span.start.1.min(MAX_COLUMN - 1));
    let end = (span.end.0.min(MAX_LINE), span.end.1.min(MAX_COLUMN)).max((start.0, start.1 + 1));
    SourceSpan { start, end, ..span }
}
