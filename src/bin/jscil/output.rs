//! Writing a program's files so that a failure leaves the previous ones whole.

use std::borrow::Cow;
use std::io::Write;
use std::path::{Path, PathBuf};
use std::{env, fs};

use jscil::Assembly;
use tempfile::TempPath;

use crate::Failure;

/// The files of one build.
pub struct Output<'a> {
    assembly: &'a Assembly,
    dll: PathBuf,
    /// What goes with the DLL.
    companions: Vec<(PathBuf, Cow<'a, [u8]>)>,
}

impl<'a> Output<'a> {
    pub fn new(assembly: &'a Assembly, folder: &Path) -> Result<Self, Failure> {
        let path = |extension: &str| folder.join(format!("{}.{extension}", assembly.file_stem));
        let mut companions = vec![
            (folder.join(jscil::RUNTIME_FILE_NAME), runtime()?),
            (path("runtimeconfig.json"), assembly.runtime_config().into_bytes().into()),
        ];
        companions.extend(assembly.pdb.as_ref().map(|pdb| (path("pdb"), pdb.into())));
        Ok(Self { assembly, dll: path("dll"), companions })
    }

    /// Adds a rule, in the syntax that Make and Ninja read, that makes the DLL depend on each input.
    pub fn add_depfile(&mut self, path: &Path) -> Result<(), Failure> {
        if self.files().any(|(other, _)| other == path) {
            return Err(Failure::Other(format!("the depfile {} is also another output", path.display())));
        }
        let mut rule = depfile_word(&self.dll)? + ":";
        for input in &self.assembly.inputs {
            rule = rule + " " + &depfile_word(input)?;
        }
        self.companions.push((path.to_owned(), (rule + "\n").into_bytes().into()));
        Ok(())
    }

    /// Writes every file under a temporary name and only then renames them, the DLL last. Returns the DLL's path.
    pub fn write(self) -> Result<PathBuf, Failure> {
        let mut staged = Vec::new();
        for (path, bytes) in self.files() {
            // The runtime is shared with whatever else was built here, and may be in use.
            if !(path.ends_with(jscil::RUNTIME_FILE_NAME) && fs::read(path).is_ok_and(|present| present == bytes)) {
                staged.push((stage(path, bytes).map_err(Failure::io("write", path))?, path));
            }
        }
        // Only now that every folder exists can each path be resolved.
        staged.iter().try_for_each(|(_, path)| self.check_replaceable(path))?;
        for (temporary, path) in staged {
            temporary.persist(path).map_err(|failure| Failure::io("write", path)(failure.error))?;
        }
        Ok(self.dll)
    }

    fn files(&self) -> impl Iterator<Item = (&Path, &[u8])> {
        let companions = self.companions.iter().map(|(path, bytes)| (path.as_path(), bytes.as_ref()));
        companions.chain([(self.dll.as_path(), self.assembly.dll.as_slice())])
    }

    fn check_replaceable(&self, path: &Path) -> Result<(), Failure> {
        let Ok(existing) = path.canonicalize() else { return Ok(()) };
        let obstacle = if !existing.is_file() {
            "it is not a regular file"
        } else if self.assembly.inputs.iter().any(|input| input.canonicalize().is_ok_and(|input| input == existing)) {
            "it is one of the program's sources"
        } else {
            return Ok(());
        };
        Err(Failure::Other(format!("cannot overwrite {}: {obstacle}", path.display())))
    }
}

/// Spells a path so that Make and Ninja read it as one name, and never as syntax.
fn depfile_word(path: &Path) -> Result<String, Failure> {
    let text = path.to_str().filter(|text| !text.contains(|c: char| c.is_control() || ";|".contains(c)));
    let text = text.ok_or_else(|| Failure::Other(format!("a depfile has no way to write the path {path:?}")))?;
    let text = text.replace('$', "$$").replace('#', "\\#").replace(' ', "\\ ");
    // Both read the colon of a drive as it is.
    Ok(if cfg!(windows) { text } else { text.replace(':', "\\:") })
}

fn runtime() -> Result<Cow<'static, [u8]>, Failure> {
    match env::var_os("JSCIL_RUNTIME").filter(|path| !path.is_empty()) {
        Some(path) => fs::read(&path).map(Cow::Owned).map_err(Failure::io("read JSCIL_RUNTIME,", path.as_ref())),
        None => Ok(jscil::RUNTIME.into()),
    }
}

/// Writes `bytes` to a temporary file beside `path`, from where a rename is atomic.
fn stage(path: &Path, bytes: &[u8]) -> std::io::Result<TempPath> {
    let folder = path.parent().filter(|folder| !folder.as_os_str().is_empty()).unwrap_or(Path::new("."));
    fs::create_dir_all(folder)?;
    // Made as any new file is, since a temporary file's own permissions would hide it from other users.
    let mut file = tempfile::Builder::new().prefix(".jscil-").make_in(folder, |path| fs::File::create_new(path))?;
    file.write_all(bytes)?;
    Ok(file.into_temp_path())
}
