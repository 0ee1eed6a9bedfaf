//! Where source files come from.

use std::collections::BTreeMap;
use std::fs::{self, File};
use std::io::{self, Read};
use std::ops::Bound;
use std::path::{Path, PathBuf};

use crate::input::{limits, paths};

/// What is at a path.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum PathKind {
    /// Something that can be read.
    File,
    /// Something that may hold files.
    Folder,
}

/// Supplies the bytes of source files and of `package.json` files.
///
/// The paths that it is given are relative if the first entry's is, and otherwise absolute.
pub trait Loader: Sync {
    /// Reads a whole file.
    fn read(&self, path: &Path) -> io::Result<Vec<u8>>;

    /// What is at a path, if anything. By default, whatever cannot be read is taken for a folder.
    fn kind(&self, path: &Path) -> Option<PathKind> {
        Some(if self.read(path).is_ok() { PathKind::File } else { PathKind::Folder })
    }

    /// The one path of a file that has several, as through symbolic links. It is the identity of a module.
    fn canonicalize(&self, path: &Path) -> PathBuf {
        path.to_owned()
    }
}

/// Reads files from disk.
#[derive(Clone, Copy, Debug, Default)]
pub struct FileSystemLoader;

impl Loader for FileSystemLoader {
    fn read(&self, path: &Path) -> io::Result<Vec<u8>> {
        // One byte past the limit is enough to refuse a file, which may be a device that never ends.
        let mut bytes = Vec::new();
        File::open(path)?.take(limits::FILE_BYTES as u64 + 1).read_to_end(&mut bytes)?;
        Ok(bytes)
    }

    fn kind(&self, path: &Path) -> Option<PathKind> {
        let metadata = fs::metadata(path).ok()?;
        Some(if metadata.is_dir() { PathKind::Folder } else { PathKind::File })
    }

    fn canonicalize(&self, path: &Path) -> PathBuf {
        let Ok(real) = fs::canonicalize(path) else { return path.to_owned() };
        // Windows answers in a form that never equals the working directory's.
        let plain = real.to_str().and_then(|text| text.strip_prefix(r"\\?\")).filter(|text| !text.starts_with("UNC"));
        plain.map(PathBuf::from).unwrap_or(real)
    }
}

/// Serves files from memory. A relative path is relative to the working directory, though nothing is read from there.
#[derive(Clone, Debug, Default)]
pub struct MemoryLoader {
    files: BTreeMap<PathBuf, Vec<u8>>,
}

impl MemoryLoader {
    /// Makes a loader with no files.
    pub fn new() -> Self {
        Self::default()
    }

    /// Adds or replaces a file.
    #[must_use]
    pub fn with_file(mut self, path: impl Into<PathBuf>, contents: impl Into<Vec<u8>>) -> Self {
        self.files.insert(paths::absolute(&path.into()), contents.into());
        self
    }
}

impl Loader for MemoryLoader {
    fn read(&self, path: &Path) -> io::Result<Vec<u8>> {
        self.files.get(&paths::absolute(path)).cloned().ok_or_else(|| io::ErrorKind::NotFound.into())
    }

    fn kind(&self, path: &Path) -> Option<PathKind> {
        let path = paths::absolute(path);
        // Paths are ordered by their components, so the files in a folder come directly after it.
        let (next, _) = self.files.range::<Path, _>((Bound::Included(&*path), Bound::Unbounded)).next()?;
        next.starts_with(&path).then(|| if *next == path { PathKind::File } else { PathKind::Folder })
    }
}
