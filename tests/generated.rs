//! A few generated programs against Node, in every configuration. `cargo xtask generate` checks thousands.

mod support;

use support::{Clr, Sandbox};
use xtask::generator::{Batch, configurations};

#[test]
fn generated_programs_print_what_node_prints() {
    let sandbox = Sandbox::new(&[]);
    let batch = Batch::write(&sandbox.path("batch"), 0..20).unwrap();
    assert!(batch.lines() > 1000, "the programs print only {} lines", batch.lines());
    for flags in configurations(0) {
        batch.check(support::jscil(), &flags, support::runtime(), Clr::Dotnet).unwrap();
    }
}
