//! Listing, hashing and caching files.

use std::fs::{self, File};
use std::path::{Path, PathBuf};
use std::time::{Duration, SystemTime};

use anyhow::{Context, Result};
use sha2::{Digest, Sha256};

use super::tools;

/// How long an unused cache entry is kept.
const CACHE_LIFETIME: Duration = Duration::from_secs(2 * 60 * 60);

/// Every file below `folder`, as sorted relative paths with `/` separators.
pub fn list(folder: &Path) -> Result<Vec<String>> {
    let mut files = Vec::new();
    let mut pending = vec![String::new()];
    while let Some(prefix) = pending.pop() {
        let path = folder.join(&prefix);
        for entry in fs::read_dir(&path).with_context(|| format!("cannot list {}", path.display()))? {
            let entry = entry?;
            let name = format!("{prefix}{}", entry.file_name().to_string_lossy());
            if entry.file_type()?.is_dir() { pending.push(name + "/") } else { files.push(name) }
        }
    }
    files.sort();
    Ok(files)
}

/// Reads a file, naming it in the error.
pub fn read(path: &Path) -> Result<Vec<u8>> {
    fs::read(path).with_context(|| format!("cannot read {}", path.display()))
}

/// Reads a UTF-8 file, naming it in the error.
pub fn read_text(path: &Path) -> Result<String> {
    fs::read_to_string(path).with_context(|| format!("cannot read {}", path.display()))
}

/// A short name for a sequence of byte strings, to key a cache with.
pub fn fingerprint(parts: impl IntoIterator<Item = impl AsRef<[u8]>>) -> String {
    let mut hasher = Sha256::new();
    for part in parts {
        hasher.update(part.as_ref().len().to_le_bytes());
        hasher.update(part);
    }
    format!("{:x}", hasher.finalize())[..20].to_owned()
}

/// Returns the folder `.tools/<kind>/<key>`, which `fill` makes first if it is not there.
///
/// The folder appears whole or not at all, and processes that ask for the same one wait for a single `fill`. Entries of
/// the same kind that nobody has asked for lately are removed.
pub fn cached(kind: &str, key: &str, fill: impl FnOnce(&Path) -> Result<()>) -> Result<PathBuf> {
    let parent = tools().join(kind);
    fs::create_dir_all(&parent)?;
    let lock = File::create(parent.join(format!("{key}.lock")))?;
    lock.lock()?;
    lock.set_modified(SystemTime::now())?;

    let folder = parent.join(key);
    if !folder.is_dir() {
        evict(&parent)?;
        let staging = tempfile::tempdir_in(&parent)?;
        fill(staging.path())?;
        fs::rename(staging.keep(), &folder)?;
    }
    Ok(folder)
}

fn evict(parent: &Path) -> Result<()> {
    for entry in fs::read_dir(parent)? {
        let lock = entry?.path();
        let last_use = lock.metadata().and_then(|metadata| metadata.modified());
        let is_stale = last_use.is_ok_and(|time| time.elapsed().is_ok_and(|age| age > CACHE_LIFETIME));
        if is_stale && lock.extension().is_some_and(|extension| extension == "lock") {
            // Another process may be evicting too, and whoever loses that race has nothing left to do.
            fs::remove_dir_all(lock.with_extension("")).ok();
            fs::remove_file(lock).ok();
        }
    }
    Ok(())
}

/// Describes the first line at which two texts differ, if they do.
pub fn first_difference(expected: &str, actual: &str) -> Option<String> {
    let (mut expected, mut actual) = (expected.split_inclusive('\n'), actual.split_inclusive('\n'));
    let show = |line: Option<&str>| line.map_or("the end of the output".to_owned(), |line| format!("{line:?}"));
    (1..)
        .map(|number| (number, expected.next(), actual.next()))
        .take_while(|(_, expected, actual)| expected.is_some() || actual.is_some())
        .find(|(_, expected, actual)| expected != actual)
        .map(|(number, expected, actual)| {
            format!("line {number} differs\n  expected: {}\n    actual: {}", show(expected), show(actual))
        })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn texts_differ_even_in_a_final_line_break() {
        assert_eq!(first_difference("a\nb\n", "a\nb\n"), None);
        assert!(first_difference("a\nb\n", "a\nb").unwrap().starts_with("line 2 differs"));
        assert!(first_difference("a\n", "a\nb\n").unwrap().starts_with("line 2 differs"));
    }
}
