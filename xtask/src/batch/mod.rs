//! Compiling and running tens of thousands of small programs, for the conformance runner and the fuzzer.
//!
//! Each thread feeds two long-lived processes: a compiler (`xtask/compile-server`), and a .NET host
//! (`xtask/host/Host.cs`) that runs each program in a new realm. Either may hang or die, which fails only that program.

mod server;
mod session;

use std::num::NonZeroUsize;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::sync::atomic::{AtomicUsize, Ordering};
use std::thread;

use anyhow::Result;
use xtask::toolchain::{Clr, csharp, files, install, root, runtime};

pub use self::session::{Ending, Program, Session};
use crate::cargo;

/// Settings of the CLR for a process that mostly runs new code once.
const HOST_ENVIRONMENT: [(&str, &str); 7] = [
    // Without a delay, since the JIT is never idle for long enough to start optimising the runtime's hot methods.
    ("DOTNET_TC_CallCountingDelayMs", "0"),
    ("DOTNET_TC_CallCountThreshold", "0x400"),
    ("DOTNET_TieredPGO", "0"),
    ("DOTNET_EnableWriteXorExecute", "0"),
    ("DOTNET_gcConcurrent", "0"),
    ("DOTNET_GCgen0size", "0x1000000"),
    // A runaway program must not take the machine.
    ("DOTNET_GCHeapHardLimit", "0xC0000000"),
];

#[derive(clap::Args)]
pub struct Settings {
    /// How many programs to work on at once [default: the number of processors]
    #[arg(long, short)]
    jobs: Option<NonZeroUsize>,
    /// Use an optimised build of the compiler, which gives the same assemblies sooner
    #[arg(long)]
    release: bool,
    /// Use this build of `xtask-compile-server`, instead of calling Cargo
    #[arg(long, value_name = "PROGRAM", conflicts_with = "release")]
    compile_server: Option<PathBuf>,
    /// Use this build of the runtime, instead of building it
    #[arg(long, value_name = "DLL")]
    runtime: Option<PathBuf>,
}

/// The two programs that every thread starts a copy of.
pub struct Batch {
    compile_server: PathBuf,
    host: PathBuf,
    /// The seconds of processor time after which a program counts as hung.
    timeout: u32,
    jobs: usize,
}

impl Batch {
    pub fn prepare(settings: &Settings, timeout: u32) -> Result<Self> {
        install::dotnet()?;
        let compile_server = match &settings.compile_server {
            Some(program) => program.clone(),
            None => cargo::build_program("xtask-compile-server", settings.release)?,
        };
        let source = root().join("xtask/host/Host.cs");
        let runtime = settings.runtime.clone().map_or_else(runtime::fresh, Ok)?;
        let key = files::fingerprint([files::read(&source)?, files::read(&runtime)?]);
        let build = |folder: &Path| csharp::build_program(&[source], &[runtime], &folder.join("Host.dll"));
        let host = files::cached("host", &key, build)?.join("Host.dll");
        let jobs = settings.jobs.map_or_else(thread::available_parallelism, Ok)?.get();
        Ok(Self { compile_server, host, timeout, jobs })
    }

    /// Calls `work` with the numbers from zero up, on every thread, until it gives `None`. The results are in no order.
    pub fn map<T: Send>(&self, work: impl Fn(&mut Session, usize) -> Result<Option<T>> + Sync) -> Result<Vec<T>> {
        const STOPPED: usize = usize::MAX / 2;
        let next = AtomicUsize::new(0);
        let serve = || -> Result<Vec<T>> {
            let mut session = Session::new(self)?;
            let indices = std::iter::repeat_with(|| next.fetch_add(1, Ordering::Relaxed));
            let results = indices.take_while(|&index| index < STOPPED).map(|index| work(&mut session, index));
            results.map_while(Result::transpose).collect()
        };
        // An error is the runner's own, not a program's, so it leaves no work for the other threads.
        let serve = || serve().inspect_err(|_| next.store(STOPPED, Ordering::Relaxed));
        thread::scope(|scope| {
            let threads: Vec<_> = (0..self.jobs).map(|_| scope.spawn(serve)).collect();
            let results = threads.into_iter().map(|thread| thread.join().expect("a worker does not panic"));
            Ok(results.collect::<Result<Vec<_>>>()?.into_iter().flatten().collect())
        })
    }

    fn host_command(&self) -> Result<Command> {
        let mut command = Clr::Dotnet.command(&self.host)?;
        command.envs(HOST_ENVIRONMENT).arg(self.timeout.to_string());
        Ok(command)
    }

    fn runtime(&self) -> PathBuf {
        self.host.with_file_name(runtime::FILE_NAME)
    }
}
