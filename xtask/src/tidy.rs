//! `cargo xtask tidy`: conventions that a program can check.

use anyhow::{Context, Result, ensure};
use serde_json::Value;
use xtask::toolchain::process;

use crate::{cargo, runtime};

/// The compiler's crates, each with those that it may depend on. A new edge is a change to the architecture.
const EDGES: [(&str, &[&str]); 9] = [
    ("hir", &[]),
    ("metadata", &[]),
    ("frontend", &["hir"]),
    ("abi", &["hir"]),
    ("planner", &["hir", "abi"]),
    ("lir", &["hir", "abi", "planner"]),
    ("clr", &["hir", "abi", "planner", "metadata"]),
    ("emit-legacy", &["hir", "abi", "planner", "metadata", "clr"]),
    ("emit-ir", &["hir", "abi", "planner", "metadata", "clr", "lir"]),
];

pub fn run() -> Result<()> {
    check_edges()?;
    unicode(true)?;
    runtime::run(&runtime::Arguments { check: true, path: false })
}

/// Runs the generator of the Unicode tables, which is a workspace of its own.
pub fn unicode(check: bool) -> Result<()> {
    let arguments = ["run", "--quiet", "--locked", "--manifest-path", "xtask/unicode/Cargo.toml", "--"];
    process::run(cargo::command().args(arguments).args(check.then_some("--check")))
}

fn check_edges() -> Result<()> {
    let metadata = process::read(cargo::command().args(["metadata", "--no-deps", "--format-version=1"]))?;
    let metadata: Value = serde_json::from_str(&metadata)?;
    let mut forbidden = Vec::new();
    for package in metadata["packages"].as_array().context("Cargo lists packages")? {
        let name = package["name"].as_str().context("a package has a name")?;
        for dependency in package["dependencies"].as_array().context("Cargo lists dependencies")? {
            let target = dependency["name"].as_str().context("a dependency has a name")?;
            // Tests may use any crate to make their input.
            if dependency["kind"] != "dev" && !is_allowed(name, target) {
                forbidden.push(format!("{name} -> {target}"));
            }
        }
    }
    ensure!(forbidden.is_empty(), "these dependencies are not allowed: {}", forbidden.join(", "));
    Ok(())
}

fn is_allowed(package: &str, dependency: &str) -> bool {
    if dependency.starts_with("oxc") {
        return package == "jscil-frontend";
    }
    if dependency.starts_with("xtask") {
        return package.starts_with("xtask");
    }
    match (package.strip_prefix("jscil-"), dependency.strip_prefix("jscil-")) {
        (Some(from), Some(to)) => EDGES.iter().any(|(name, allowed)| *name == from && allowed.contains(&to)),
        (Some(_), None) => dependency != "jscil",
        (None, _) => true,
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_workspace_keeps_to_its_edges() {
        check_edges().unwrap();
    }

    #[test]
    fn edges_outside_the_architecture_are_refused() {
        assert!(is_allowed("jscil-emit-ir", "jscil-lir"));
        assert!(!is_allowed("jscil-emit-legacy", "jscil-lir"));
        assert!(!is_allowed("jscil-abi", "oxc_span"));
        assert!(!is_allowed("jscil-unlisted", "jscil-hir"));
        assert!(!is_allowed("jscil", "xtask"));
    }
}
