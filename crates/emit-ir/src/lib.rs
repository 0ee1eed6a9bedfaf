//! Translates LIR to CIL.

use jscil_clr::{Compiled, Target};
use jscil_hir::CallableId;
use jscil_metadata::Error;

/// Compiles one callable.
pub fn emit(_target: &Target, _callable: CallableId) -> Result<Compiled, Error> {
    Err(Error::ImageTooLarge)
}
