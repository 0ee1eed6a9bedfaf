//! The limits of the format and of the runtimes that load it.

/// A limit that well-formed input exceeded.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// String literals need more than the 24-bit offsets of `ldstr` can address.
    #[error("the string literals of one assembly exceed 16 MB")]
    UserStringHeapFull,
    /// A method has more than 65,535 locals.
    #[error("`{0}` needs more than 65,535 local variables")]
    TooManyLocals(String),
    /// A method has more than 65,535 arguments.
    #[error("`{0}` has more than 65,535 parameters")]
    TooManyParameters(String),
    /// A method's evaluation stack is deeper than 65,535.
    #[error("`{0}` needs more than 65,535 evaluation stack slots")]
    StackTooDeep(String),
    /// A method has more exception clauses than its header can count.
    #[error("`{0}` has too many exception handlers")]
    TooManyHandlers(String),
    /// A type has more than [`MAX_METHODS_PER_TYPE`](crate::MAX_METHODS_PER_TYPE) methods.
    #[error("`{0}` has more methods than the CLR allows in one type")]
    TooManyMethods(String),
    /// A type has more than 65,535 fields.
    #[error("`{0}` has more than 65,535 fields")]
    TooManyFields(String),
    /// The named table has more rows than a token can address.
    #[error("the {0} table has more than 16,777,215 rows")]
    TooManyRows(&'static str),
    /// A name is longer than [`MAX_NAME_BYTES`](crate::MAX_NAME_BYTES). This holds its beginning.
    #[error("the name that starts with `{0}` is longer than 1,023 bytes")]
    NameTooLong(String),
    /// A name is empty or holds a NUL character.
    #[error("the name {0:?} is empty or holds a NUL character")]
    InvalidName(String),
    /// Two types in one scope, or two resources, have the same name.
    #[error("`{0}` is defined twice")]
    DuplicateName(String),
    /// A blob exceeds 512 MB, or a method or the whole image 2 GB.
    #[error("the assembly is too large for the PE format")]
    ImageTooLarge,
}
