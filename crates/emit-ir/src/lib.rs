//! Translates the LIR of jscil to CIL.
