//! Discovers the callables of a program and orders their compilation.
