//! Paths as text. Nothing here looks at a file.

use std::path::{Component, Path, PathBuf};

/// A path from the root, with no `.` or `..`.
pub(crate) fn absolute(path: &Path) -> PathBuf {
    let rooted = std::path::absolute(path).unwrap_or_else(|_| Path::new("/").join(path));
    let mut result = PathBuf::new();
    for component in rooted.components() {
        if component == Component::ParentDir {
            result.pop();
        } else {
            result.push(component);
        }
    }
    result
}

/// The way from one absolute path to another, which stays absolute if it is on another drive.
pub(crate) fn relative(from: &Path, to: &Path) -> PathBuf {
    let shared = from.components().zip(to.components()).take_while(|(a, b)| a == b).count();
    if shared == 0 {
        return to.to_owned();
    }
    let up = from.components().skip(shared).map(|_| Component::ParentDir);
    let way: PathBuf = up.chain(to.components().skip(shared)).collect();
    if way.as_os_str().is_empty() { ".".into() } else { way }
}

/// A path with forward slashes on every system.
pub(crate) fn slashed(path: &Path) -> String {
    path.to_string_lossy().replace(std::path::MAIN_SEPARATOR, "/")
}

/// A file's extension in lower case, without the dot.
pub(crate) fn extension(path: &Path) -> String {
    path.extension().unwrap_or_default().to_string_lossy().to_ascii_lowercase()
}
