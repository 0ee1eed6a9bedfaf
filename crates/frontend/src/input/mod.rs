//! Files as people save them: their paths, their encodings, and how large they may be.

mod brackets;
mod decode;
pub(crate) mod limits;
pub(crate) mod paths;

use std::path::{Path, PathBuf};

use oxc_span::Span;
use serde::de::IgnoredAny;

pub(crate) use decode::decode;

use crate::diagnostic::{Code, Diagnostic, Reporter};
use crate::loader::{Loader, PathKind};

/// A loader as the module graph sees it: every path is absolute.
#[derive(Clone, Copy)]
pub(crate) struct Files<'a> {
    loader: &'a dyn Loader,
    /// What the loader's paths, and those in diagnostics, are relative to, unless they are absolute.
    base: Option<&'a Path>,
}

impl<'a> Files<'a> {
    pub fn new(loader: &'a dyn Loader, base: Option<&'a Path>) -> Self {
        Self { loader, base }
    }

    /// A path as the user and the loader know it.
    pub fn outer(self, path: &Path) -> PathBuf {
        self.base.map_or_else(|| path.to_owned(), |base| paths::relative(base, path))
    }

    pub fn shown(self, path: &Path) -> String {
        paths::slashed(&self.outer(path))
    }

    pub fn kind(self, path: &Path) -> Option<PathKind> {
        self.loader.kind(&self.outer(path))
    }

    /// The identity of the file at a path that the loader knows.
    pub fn identify(self, outer: &Path) -> PathBuf {
        paths::absolute(&self.loader.canonicalize(outer))
    }

    /// The text of the file at a path that the loader knows.
    pub fn read_text(self, outer: &Path) -> Result<String, Box<Diagnostic>> {
        let shown = paths::slashed(outer);
        let unreadable = |error| Diagnostic::new(Code::Unreadable, &shown, format!("cannot read the file: {error}"));
        let bytes = self.loader.read(outer).map_err(unreadable)?;
        if bytes.len() > limits::FILE_BYTES {
            let message = format!("the file is larger than {} MiB", limits::FILE_BYTES >> 20);
            return Err(Diagnostic::new(Code::Limit, &shown, message).into());
        }
        decode(bytes, &shown)
    }
}

/// Reports the first mistake in a JSON text, and says whether it is free of them. It takes no stack for nesting.
pub(crate) fn check_json(text: &str, reporter: &mut Reporter<'_>) -> bool {
    let Err(error) = serde_json::from_str::<IgnoredAny>(text) else { return true };
    let line_start: usize = text.split_inclusive('\n').take(error.line().saturating_sub(1)).map(str::len).sum();
    let offset = if error.is_eof() { text.len() } else { line_start + error.column().saturating_sub(1) };
    let described = error.to_string();
    let reason = described.rsplit_once(" at line ").map_or(described.as_str(), |(reason, _)| reason);
    reporter.report(Code::Json, Span::sized(offset as u32, 1), format!("the file is not valid JSON: {reason}"), None);
    false
}
