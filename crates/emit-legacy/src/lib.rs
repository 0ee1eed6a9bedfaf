//! Translates the HIR of jscil straight to CIL in one pass.
