//! The PE file around the metadata (II.25): an IL-only DLL for any processor.
//!
//! ```text
//! headers | .text: import address table, CLI header, bodies and field data, resources, metadata,
//!                  debug directory, import table, entry stub | .reloc
//! ```

use sha2::{Digest, Sha256};

use super::bytes::{Put, size};
use super::pdb::Pdb;
use super::root::{Root, content_id};
use crate::Error;

const IMAGE_BASE: u32 = 0x1000_0000;
const FILE_ALIGNMENT: u32 = 0x200;
const SECTION_ALIGNMENT: u32 = 0x2000;
/// The headers fill one unit of file alignment, and `.text` follows them.
const HEADERS_SIZE: u32 = FILE_ALIGNMENT;
const TEXT_ADDRESS: u32 = SECTION_ALIGNMENT;
const PE_SIGNATURE_OFFSET: u32 = 0x80;
const TIME_STAMP_OFFSET: usize = PE_SIGNATURE_OFFSET as usize + 8;

const IMPORT_ADDRESS_TABLE: Extent = Extent { address: TEXT_ADDRESS, size: 8 };
const CLI_HEADER: Extent = Extent { address: TEXT_ADDRESS + IMPORT_ADDRESS_TABLE.size, size: 72 };
const IL_ONLY: u32 = 0x1;

/// A range of the loaded image.
#[derive(Clone, Copy, Default)]
struct Extent {
    address: u32,
    size: u32,
}

/// The file up to the current end of `.text`. Room for the headers is reserved, so that nothing is copied later.
pub(super) struct Text {
    pub bytes: Vec<u8>,
}

/// What goes into the image after the method bodies.
pub(super) struct Contents<'a> {
    pub root: &'a Root,
    pub resources: &'a [u8],
    pub entry_point: u32,
    pub pdb: Option<&'a Pdb>,
}

/// Where the headers point.
struct Directories {
    text: Extent,
    imports: Extent,
    debug: Extent,
    relocations: Extent,
    entry_stub: u32,
}

impl Text {
    pub fn new() -> Self {
        Self { bytes: vec![0; file_offset(CLI_HEADER.address + CLI_HEADER.size)] }
    }

    /// Aligns the end and returns its relative virtual address.
    pub fn next_address(&mut self, alignment: usize) -> Result<u32, Error> {
        self.bytes.align(alignment);
        size(self.bytes.len() + (TEXT_ADDRESS - HEADERS_SIZE) as usize)
    }

    /// Appends data and returns its relative virtual address.
    pub fn append(&mut self, data: &[u8], alignment: usize) -> Result<u32, Error> {
        let address = self.next_address(alignment)?;
        self.bytes.extend_from_slice(data);
        Ok(address)
    }

    fn append_extent(&mut self, data: &[u8]) -> Result<Extent, Error> {
        if data.is_empty() {
            return Ok(Extent::default());
        }
        Ok(Extent { address: self.append(data, 8)?, size: size(data.len())? })
    }

    fn patch(&mut self, offset: usize, data: &[u8]) {
        self.bytes[offset..][..data.len()].copy_from_slice(data);
    }
}

pub(super) fn write(mut text: Text, contents: &Contents<'_>) -> Result<Vec<u8>, Error> {
    let resources = text.append_extent(contents.resources)?;
    let metadata = text.append_extent(&contents.root.bytes)?;
    text.patch(file_offset(CLI_HEADER.address), &cli_header(metadata, resources, contents.entry_point));
    let debug = append_debug_directory(&mut text, contents.pdb)?;
    let imports = append_imports(&mut text)?;

    // The stub is `jmp [_CorDllMain]`, padded so that its operand, the only absolute address, is aligned.
    let entry_stub = text.append(&[0, 0, 0xff, 0x25], 4)? + 2;
    let operand = text.append(&(IMAGE_BASE + IMPORT_ADDRESS_TABLE.address).to_le_bytes(), 4)?;
    let text_end = text.next_address(1)?;

    text.bytes.align(FILE_ALIGNMENT as usize);
    const HIGH_LOW_FIXUP: u32 = 0x3000;
    put_words(&mut text.bytes, &[operand & !0xfff, 12, HIGH_LOW_FIXUP | operand & 0xfff]);
    text.bytes.align(FILE_ALIGNMENT as usize);

    let directories = Directories {
        text: Extent { address: TEXT_ADDRESS, size: text_end - TEXT_ADDRESS },
        imports,
        debug,
        relocations: Extent { address: text_end.next_multiple_of(SECTION_ALIGNMENT), size: 12 },
        entry_stub,
    };
    text.patch(0, &headers(&directories));

    let (module_id, stamp) = content_id(&Sha256::digest(&text.bytes).into());
    text.patch(file_offset(metadata.address) + contents.root.first_stream, &module_id);
    text.patch(TIME_STAMP_OFFSET, &stamp.to_le_bytes());
    Ok(text.bytes)
}

fn file_offset(address: u32) -> usize {
    (address - TEXT_ADDRESS + HEADERS_SIZE) as usize
}

fn put_words(out: &mut Vec<u8>, words: &[u32]) {
    words.iter().for_each(|&word| out.put_u32(word));
}

fn put_halves(out: &mut Vec<u8>, halves: &[u16]) {
    halves.iter().for_each(|&half| out.put_u16(half));
}

/// II.25.3.3. The fields after the resources stay zero.
fn cli_header(metadata: Extent, resources: Extent, entry_point: u32) -> Vec<u8> {
    let mut out = Vec::new();
    out.put_u32(CLI_HEADER.size);
    put_halves(&mut out, &[2, 5]);
    put_words(&mut out, &[metadata.address, metadata.size, IL_ONLY, entry_point, resources.address, resources.size]);
    out
}

/// Names the PDB, if there is one, and says that the time stamp is a content hash.
fn append_debug_directory(text: &mut Text, pdb: Option<&Pdb>) -> Result<Extent, Error> {
    const CODE_VIEW: u32 = 2;
    const REPRODUCIBLE: u32 = 16;
    const PDB_CHECKSUM: u32 = 19;
    const PORTABLE_PDB_VERSION: u32 = 0x504d_0100;

    let mut directory = Vec::new();
    if let Some(pdb) = pdb {
        let (guid, stamp) = content_id(&pdb.checksum);
        let age = 1u32.to_le_bytes();
        let code_view = [b"RSDS", &guid[..], &age, pdb.file_name.as_bytes(), b"\0"].concat();
        let checksum = [b"SHA256\0", &pdb.checksum[..]].concat();
        for (stamp, version, kind, data) in
            [(stamp, PORTABLE_PDB_VERSION, CODE_VIEW, code_view), (0, 1, PDB_CHECKSUM, checksum)]
        {
            let data = text.append_extent(&data)?;
            let offset = size(file_offset(data.address))?;
            put_words(&mut directory, &[0, stamp, version, kind, data.size, data.address, offset]);
        }
    }
    put_words(&mut directory, &[0, 0, 0, REPRODUCIBLE, 0, 0, 0]);
    text.append_extent(&directory)
}

/// The import of `_CorDllMain` (II.25.3.1).
fn append_imports(text: &mut Text) -> Result<Extent, Error> {
    let hint_and_name = text.append(b"\0\0_CorDllMain\0", 4)?;
    let library = text.append(b"mscoree.dll\0", 2)?;
    let mut thunks = Vec::new();
    put_words(&mut thunks, &[hint_and_name, 0]);
    text.patch(file_offset(IMPORT_ADDRESS_TABLE.address), &thunks);
    let lookup_table = text.append(&thunks, 4)?;

    let mut table = Vec::new();
    put_words(&mut table, &[lookup_table, 0, 0, library, IMPORT_ADDRESS_TABLE.address]);
    put_words(&mut table, &[0; 5]);
    text.append_extent(&table)
}

/// II.25.2 and the section headers of II.25.3.
fn headers(directories: &Directories) -> Vec<u8> {
    const I386: u16 = 0x14c;
    const OPTIONAL_HEADER_SIZE: u16 = 224;
    const EXECUTABLE_LARGE_ADDRESS_AWARE_DLL: u16 = 0x2022;
    const PE32: u16 = 0x10b;
    const CONSOLE_SUBSYSTEM: u16 = 3;
    const DYNAMIC_BASE_NX_NO_SEH_TERMINAL_AWARE: u16 = 0x8540;
    const CODE_EXECUTE_READ: u32 = 0x6000_0020;
    const DATA_DISCARDABLE_READ: u32 = 0x4200_0040;

    let &Directories { text, imports, debug, relocations, entry_stub } = directories;
    let text_file_size = text.size.next_multiple_of(FILE_ALIGNMENT);
    let mut out = dos_header();
    out.extend_from_slice(b"PE\0\0");
    put_halves(&mut out, &[I386, 2]);
    // The time stamp, and no symbol table.
    put_words(&mut out, &[0, 0, 0]);
    put_halves(&mut out, &[OPTIONAL_HEADER_SIZE, EXECUTABLE_LARGE_ADDRESS_AWARE_DLL]);

    // The linker version; then the sizes of code, data and zeroed data; the entry; the bases of code and data.
    put_halves(&mut out, &[PE32, 6]);
    put_words(&mut out, &[text_file_size, FILE_ALIGNMENT, 0, entry_stub, text.address, relocations.address]);
    put_words(&mut out, &[IMAGE_BASE, SECTION_ALIGNMENT, FILE_ALIGNMENT]);
    // The versions of the system, the image and the subsystem.
    put_halves(&mut out, &[4, 0, 0, 0, 4, 0]);
    put_words(&mut out, &[0, relocations.address + SECTION_ALIGNMENT, HEADERS_SIZE, 0]);
    put_halves(&mut out, &[CONSOLE_SUBSYSTEM, DYNAMIC_BASE_NX_NO_SEH_TERMINAL_AWARE]);
    // The stack's and the heap's reserve and commit; the loader flags; the number of directories.
    put_words(&mut out, &[0x10_0000, 0x1000, 0x10_0000, 0x1000, 0, 16]);

    let mut table = [Extent::default(); 16];
    (table[1], table[5], table[6], table[12], table[14]) =
        (imports, relocations, debug, IMPORT_ADDRESS_TABLE, CLI_HEADER);
    table.iter().for_each(|extent| put_words(&mut out, &[extent.address, extent.size]));

    for (name, extent, file_size, offset, flags) in [
        (b".text\0\0\0", text, text_file_size, HEADERS_SIZE, CODE_EXECUTE_READ),
        (b".reloc\0\0", relocations, FILE_ALIGNMENT, HEADERS_SIZE + text_file_size, DATA_DISCARDABLE_READ),
    ] {
        out.extend_from_slice(name);
        put_words(&mut out, &[extent.size, extent.address, file_size, offset, 0, 0, 0, flags]);
    }
    out
}

/// The fixed bytes of II.25.2.1.
fn dos_header() -> Vec<u8> {
    let mut out = b"MZ".to_vec();
    put_halves(&mut out, &[0x90, 3, 0, 4, 0, 0xffff, 0, 0xb8, 0, 0, 0, 0x40]);
    out.resize(0x3c, 0);
    out.put_u32(PE_SIGNATURE_OFFSET);
    out.extend_from_slice(b"\x0e\x1f\xba\x0e\x00\xb4\x09\xcd\x21\xb8\x01\x4c\xcd\x21");
    out.extend_from_slice(b"This program cannot be run in DOS mode.\r\r\n$");
    out.resize(PE_SIGNATURE_OFFSET as usize, 0);
    out
}
