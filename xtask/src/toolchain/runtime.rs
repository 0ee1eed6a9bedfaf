//! Building `Jscil.Runtime.dll` from the sources in `runtime/`.

use std::path::{Path, PathBuf};

use anyhow::Result;

use super::{csharp, files, process, root, weaver};

/// The runtime's file name.
pub const FILE_NAME: &str = "Jscil.Runtime.dll";

/// The committed build, which the `jscil` package embeds.
pub fn prebuilt() -> PathBuf {
    root().join("runtime/prebuilt").join(FILE_NAME)
}

/// A build of the current sources.
///
/// Builds are kept under `.tools/` by the hash of their inputs. Cargo does not watch them, so a change to the C# costs no
/// Rust rebuild.
pub fn fresh() -> Result<PathBuf> {
    let folder = root().join("runtime");
    let mut inputs = files::list(&folder)?;
    inputs.retain(|path| is_resource(path) || (path.ends_with(".cs") && !path.starts_with("tests/")));

    let mut parts: Vec<Vec<u8>> = vec![include_bytes!("runtime.rs").into(), include_bytes!("csharp.rs").into()];
    parts.push(weaver::fingerprint()?.into_bytes());
    for path in &inputs {
        parts.extend([path.clone().into_bytes(), files::read(&folder.join(path))?]);
    }
    let built = files::cached("runtime", &files::fingerprint(parts), |out| build(&inputs, &out.join(FILE_NAME)))?;
    Ok(built.join(FILE_NAME))
}

fn is_resource(path: &str) -> bool {
    path.starts_with("Resources/")
}

fn build(inputs: &[String], output: &Path) -> Result<()> {
    let mut command = csharp::compiler()?;
    // Relative paths in a fixed order keep the checkout's location out of the result.
    command.current_dir(root()).arg("-target:library").arg(format!("-out:{}", output.display()));
    command.args(inputs.iter().map(|path| match path.rsplit_once('/') {
        Some((_, name)) if is_resource(path) => format!("-resource:runtime/{path},{name}"),
        _ => format!("runtime/{path}"),
    }));
    process::read(&mut command)?;
    weaver::weave(output)
}

#[cfg(test)]
mod tests {
    use super::*;

    /// The weaver could damage a method that no other test reaches.
    #[test]
    fn every_method_is_valid_cil() {
        let mut command = std::process::Command::new("mono");
        let outcome = process::capture(command.arg("--compile-all").arg(fresh().unwrap()), process::PATIENCE).unwrap();
        assert!(outcome.succeeded() && !outcome.stdout.contains("failed"), "{outcome}");
    }
}
