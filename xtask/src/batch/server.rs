//! A child process that answers each line with a line, and is started again when it hangs or dies.

use std::fs::File;
use std::io::{BufRead, BufReader, Read, Seek, Write};
use std::process::{Child, ChildStdin, Command, Stdio};
use std::sync::mpsc::{self, Receiver, RecvTimeoutError};
use std::thread;

use anyhow::{Context, Result};
use xtask::toolchain::process;

/// A CLR never unloads the programs that it has run, so a process is replaced after this many requests.
const REQUESTS_PER_PROCESS: u32 = 4000;

pub enum Reply {
    Line(String),
    /// The process gave no answer, for this reason.
    Lost(String),
}

pub struct Server {
    command: Command,
    running: Option<Running>,
}

struct Running {
    child: Child,
    requests: ChildStdin,
    replies: Receiver<String>,
    stderr: File,
    served: u32,
}

impl Server {
    pub fn new(command: Command) -> Self {
        Self { command, running: None }
    }

    /// Ends the process, so that the next request starts another.
    pub fn stop(&mut self) {
        self.running = None;
    }

    pub fn ask(&mut self, request: &str) -> Result<Reply> {
        let mut running = match self.running.take() {
            Some(running) if running.served < REQUESTS_PER_PROCESS => running,
            _ => Running::start(&mut self.command)?,
        };
        running.served += 1;
        // A failed write means that the process is dead, which the missing reply reports.
        running.requests.write_all(format!("{request}\n").as_bytes()).ok();
        Ok(match running.replies.recv_timeout(process::PATIENCE) {
            Ok(line) => {
                self.running = Some(running);
                Reply::Line(line)
            }
            Err(RecvTimeoutError::Timeout) => Reply::Lost("hung".to_owned()),
            Err(RecvTimeoutError::Disconnected) => Reply::Lost(running.last_words()?),
        })
    }
}

impl Running {
    fn start(command: &mut Command) -> Result<Self> {
        let stderr = tempfile::tempfile()?;
        let mut child =
            process::spawn(command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(stderr.try_clone()?))?;
        let (requests, stdout) = child.stdin.take().zip(child.stdout.take()).context("both streams are piped")?;
        let (sender, replies) = mpsc::channel();
        thread::spawn(move || {
            BufReader::new(stdout).lines().map_while(Result::ok).try_for_each(|line| sender.send(line))
        });
        Ok(Self { child, requests, replies, stderr, served: 0 })
    }

    fn last_words(mut self) -> Result<String> {
        let status = self.child.wait()?;
        let mut bytes = Vec::new();
        self.stderr.rewind()?;
        self.stderr.read_to_end(&mut bytes)?;
        let text = String::from_utf8_lossy(&bytes);
        let lines: Vec<&str> = text.lines().map(str::trim).filter(|line| !line.is_empty()).take(3).collect();
        Ok(format!("died with {status}: {}", lines.join(" ")))
    }
}

impl Drop for Running {
    fn drop(&mut self) {
        // These fail only if the process has gone already.
        self.child.kill().ok();
        self.child.wait().ok();
    }
}

#[cfg(all(test, unix))]
mod tests {
    use super::*;

    #[test]
    fn a_dead_server_fails_one_request_and_starts_again() {
        let mut command = Command::new("sh");
        command.args(["-c", "while read x; do [ $x = die ] && echo oops >&2 && exit 3; echo got $x; done"]);
        let mut server = Server::new(command);
        assert!(matches!(server.ask("a").unwrap(), Reply::Line(line) if line == "got a"));
        assert!(matches!(server.ask("die").unwrap(), Reply::Lost(reason) if reason.ends_with("3: oops")));
        assert!(matches!(server.ask("b").unwrap(), Reply::Line(line) if line == "got b"));
    }
}
