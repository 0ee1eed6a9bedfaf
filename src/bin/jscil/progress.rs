//! Timing the compiler's stages, and showing the current one while a long build runs.

use std::io::{self, Write};
use std::sync::mpsc::{self, Receiver, RecvTimeoutError};
use std::thread;
use std::time::{Duration, Instant};

/// A stage that takes longer than this is shown, and its clock then moves at this pace.
const TICK: Duration = Duration::from_millis(250);

/// Wide enough for any line that we show, so that spaces can erase it on any terminal.
const WIDTH: usize = 40;

pub struct Timing {
    pub stage: &'static str,
    pub duration: Duration,
}

/// Does `work`, which announces each stage through the function that it is given.
pub fn track<T>(show: bool, work: impl FnOnce(&(dyn Fn(&'static str) + Sync)) -> T) -> (T, Vec<Timing>) {
    let (sender, receiver) = mpsc::channel();
    let watcher = thread::spawn(move || watch(&receiver, show));
    let result = work(&|stage| sender.send((stage, Instant::now())).expect("the watcher outlives the work"));
    let end = Instant::now();
    drop(sender);

    let starts = watcher.join().expect("the watcher does not panic");
    let ends = starts.iter().skip(1).map(|&(_, start)| start).chain([end]);
    (result, starts.iter().zip(ends).map(|(&(stage, start), end)| Timing { stage, duration: end - start }).collect())
}

fn watch(stages: &Receiver<(&'static str, Instant)>, show: bool) -> Vec<(&'static str, Instant)> {
    let draw = |line: &str| _ = write!(io::stderr(), "\r{line:WIDTH$}\r");
    let mut starts = Vec::new();
    let mut is_shown = false;
    loop {
        match stages.recv_timeout(TICK) {
            Ok(start) => starts.push(start),
            Err(RecvTimeoutError::Timeout) => {
                if let (true, Some((_, first)), Some((stage, _))) = (show, starts.first(), starts.last()) {
                    draw(&format!("Compiling: {stage} ({:.1} s)", first.elapsed().as_secs_f64()));
                    is_shown = true;
                }
            }
            Err(RecvTimeoutError::Disconnected) => break,
        }
    }
    if is_shown {
        draw("");
    }
    starts
}
