//! Lets the resolver reach a borrowed loader.
//!
//! The resolver's file system must be `'static`. So it holds only a channel, and the thread that called
//! [`load`](crate::load), which would otherwise wait, answers at the other end.

use std::io;
use std::path::{Path, PathBuf};
use std::sync::mpsc::{self, Receiver, Sender};

use oxc_resolver::{FileMetadata, FileSystem, ResolveError};

use crate::input::Files;
use crate::loader::PathKind;

type Question = Box<dyn FnOnce(Files<'_>) + Send>;

pub(crate) struct Relay(Sender<Question>);

pub(crate) struct Questions(Receiver<Question>);

impl Relay {
    pub fn new() -> (Self, Questions) {
        let (sender, receiver) = mpsc::channel();
        (Self(sender), Questions(receiver))
    }

    fn ask<T: Send + 'static>(&self, path: &Path, question: fn(Files<'_>, &Path) -> Option<T>) -> io::Result<T> {
        let (path, (reply, answer)) = (path.to_owned(), mpsc::sync_channel(1));
        // Either end is gone only if its thread has panicked, which `load` passes on.
        self.0.send(Box::new(move |files| drop(reply.send(question(files, &path))))).ok();
        answer.recv().ok().flatten().ok_or_else(|| io::ErrorKind::NotFound.into())
    }
}

impl Questions {
    /// Returns when the relay is dropped.
    pub fn answer(self, files: Files<'_>) {
        self.0.into_iter().for_each(|question| question(files));
    }
}

impl FileSystem for Relay {
    /// A file system with no files.
    fn new() -> Self {
        Self(mpsc::channel().0)
    }

    fn read(&self, path: &Path) -> io::Result<Vec<u8>> {
        self.read_to_string(path).map(String::into_bytes)
    }

    /// The resolver would skip a `package.json` that cannot be decoded, so it gets an empty one, which it rejects.
    fn read_to_string(&self, path: &Path) -> io::Result<String> {
        self.ask(path, |files, path| {
            (files.kind(path)? == PathKind::File).then(|| files.read_text(&files.outer(path)).unwrap_or_default())
        })
    }

    fn metadata(&self, path: &Path) -> io::Result<FileMetadata> {
        let kind = self.ask(path, |files, path| files.kind(path))?;
        Ok(FileMetadata::new(kind == PathKind::File, kind == PathKind::Folder, false))
    }

    // Links are followed after resolution, by the loader.

    fn symlink_metadata(&self, path: &Path) -> io::Result<FileMetadata> {
        self.metadata(path)
    }

    fn read_link(&self, path: &Path) -> Result<PathBuf, ResolveError> {
        Err(ResolveError::PathNotSupported(path.to_owned()))
    }

    fn canonicalize(&self, path: &Path) -> io::Result<PathBuf> {
        Ok(path.to_owned())
    }
}
