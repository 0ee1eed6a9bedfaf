//! Writes .NET assemblies: ECMA-335 metadata, CIL, PE files and portable PDBs.
