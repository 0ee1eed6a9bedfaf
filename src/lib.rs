//! Compiles JavaScript ahead of time into ordinary .NET assemblies.

pub mod explain;
