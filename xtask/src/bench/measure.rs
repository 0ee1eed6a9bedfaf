//! Running a program and asking the operating system what it used.

use std::io::{Read, Seek};
use std::process::{Command, Stdio};
use std::time::{Duration, Instant};

use anyhow::{Result, ensure};
use wait4::Wait4;
use xtask_toolchain::{process, tools};

#[derive(Clone, Copy)]
pub struct Usage {
    pub elapsed: Duration,
    pub processor: Duration,
    pub peak_megabytes: f64,
}

pub struct Run {
    pub stdout: String,
    pub usage: Usage,
}

/// Runs `command` to a successful end.
pub fn run(command: &mut Command) -> Result<Run> {
    let mut output = tempfile::tempfile()?;
    command.current_dir(tools()).stdin(Stdio::null()).stdout(output.try_clone()?).stderr(output.try_clone()?);
    let start = Instant::now();
    let ended = process::spawn(command)?.wait4()?;
    let usage = Usage {
        elapsed: start.elapsed(),
        processor: ended.rusage.utime + ended.rusage.stime,
        peak_megabytes: ended.rusage.maxrss as f64 / 1e6,
    };

    let mut stdout = String::new();
    output.rewind()?;
    output.read_to_string(&mut stdout)?;
    ensure!(ended.status.success(), "`{}` ended with {}\n{stdout}", command.get_program().display(), ended.status);
    Ok(Run { stdout, usage })
}
