//! Running `xtask/weaver`, which rewrites the CIL that `mcs` makes of the runtime.

use std::fs;
use std::path::{Path, PathBuf};

use anyhow::Result;

use super::{Clr, csharp, files, process, root};

/// Mono's own copy of the library that reads and writes assemblies.
const CECIL: &str = "gac/Mono.Cecil/0.11.0.0__0738eb9f132ed756/Mono.Cecil.dll";

fn sources() -> [PathBuf; 3] {
    ["Weaver.cs", "Paster.cs", "Bodies.cs"].map(|name| root().join("xtask/weaver").join(name))
}

/// Changes whenever the weaver does.
pub(super) fn fingerprint() -> Result<String> {
    Ok(files::fingerprint(sources().iter().map(|source| files::read(source)).collect::<Result<Vec<_>>>()?))
}

/// Rewrites an assembly in place.
pub(super) fn weave(assembly: &Path) -> Result<()> {
    let cecil = csharp::mono_library(CECIL)?;
    let build = |folder: &Path| csharp::build_program(&sources(), &[cecil], &folder.join("Weaver.exe"));
    let weaver = files::cached("weaver", &fingerprint()?, build)?.join("Weaver.exe");
    let (woven, references) = (assembly.with_extension("woven"), csharp::mono_library(csharp::REFERENCE_FOLDER)?);
    process::read(Clr::Mono.command(&weaver)?.arg(assembly).arg(&woven).arg(references))?;
    Ok(fs::rename(woven, assembly)?)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn pasting_removes_calls_and_changes_no_result() {
        let folder = tempfile::tempdir().unwrap();
        let program = folder.path().join("Sample.exe");
        csharp::build_program(&[root().join("xtask/weaver/Sample.cs")], &[], &program).unwrap();
        let output = |clr: Clr| process::read(&mut clr.command(&program).unwrap()).unwrap();
        let expected = output(Clr::Dotnet);

        weave(&program).unwrap();
        assert_eq!([output(Clr::Dotnet), output(Clr::Mono)], [expected.clone(), expected]);
        let listing = process::read(std::process::Command::new("monodis").arg(&program)).unwrap();
        let is_called = |name| listing.lines().any(|line| line.contains(" call") && line.contains(name));
        assert_eq!(["::get_IsSmall", "::Twice", "::Pick", "::Bump"].map(is_called), [false, false, false, true]);
    }
}
