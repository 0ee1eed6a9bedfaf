//! What a compilation can be told.

use std::num::NonZeroUsize;
use std::path::PathBuf;
use std::str::FromStr;

use crate::{Goal, SccPolicy};

/// How to compile. The default suits a program that is to run fast.
///
/// ```
/// let mut options = jscil::Options::default();
/// options.layout = jscil::Layout::Linked;
/// options.emitter = "mixed:7".parse()?;
/// # Ok::<(), jscil::UnknownOption>(())
/// ```
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Options {
    /// How the entry files are read, or `None` for Node's rules.
    pub goal: Option<Goal>,
    /// Modules to compile although only a computed specifier reaches them.
    pub includes: Vec<PathBuf>,
    /// The name of the output, or `None` for the stem of the first entry file.
    pub name: Option<String>,
    /// Which emitter writes the bodies of functions.
    pub emitter: Emitter,
    /// How closures reach the variables around them.
    pub layout: Layout,
    /// How calls are made between functions that depend on each other.
    pub scc_policy: SccPolicy,
    /// Whether it is an error for the IR emitter to hand a function to the legacy-style one.
    pub strict_ir: bool,
    /// Whether to make a portable PDB.
    pub debug: bool,
    /// Whether loops poll for a request to stop, so that a host can cancel any of them.
    pub interruptible: bool,
    /// How many threads to use, or `None` for one per processor. It has no effect on the output.
    pub threads: Option<NonZeroUsize>,
}

/// Which emitter writes the bodies of functions.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Emitter {
    /// The optimising emitter, written `ir`.
    #[default]
    Ir,
    /// The one-pass emitter, written `legacy`. It compiles sooner, and its code is slower.
    Legacy,
    /// Either one for each function, as this seed decides, written `mixed:SEED`. It tests that their code fits together.
    Mixed(u64),
}

/// How closures reach the variables around them.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Layout {
    /// Through an array of the enclosing scopes, written `generalized`.
    #[default]
    Generalized,
    /// Through a link from each scope to its parent, written `linked`.
    Linked,
}

/// Text that names no value of an option.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("expected {0}")]
pub struct UnknownOption(&'static str);

impl FromStr for Emitter {
    type Err = UnknownOption;

    fn from_str(text: &str) -> Result<Self, UnknownOption> {
        match text {
            "ir" => Ok(Self::Ir),
            "legacy" => Ok(Self::Legacy),
            _ => (text.strip_prefix("mixed:").and_then(|seed| seed.parse().ok()).map(Self::Mixed))
                .ok_or(UnknownOption("`ir`, `legacy` or `mixed:SEED`, where SEED is a whole number")),
        }
    }
}

impl FromStr for Layout {
    type Err = UnknownOption;

    fn from_str(text: &str) -> Result<Self, UnknownOption> {
        match text {
            "generalized" => Ok(Self::Generalized),
            "linked" => Ok(Self::Linked),
            _ => Err(UnknownOption("`generalized` or `linked`")),
        }
    }
}
