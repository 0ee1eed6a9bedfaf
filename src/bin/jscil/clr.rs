//! Finding a CLR, and running a program on it.

use std::env;
use std::ffi::OsString;
use std::io;
use std::path::{Path, PathBuf};
use std::process::{Command, ExitCode};

use crate::Failure;

const NO_CLR: &str = "there is no CLR to run the program on. Install the .NET runtime, version 8 or later, from \
    https://dotnet.microsoft.com/download, or install Mono, or set JSCIL_CLR to the path of `dotnet` or `mono`";

pub struct Clr {
    launcher: PathBuf,
}

impl Clr {
    pub fn find() -> Result<Self, Failure> {
        let variable = |name| env::var_os(name).filter(|value| !value.is_empty());
        let look = |name: &str, folders: Vec<PathBuf>| {
            let file = format!("{name}{}", env::consts::EXE_SUFFIX);
            folders.into_iter().map(|folder| folder.join(&file)).find(|path| path.is_file())
        };
        let path = || variable("PATH").map(|path| env::split_paths(&path).collect()).unwrap_or_default();
        let launcher = (variable("JSCIL_CLR").map(PathBuf::from))
            .or_else(|| look("dotnet", path()))
            .or_else(|| look("dotnet", vec![variable("DOTNET_ROOT")?.into()]))
            .or_else(|| look("mono", path()));
        launcher.map(|launcher| Self { launcher }).ok_or_else(|| Failure::Other(NO_CLR.to_owned()))
    }

    /// Runs `assembly` on our standard streams, as if from `source_root`, and returns its exit status.
    pub fn run(&self, assembly: &Path, source_root: &Path, arguments: &[OsString]) -> Result<ExitCode, Failure> {
        let code =
            supervise(Command::new(&self.launcher).arg(assembly).args(arguments).env("JSCIL_SOURCE_ROOT", source_root))
                .map_err(Failure::io("run the CLR", &self.launcher))?;
        Ok(u8::try_from(code).map_or(ExitCode::FAILURE, ExitCode::from))
    }
}

/// Waits for a program to end. A signal that would end us ends the program instead, so that neither it nor its temporary
/// files are left behind. Signals are reported as shells report them.
#[cfg(unix)]
fn supervise(command: &mut Command) -> io::Result<i32> {
    use std::os::unix::process::ExitStatusExt;

    use signal_hook::consts::{SIGCHLD, SIGHUP, SIGINT, SIGTERM};

    let mut signals = signal_hook::iterator::Signals::new([SIGCHLD, SIGHUP, SIGINT, SIGTERM])?;
    let mut child = command.spawn()?;
    loop {
        if let Some(status) = child.try_wait()? {
            return Ok(status.code().or(status.signal().map(|signal| 128 + signal)).unwrap_or(1));
        }
        if let Some(signal) = signals.wait().find(|&signal| signal != SIGCHLD) {
            child.kill()?;
            child.wait()?;
            return Ok(128 + signal);
        }
    }
}

#[cfg(not(unix))]
fn supervise(command: &mut Command) -> io::Result<i32> {
    Ok(command.status()?.code().unwrap_or(1))
}
