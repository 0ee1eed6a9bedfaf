//! A compiled program, and the files that it needs beside it.

use std::path::PathBuf;

use serde_json::json;

use crate::Diagnostic;

/// The runtime library that every compiled program references.
pub static RUNTIME: &[u8] = include_bytes!("../runtime/prebuilt/Jscil.Runtime.dll");

/// The name under which a CLR looks for [`RUNTIME`].
pub const RUNTIME_FILE_NAME: &str = "Jscil.Runtime.dll";

/// A compiled program.
#[derive(Clone, PartialEq, Eq)]
#[non_exhaustive]
pub struct Assembly {
    /// What to call its files: `<file_stem>.dll`, `<file_stem>.pdb` and `<file_stem>.runtimeconfig.json`.
    pub file_stem: String,
    /// The assembly.
    pub dll: Vec<u8>,
    /// Its portable PDB, if [`Options::debug`](crate::Options::debug) asked for one.
    pub pdb: Option<Vec<u8>>,
    /// What the compiler has to say about it.
    pub warnings: Vec<Diagnostic>,
    /// Every file that was read to make it, in sorted order.
    pub inputs: Vec<PathBuf>,
    /// The folder of the first entry. The assembly holds only paths that are relative to it.
    pub source_root: PathBuf,
}

impl Assembly {
    /// The text of the `runtimeconfig.json` that `dotnet` needs to run the assembly as a program.
    pub fn runtime_config(&self) -> String {
        let config = json!({
            "runtimeOptions": {
                "tfm": "net8.0",
                "framework": { "name": "Microsoft.NETCore.App", "version": "8.0.0" },
                "rollForward": "Major",
                "configProperties": clr_settings(self.dll.len()),
            }
        });
        format!("{config:#}\n")
    }
}

/// The size of the largest assembly for which the JIT gathers profiles. They make hot code about a tenth faster, but each
/// hot method is compiled once more and runs slowly until its turn comes, which in a large program takes many seconds.
const MAX_PROFILED_SIZE: usize = 1 << 20;

/// The settings of the CLR, its JIT and its collector for an assembly of some size. `docs/performance.md` has the reasons.
fn clr_settings(size: usize) -> serde_json::Value {
    json!({
        "System.Globalization.Invariant": true,
        "System.GC.Concurrent": false,
        "System.GC.LOHThreshold": 1 << 20,
        "System.Runtime.TieredCompilation.CallCountingDelayMs": 0,
        "System.Runtime.TieredCompilation.CallCountThreshold": 200,
        "System.Runtime.TieredPGO": size <= MAX_PROFILED_SIZE,
    })
}

impl std::fmt::Debug for Assembly {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.debug_struct("Assembly")
            .field("file_stem", &self.file_stem)
            .field("warnings", &self.warnings)
            .finish_non_exhaustive()
    }
}

/// What a program is called. Both names are the wanted one, unless that would confuse a CLR.
#[derive(Debug)]
pub(crate) struct Names {
    pub file_stem: String,
    /// The name in the metadata.
    pub assembly: String,
}

impl Names {
    pub fn new(wanted: &str) -> Self {
        let wanted = if wanted.trim().is_empty() { "program" } else { wanted };
        // .NET joins the paths of assemblies with colons, and parses an assembly's name as a list of settings.
        let file_stem = wanted.replace(|c: char| c.is_control() || ":/\\".contains(c), "_");
        let assembly = file_stem.trim().replace([',', '=', '"', '\''], "_");
        let is_runtime = format!("{assembly}.dll").eq_ignore_ascii_case(RUNTIME_FILE_NAME);
        Self {
            file_stem: if is_runtime { file_stem + ".js" } else { file_stem },
            assembly: if is_runtime || belongs_to_a_clr(&assembly) { assembly + ".js" } else { assembly },
        }
    }
}

fn belongs_to_a_clr(name: &str) -> bool {
    let name = name.to_ascii_lowercase();
    ["system", "mscorlib", "netstandard", "windowsbase"].contains(&name.as_str())
        || ["system.", "microsoft.", "mono."].iter().any(|prefix| name.starts_with(prefix))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn names_change_only_where_they_must() {
        for (wanted, file_stem, assembly) in [
            ("3 café.min", "3 café.min", "3 café.min"),
            ("systematic", "systematic", "systematic"),
            ("System", "System", "System.js"),
            ("system.runtime", "system.runtime", "system.runtime.js"),
            ("JSCIL.Runtime", "JSCIL.Runtime.js", "JSCIL.Runtime.js"),
            (" a, b=c:d", " a, b=c_d", "a_ b_c_d"),
            ("", "program", "program"),
        ] {
            let names = Names::new(wanted);
            assert_eq!((names.file_stem.as_str(), names.assembly.as_str()), (file_stem, assembly));
        }
    }
}
