//! Which benchmarks there are, and the files that make each one.

use std::path::{Path, PathBuf};

use anyhow::Result;
use xtask::toolchain::{files, root};

use crate::libraries;

/// The programs of Octane that make no code at run time, less Mandreel. The first [`OCTANE_CORE`] need little beyond the
/// language itself.
const OCTANE: [(&str, &[&str]); 11] = [
    ("richards", &[]),
    ("deltablue", &[]),
    ("crypto", &[]),
    ("raytrace", &[]),
    ("earley-boyer", &[]),
    ("splay", &[]),
    ("navier-stokes", &[]),
    ("box2d", &[]),
    ("regexp", &[]),
    ("pdfjs", &[]),
    ("typescript", &["typescript-input", "typescript-compiler"]),
];
const OCTANE_CORE: usize = 8;

pub struct Group {
    pub name: &'static str,
    pub benchmarks: Vec<Benchmark>,
    /// How many of the leading benchmarks also get a mean of their own.
    pub core: Option<usize>,
}

pub struct Benchmark {
    pub name: String,
    /// Whether it is a classic script, as opposed to a CommonJS module.
    pub is_script: bool,
    parts: Vec<PathBuf>,
}

impl Benchmark {
    pub fn source(&self) -> Result<String> {
        Ok(self.parts.iter().map(|part| files::read_text(part)).collect::<Result<Vec<_>>>()?.join("\n"))
    }
}

pub fn groups(node_modules: &Path) -> Result<Vec<Group>> {
    Ok(vec![octane(node_modules), exported("micro", "benches/js")?, exported("libraries", libraries::DRIVERS)?])
}

fn octane(node_modules: &Path) -> Group {
    let folder = node_modules.join("benchmark-octane/lib/octane");
    let benchmarks = OCTANE.map(|(name, more)| {
        let own = ["base", name].into_iter().chain(more.iter().copied()).map(|file| folder.join(format!("{file}.js")));
        let parts = own.chain([root().join("benches/drivers/octane.js")]).collect();
        Benchmark { name: name.to_owned(), is_script: true, parts }
    });
    Group { name: "octane", benchmarks: benchmarks.into(), core: Some(OCTANE_CORE) }
}

/// A group made of the modules in `folder`, each of which exports the function to measure.
fn exported(name: &'static str, folder: &str) -> Result<Group> {
    let benchmarks = libraries::script_names(folder)?.into_iter().map(|name| {
        let parts = vec![root().join(folder).join(format!("{name}.js")), root().join("benches/drivers/measure.js")];
        Benchmark { name, is_script: false, parts }
    });
    Ok(Group { name, benchmarks: benchmarks.collect(), core: None })
}
