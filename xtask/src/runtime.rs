//! `cargo xtask runtime`: keeps the committed runtime in step with its sources.

use std::fs;

use anyhow::{Context, Result, ensure};
use xtask::toolchain::{files, runtime};

#[derive(clap::Args)]
pub struct Arguments {
    /// Fail if the committed DLL differs from a build of the sources
    #[arg(long)]
    pub check: bool,
    /// Leave the committed DLL alone, and print the path of the fresh build (for JSCIL_RUNTIME)
    #[arg(long, conflicts_with = "check")]
    pub path: bool,
}

pub fn run(arguments: &Arguments) -> Result<()> {
    let fresh = runtime::fresh()?;
    if arguments.path {
        println!("{}", fresh.display());
        return Ok(());
    }
    let (image, prebuilt) = (files::read(&fresh)?, runtime::prebuilt());
    // Rewriting an equal file would make Cargo rebuild the package that embeds it.
    if fs::read(&prebuilt).is_ok_and(|committed| committed == image) {
        return Ok(());
    }
    ensure!(!arguments.check, "runtime/prebuilt is out of date; run `cargo xtask runtime` and commit the result");
    fs::create_dir_all(prebuilt.parent().context("the DLL is in a folder")?)?;
    fs::write(&prebuilt, image)?;
    eprintln!("Wrote runtime/prebuilt/{}", runtime::FILE_NAME);
    Ok(())
}
