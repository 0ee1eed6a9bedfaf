//! What `cargo xtask` shares with the integration tests and the benchmarks.

pub mod generator;
pub mod toolchain;
