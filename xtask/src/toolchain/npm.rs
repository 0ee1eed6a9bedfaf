//! The pinned npm packages of `xtask/npm/`.

use std::fs::{self, File};
use std::path::PathBuf;
use std::process::Command;

use anyhow::Result;

use super::{files, process, root, tools};

/// Installs the packages unless they are there already, and returns their `node_modules` folder.
pub fn install() -> Result<PathBuf> {
    fs::create_dir_all(tools())?;
    let lock = File::create(tools().join("npm.lock"))?;
    lock.lock()?;

    let (manifests, modules) = (root().join("xtask/npm"), tools().join("node_modules"));
    let wanted = files::read(&manifests.join("package-lock.json"))?;
    let receipt = modules.join(".installed-lock.json");
    if !fs::read(&receipt).is_ok_and(|installed| installed == wanted) {
        eprintln!("Installing the packages of xtask/npm/package.json into .tools/node_modules");
        for name in ["package.json", "package-lock.json"] {
            fs::copy(manifests.join(name), tools().join(name))?;
        }
        process::read(Command::new("npm").args(["ci", "--ignore-scripts", "--no-audit"]).current_dir(tools()))?;
        fs::write(receipt, wanted)?;
    }
    Ok(modules)
}
