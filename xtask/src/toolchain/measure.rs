//! Running a program and asking the operating system what it used.

use std::io::{Read, Seek};
use std::process::{Command, Stdio};
use std::time::{Duration, Instant};

use anyhow::{Result, ensure};
use wait4::Wait4;

use super::{process, tools};

/// What a process used.
#[derive(Clone, Copy)]
pub struct Usage {
    /// The time from its start to its end.
    pub elapsed: Duration,
    /// The processor time of all its threads.
    pub processor: Duration,
    /// Its largest resident size.
    pub peak_megabytes: f64,
}

/// A program that has succeeded.
pub struct Run {
    /// What it wrote to standard output and standard error.
    pub output: String,
    /// What it used.
    pub usage: Usage,
}

/// Runs `command`, in `.tools/`, to a successful end.
pub fn run(command: &mut Command) -> Result<Run> {
    let mut file = tempfile::tempfile()?;
    command.current_dir(tools()).stdin(Stdio::null()).stdout(file.try_clone()?).stderr(file.try_clone()?);
    let start = Instant::now();
    let ended = process::spawn(command)?.wait4()?;
    let usage = Usage {
        elapsed: start.elapsed(),
        processor: ended.rusage.utime + ended.rusage.stime,
        peak_megabytes: ended.rusage.maxrss as f64 / 1e6,
    };

    let mut output = String::new();
    file.rewind()?;
    file.read_to_string(&mut output)?;
    ensure!(ended.status.success(), "`{}` ended with {}\n{output}", command.get_program().display(), ended.status);
    Ok(Run { output, usage })
}
