//! Text for people to read. It resembles ILAsm but is not meant to be assembled.

mod code;
mod declarations;
mod names;

pub(crate) use code::instructions;
