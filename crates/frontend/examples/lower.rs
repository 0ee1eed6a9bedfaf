//! Prints the HIR of each JavaScript file named on the command line.

use jscil_frontend::{FileSystemLoader, Options, load};

fn main() -> std::io::Result<()> {
    let lower = || {
        for file in std::env::args_os().skip(1) {
            match load(&[file], &Options::default(), &FileSystemLoader) {
                Ok((program, _warnings)) => print!("{program}"),
                Err(diagnostics) => diagnostics.iter().for_each(|diagnostic| eprintln!("{diagnostic}")),
            }
        }
    };
    // Lowering recurses over the nesting of the source.
    let worker = std::thread::Builder::new().stack_size(256 << 20).spawn(lower)?;
    worker.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic));
    Ok(())
}
