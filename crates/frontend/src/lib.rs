//! Parses JavaScript and lowers it to the HIR of jscil.
