//! Writes .NET assemblies: ECMA-335 metadata, CIL, PE files and portable PDBs.
//!
//! Declarations and method bodies go in; the bytes of a DLL come out. There are three steps, each with its own type:
//!
//! 1. [`ModuleBuilder`] takes declarations in any order and hands out handles that never change.
//!    [`freeze`](ModuleBuilder::freeze) turns it into an immutable [`Module`].
//! 2. An [`Assembler`] makes one [`Body`]. It only reads the module, so many can run on different threads.
//! 3. [`AssemblyWriter`] collects the bodies in any order and writes the [`Image`].
//!
//! Invariants: the crate knows no source language and touches no file. Equal declarations and bodies give equal
//! bytes. References that nothing uses are left out. A limit of the format is an [`Error`]; misuse, such as CIL
//! that underflows its stack, is a panic that names the method.
//!
//! Section numbers such as II.22 refer to ECMA-335, 6th edition.
//!
//! ```
//! use jscil_metadata::{Assembler, AssemblyWriter, MethodFlags, MethodSig, ModuleBuilder, Type, TypeFlags};
//!
//! let mut builder = ModuleBuilder::new("Hello");
//! let object = builder.core_type("System", "Object");
//! let console = builder.core_type("System", "Console");
//! let write_line = builder.method_ref(console, "WriteLine", MethodSig::new_static(Type::Void, [Type::String]));
//! let program = builder.define_type("", "Program", TypeFlags::PUBLIC, Some(object));
//! let main = builder.define_method(program, "Main", MethodFlags::PUBLIC, MethodSig::new_static(Type::Void, []));
//! builder.set_entry_point(main);
//! let module = builder.freeze()?;
//!
//! let mut il = Assembler::new(&module, main);
//! il.ldstr("Hello, world");
//! il.call(write_line);
//! il.ret();
//!
//! let mut writer = AssemblyWriter::new(&module);
//! writer.attach(il.finish()?);
//! assert!(writer.finish()?.dll.starts_with(b"MZ"));
//! # Ok::<(), jscil_metadata::Error>(())
//! ```

mod builder;
mod cil;
mod error;
mod flags;
mod handle;
mod listing;
mod module;
mod signature;
mod write;

pub use builder::{AttributeArg, AttributeTarget, ModuleBuilder};
pub use cil::{Assembler, Body, Branch, Label, Local, Op, Position, SequencePoint, SourceSpan, TypeOperand};
pub use error::Error;
pub use flags::{FieldFlags, ImplFlags, MethodFlags, TypeFlags};
pub use handle::{AssemblyHandle, DocumentHandle, FieldHandle, MethodHandle, TypeHandle};
pub use module::{MAX_METHODS_PER_TYPE, MAX_NAME_BYTES, Module};
pub use signature::{GenericInstance, MethodSig, Type};
pub use write::{AssemblyWriter, Image};
