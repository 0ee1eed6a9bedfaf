//! Running other programs.

use std::env;
use std::fmt;
use std::fs::File;
use std::io::{Read, Seek};
use std::path::PathBuf;
use std::process::{Child, Command, ExitStatus, Stdio};
use std::thread;
use std::time::{Duration, Instant};

use anyhow::{Context, Result, ensure};

use super::root;

/// How long to wait for a program that should take seconds. It guards against hangs and measures nothing.
pub const PATIENCE: Duration = Duration::from_secs(300);

/// How a program ended, and what it printed.
#[derive(Debug)]
pub struct Outcome {
    /// The exit status, or `None` if the program was stopped for taking too long.
    pub status: Option<ExitStatus>,
    /// Standard output.
    pub stdout: String,
    /// Standard error.
    pub stderr: String,
}

impl Outcome {
    /// The exit code, unless the program hung or a signal ended it.
    pub fn code(&self) -> Option<i32> {
        self.status.and_then(|status| status.code())
    }

    /// Whether the program exited with status 0.
    pub fn succeeded(&self) -> bool {
        self.code() == Some(0)
    }
}

impl fmt::Display for Outcome {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.status {
            Some(status) => writeln!(f, "{status}")?,
            None => writeln!(f, "timed out")?,
        }
        write!(f, "{}{}", self.stdout, self.stderr)
    }
}

/// Looks for `program` on `PATH`.
pub fn find(program: &str) -> Option<PathBuf> {
    let name = format!("{program}{}", env::consts::EXE_SUFFIX);
    env::split_paths(&env::var_os("PATH")?).map(|folder| folder.join(&name)).find(|path| path.is_file())
}

/// Starts `command`, with an error that says how to get a missing tool.
pub fn spawn(command: &mut Command) -> Result<Child> {
    command.spawn().with_context(|| {
        format!("cannot start `{}`; `cargo xtask setup` installs missing tools", command.get_program().display())
    })
}

/// Runs `command` on our own standard streams, and fails unless it succeeds.
pub fn run(command: &mut Command) -> Result<()> {
    let status = spawn(command)?.wait()?;
    ensure!(status.success(), "{command:?} failed with {status}");
    Ok(())
}

/// Runs `command` for at most `limit`, and collects what it prints.
pub fn capture(command: &mut Command, limit: Duration) -> Result<Outcome> {
    // Files, unlike pipes, never fill up, and a grandchild that holds them open cannot block us.
    let (stdout, stderr) = (tempfile::tempfile()?, tempfile::tempfile()?);
    let mut child = spawn(command.stdin(Stdio::null()).stdout(stdout.try_clone()?).stderr(stderr.try_clone()?))?;
    let status = wait(&mut child, limit)?;
    Ok(Outcome { status, stdout: read_back(stdout)?, stderr: read_back(stderr)? })
}

/// Runs `command` and returns its standard output, or fails with everything that it printed.
pub fn read(command: &mut Command) -> Result<String> {
    let outcome = capture(command, PATIENCE)?;
    ensure!(outcome.succeeded(), "`{}` failed: {outcome}", command.get_program().display());
    Ok(outcome.stdout)
}

fn wait(child: &mut Child, limit: Duration) -> Result<Option<ExitStatus>> {
    let start = Instant::now();
    while start.elapsed() < limit {
        if let Some(status) = child.try_wait()? {
            return Ok(Some(status));
        }
        thread::sleep((start.elapsed() / 16).clamp(Duration::from_millis(1), Duration::from_millis(50)));
    }
    child.kill()?;
    child.wait()?;
    Ok(None)
}

fn read_back(mut file: File) -> Result<String> {
    let mut bytes = Vec::new();
    file.rewind()?;
    file.read_to_end(&mut bytes)?;
    Ok(String::from_utf8_lossy(&bytes).into_owned())
}

/// A command that runs `files` on Node as classic scripts, which `node FILE` would run as modules.
pub fn node_scripts(node_flags: &[&str], files: &[PathBuf]) -> Command {
    let mut command = Command::new("node");
    command.args(node_flags).arg(root().join("xtask/src/toolchain/run-scripts.js")).args(files);
    command
}
