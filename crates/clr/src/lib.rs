//! Declares the CLR types and methods of a JavaScript program.
