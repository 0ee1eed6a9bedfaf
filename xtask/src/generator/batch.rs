//! Many programs as the modules of one, so that they share a run of Node, an assembly and a run of the CLR.

use std::collections::BTreeMap;
use std::fs;
use std::ops::Range;
use std::path::{Path, PathBuf};
use std::process::Command;

use crate::toolchain::{Clr, process};
use anyhow::{Context, Result, bail, ensure};

/// Generated code runs too briefly to repay .NET for optimising it.
const RUN_ONCE: [(&str, &str); 3] =
    [("DOTNET_TC_CallCountThreshold", "0xffff"), ("DOTNET_TieredPGO", "0"), ("DOTNET_EnableWriteXorExecute", "0")];

/// The flags of each way to compile a batch. The seed decides how the emitters are mixed.
pub fn configurations(seed: u64) -> [String; 6] {
    [
        "--emitter=ir --strict-ir".to_owned(),
        "--emitter=legacy".to_owned(),
        format!("--emitter=mixed:{seed}"),
        "--scc-policy=late".to_owned(),
        "--layout=linked".to_owned(),
        format!("--layout=linked --scc-policy=late --emitter=mixed:{}", seed.wrapping_add(1)),
    ]
}

/// Some programs in a folder, and what Node prints for them.
pub struct Batch {
    folder: PathBuf,
    expected: String,
}

impl Batch {
    /// Writes `SEED.cjs` for each seed, and a `main.cjs` that runs them all, and runs that on Node.
    pub fn write(folder: &Path, seeds: Range<u64>) -> Result<Self> {
        fs::create_dir_all(folder)?;
        let mut main = String::new();
        for seed in seeds {
            fs::write(folder.join(format!("{seed}.cjs")), super::program(seed))?;
            main += &format!("require(\"./{seed}.cjs\");\n");
        }
        fs::write(folder.join("main.cjs"), main)?;
        let expected = process::read(Command::new("node").current_dir(folder).arg("main.cjs"))?;
        Ok(Self { folder: folder.to_owned(), expected })
    }

    /// How many lines the programs print.
    pub fn lines(&self) -> usize {
        self.expected.lines().count()
    }

    /// Builds the batch with the `jscil` command, verifies it against `runtime`, and compares its output with Node's.
    pub fn check(&self, mut jscil: Command, flags: &str, runtime: &Path, clr: Clr) -> Result<()> {
        let output = tempfile::tempdir_in(&self.folder)?;
        jscil.current_dir(&self.folder).args(["build", "main.cjs", "-o"]).arg(output.path()).args(flags.split(' '));
        let assembly = output.path().join("main.dll");
        process::read(&mut jscil)
            .and_then(|_| crate::toolchain::verify(&assembly, runtime))
            .and_then(|()| self.compare(&assembly, clr))
            .with_context(|| format!("with {flags} on {clr}"))
    }

    fn compare(&self, assembly: &Path, clr: Clr) -> Result<()> {
        let outcome = process::capture(clr.command(assembly)?.envs(RUN_ONCE), process::PATIENCE)?;
        if !outcome.succeeded() {
            let last = outcome.stdout.lines().next_back().unwrap_or_default();
            bail!("the run failed with status {:?} after printing `{last}`: {}", outcome.code(), outcome.stderr);
        }
        let actual = by_seed(&outcome.stdout);
        let mut differences = String::new();
        for (seed, expected) in by_seed(&self.expected) {
            let actual = actual.get(seed).map_or(&[][..], Vec::as_slice);
            if expected != actual {
                let same = expected.iter().zip(actual).take_while(|(expected, actual)| expected == actual).count();
                let [expected, actual] = [&expected, actual].map(|lines| lines.get(same).unwrap_or(&"nothing"));
                differences += &format!("\n  {seed}.cjs, output line {}: expected {expected}, got {actual}", same + 1);
            }
        }
        ensure!(differences.is_empty(), "the output is not Node's:{differences}");
        ensure!(outcome.stdout.len() == self.expected.len(), "there is output that belongs to no program");
        Ok(())
    }
}

fn by_seed(output: &str) -> BTreeMap<&str, Vec<&str>> {
    let mut programs = BTreeMap::<_, Vec<_>>::new();
    for line in output.lines() {
        let (seed, text) = line.split_once(' ').unwrap_or((line, ""));
        programs.entry(seed).or_default().push(text);
    }
    programs
}
