//! Stable identities of declarations. A handle belongs to the builder that issued it and to the module it becomes.

macro_rules! handles {
    ($($(#[$doc:meta])* $name:ident;)*) => {$(
        $(#[$doc])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
        pub struct $name(u32);

        impl $name {
            pub(crate) fn new(index: usize) -> Self {
                Self(u32::try_from(index).expect("more than 2^32 declarations"))
            }

            pub(crate) fn index(self) -> usize {
                self.0 as usize
            }
        }
    )*};
}

handles! {
    /// A referenced assembly.
    AssemblyHandle;
    /// A type that is defined here, referenced, or constructed: a `TypeDef`, `TypeRef` or `TypeSpec`.
    TypeHandle;
    /// A field that is defined here or referenced: a `Field` or `MemberRef`.
    FieldHandle;
    /// A method that is defined here, referenced, or instantiated: a `MethodDef`, `MemberRef` or `MethodSpec`.
    MethodHandle;
    /// A source file that sequence points refer to.
    DocumentHandle;
}
