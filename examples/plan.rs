//! Plans a program, then walks through both phases with row numbers for tokens, as a back end of your own would.
//!
//! `cargo run --example plan [FILE]`

use std::error::Error;

use jscil_abi::{Layouts, Request};
use jscil_frontend::{FileSystemLoader, MemoryLoader, Options, load};
use jscil_planner::{DeclarationWriter, SccPolicy, plan};

const SAMPLE: &str = "
function isEven(n) { return n === 0 || isOdd(n - 1); }
function isOdd(n) { return n !== 0 && isEven(n - 1); }
const square = n => n * n;
console.log(isEven(square(3)));
";

fn main() -> Result<(), Box<dyn Error>> {
    let loaded = match std::env::args_os().nth(1) {
        Some(file) => load(&[file], &Options::default(), &FileSystemLoader),
        None => load(&["sample.js"], &Options::default(), &MemoryLoader::new().with_file("sample.js", SAMPLE)),
    };
    let (program, _warnings) =
        loaded.map_err(|diagnostics| diagnostics.iter().map(ToString::to_string).collect::<Vec<_>>().join(" "))?;
    let plan = plan(&program, &Layouts::uniform(&program, Request::Generalized), SccPolicy::Early);

    // Phase 1: every callable gets a token before any body exists.
    let mut writer = DeclarationWriter::new(plan.catalogue());
    for (row, (callable, _)) in plan.catalogue().iter().enumerate() {
        writer.declare(callable, row + 1);
    }
    let registry = writer.finish()?;

    // Phase 2: bodies only look tokens up, so a cycle is no obstacle.
    for (number, stage) in plan.stages().values().enumerate() {
        println!("stage {number}{}", if stage.cyclic { ", a cycle" } else { "" });
        for &callable in &stage.members {
            let calls: Vec<_> = plan.call_sites(callable).iter().map(|(_, site)| registry.token(site.callee)).collect();
            println!("  row {}: {} calls rows {calls:?}", registry.token(callable), plan.names().qualified(callable));
            registry.mark_body_compiled(callable);
        }
    }
    Ok(registry.check_bodies()?)
}
