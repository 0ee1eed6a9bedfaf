//! The high-level intermediate representation of jscil: JavaScript desugared to a small core.
