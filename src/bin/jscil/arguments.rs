//! The command line.

use std::ffi::OsString;
use std::num::NonZeroUsize;
use std::path::PathBuf;

use clap::builder::{PossibleValuesParser, TypedValueParser};
use clap::error::ErrorKind;
use clap::{Args, CommandFactory, Parser, ValueEnum};
use jscil::{Emitter, Format, Goal, Layout, Options, SccPolicy, View};

const EPILOGUE: &str = "\
Environment:
  JSCIL_CLR      The CLR for `run`. Otherwise it is `dotnet` (on PATH or under DOTNET_ROOT), then `mono`
  JSCIL_RUNTIME  A build of Jscil.Runtime.dll to use in place of the built-in one
  NO_COLOR       Turns colour off

Exit status: 1 for a compile error or an uncaught exception, 2 for a usage error, 101 for a bug in the compiler.
Otherwise `run` exits as the program does.";

const GOALS: &[(&str, Goal)] = &[("commonjs", Goal::CommonJs), ("module", Goal::Module), ("script", Goal::Script)];
const SCC_POLICIES: &[(&str, SccPolicy)] = &[("early", SccPolicy::Early), ("late", SccPolicy::Late)];
const FORMATS: &[(&str, Format)] = &[("text", Format::Text), ("json", Format::Json), ("dot", Format::Dot)];
const VIEWS: &[(&str, View)] =
    &[("layouts", View::Layouts), ("plan", View::Plan), ("hir", View::Hir), ("lir", View::Lir), ("cil", View::Cil)];

/// Compiles JavaScript ahead of time into ordinary .NET assemblies
#[derive(Parser)]
#[command(name = "jscil", version, after_help = EPILOGUE)]
pub enum Command {
    /// Compile to a temporary place and run
    Run {
        #[command(flatten)]
        input: Input,
        /// Arguments for the program
        #[arg(last = true, value_name = "ARGS")]
        arguments: Vec<OsString>,
    },
    /// Write DIR/<stem>.dll, <stem>.runtimeconfig.json and Jscil.Runtime.dll
    Build {
        #[command(flatten)]
        input: Input,
        /// The folder to write to, which is made if need be
        #[arg(short, long, value_name = "DIR")]
        output: PathBuf,
        /// Name the output this, instead of after the first FILE
        #[arg(long)]
        name: Option<String>,
        /// Also write a Makefile rule that lists every file that the assembly was made from
        #[arg(long, value_name = "PATH")]
        depfile: Option<PathBuf>,
    },
    /// Report what `build` would, and write nothing
    Check {
        #[command(flatten)]
        input: Input,
    },
    /// Show what a stage of the compiler makes of a program
    Explain {
        #[command(flatten)]
        input: Input,
        /// The stage to show
        #[arg(long, value_name = "STAGE", value_parser = one_of(VIEWS))]
        show: View,
        /// How to write it. Only `layouts` and `plan` have formats other than text
        #[arg(long, default_value = "text", value_parser = one_of(FORMATS))]
        format: Format,
    },
}

/// What to compile, and how.
#[derive(Args)]
pub struct Input {
    /// The program's entry file. With `--goal script`, several share one global scope and run in order
    #[arg(required = true, value_name = "FILE")]
    pub files: Vec<PathBuf>,
    /// How to read FILE [default: Node's rules]
    #[arg(long, value_parser = one_of(GOALS))]
    goal: Option<Goal>,
    /// Also compile a module that only a computed `require` or `import()` reaches. May be repeated
    #[arg(long, value_name = "FILE")]
    include: Vec<PathBuf>,
    /// Make a portable PDB, so that .NET debuggers and profilers show the JavaScript source
    #[arg(long)]
    debug: bool,
    /// Make loops poll for a request to stop, so that a host can cancel any of them
    #[arg(long)]
    interruptible: bool,

    /// `ir` optimises, `legacy` compiles sooner, and `mixed:SEED` picks one for each function
    #[arg(long, default_value = "ir", help_heading = "Code generation")]
    emitter: Emitter,
    /// How closures reach outer variables: `generalized` (arrays of scopes) or `linked` (parent links)
    #[arg(long, default_value = "generalized", help_heading = "Code generation")]
    layout: Layout,
    /// Whether functions in a cycle call each other directly (early) or through their function objects (late)
    #[arg(long, value_name = "POLICY", default_value = "early", help_heading = "Code generation")]
    #[arg(value_parser = one_of(SCC_POLICIES))]
    scc_policy: SccPolicy,
    /// Make it an error for a function to fall back to the legacy-style emitter
    #[arg(long, help_heading = "Code generation")]
    strict_ir: bool,
    /// How many threads to compile on [default: one per processor]
    #[arg(long, short, value_name = "N", help_heading = "Code generation")]
    jobs: Option<NonZeroUsize>,

    /// How to write messages to standard error
    #[arg(long, value_name = "FORMAT", default_value = "human", help_heading = "Messages")]
    pub message_format: MessageFormat,
    /// Show how long each stage took
    #[arg(long, help_heading = "Messages")]
    pub timings: bool,
}

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
pub enum MessageFormat {
    /// With source excerpts
    Human,
    /// One JSON object on each line
    Json,
}

impl Command {
    /// Parses our own command line, and exits if it is wrong.
    pub fn from_process() -> Self {
        let command = Self::parse();
        let input = command.input();
        let conflict = match command {
            _ if input.files.len() > 1 && input.goal != Some(Goal::Script) => {
                "several FILEs need `--goal script`; arguments for the program go after `--`"
            }
            Self::Explain { show, format, .. } if !show.supports(format) => {
                "only `--show layouts` and `--show plan` have a format other than text"
            }
            _ => return command,
        };
        Self::command().error(ErrorKind::ArgumentConflict, conflict).exit()
    }

    pub fn input(&self) -> &Input {
        let (Self::Run { input, .. } | Self::Build { input, .. } | Self::Check { input } | Self::Explain { input, .. }) =
            self;
        input
    }

    pub fn options(&self) -> Options {
        let input = self.input();
        let mut options = Options::default();
        options.goal = input.goal;
        options.includes.clone_from(&input.include);
        options.emitter = input.emitter;
        options.layout = input.layout;
        options.scc_policy = input.scc_policy;
        options.strict_ir = input.strict_ir;
        options.debug = input.debug;
        options.interruptible = input.interruptible;
        options.threads = input.jobs;
        options.name = match self {
            Self::Build { name, .. } => name.clone(),
            // Nobody sees the temporary files, so they can have a name that no CLR takes for its own.
            Self::Run { .. } => Some("program".to_owned()),
            Self::Check { .. } | Self::Explain { .. } => None,
        };
        options
    }
}

/// Parses one of the library's enums, which know nothing of the command line.
fn one_of<T: Copy + Send + Sync>(choices: &'static [(&str, T)]) -> impl TypedValueParser<Value = T> {
    PossibleValuesParser::new(choices.iter().map(|(name, _)| *name))
        .map(|chosen| choices.iter().find(|(name, _)| *name == chosen).expect("the parser checked the name").1)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_argument_has_help() {
        let command = Command::command();
        command.clone().debug_assert();
        for argument in command.get_subcommands().flat_map(clap::Command::get_arguments) {
            assert!(argument.get_help().is_some(), "{}", argument.get_id());
        }
    }
}
