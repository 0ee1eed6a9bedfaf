//! Writes `runtime/Resources/unicode.bin` from ICU4X's data, or with `--check` fails if that file is out of date.
//!
//! The runtime's reader is `runtime/Text/Unicode/UnicodeData.cs`; [`archive`] describes the format.

mod archive;
mod casing;
mod collation;
mod emoji;
mod normalization;
mod properties;

use std::{env, fs, path::Path};

use anyhow::{Context, Result, bail, ensure};

use crate::archive::Archive;

const RESOURCE: &str = "runtime/Resources/unicode.bin";

fn main() -> Result<()> {
    let arguments: Vec<String> = env::args().skip(1).collect();
    let check = match arguments.as_slice() {
        [] => false,
        [flag] if flag == "--check" => true,
        _ => bail!("usage: cargo xtask unicode [--check]"),
    };

    let mut archive = Archive::default();
    casing::add(&mut archive);
    normalization::add(&mut archive);
    collation::add(&mut archive)?;
    properties::add(&mut archive)?;
    emoji::add(&mut archive);
    let bytes = archive.finish()?;

    let path = Path::new(env!("CARGO_MANIFEST_DIR")).join("../..").join(RESOURCE);
    if check {
        let current = fs::read(&path).with_context(|| format!("cannot read {RESOURCE}"))?;
        ensure!(current == bytes, "{RESOURCE} is out of date; run `cargo xtask unicode`");
    } else {
        fs::write(&path, &bytes).with_context(|| format!("cannot write {RESOURCE}"))?;
        println!("wrote {RESOURCE} ({} bytes)", bytes.len());
    }
    Ok(())
}

/// Every Unicode scalar value, in order.
fn all_chars() -> impl Iterator<Item = char> {
    '\0'..=char::MAX
}
