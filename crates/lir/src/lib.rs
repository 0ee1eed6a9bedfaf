//! The low-level intermediate representation of jscil: typed SSA control-flow graphs.
