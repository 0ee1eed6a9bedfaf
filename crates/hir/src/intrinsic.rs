//! The operations of the runtime that desugared code calls.
//!
//! A row `Group::Name(context, n) -> result` is the C# method `Jscil.Runtime.CompilerServices.Group.Name`, which takes
//! its context and then `n` values. The emitters treat all rows alike, so new sugar needs no change to them.

/// What an intrinsic receives before its operands.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Context {
    /// Nothing.
    None,
    /// `ModuleFrame frame`: the module instance, and through it the realm.
    Frame,
    /// `Site[] sites, int site`: a constant text and a per-realm cache that belong to this one expression.
    Site,
    /// `JsValue[] arguments`: every argument of the current call. The intrinsic must not change the array.
    Arguments,
}

/// What an intrinsic returns.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Returns {
    /// A `JsValue` of any kind, the hole included.
    Value,
    /// A `bool`.
    Bool,
    /// An `int`.
    Int,
    /// `void`. The expression's value is `undefined`.
    Nothing,
}

/// The C# method behind an intrinsic.
#[derive(Clone, Copy, Debug)]
pub struct IntrinsicSignature {
    /// The name of its class.
    pub group: &'static str,
    /// Its name.
    pub name: &'static str,
    /// What it receives first.
    pub context: Context,
    /// How many values it takes.
    pub operands: usize,
    /// What it returns.
    pub returns: Returns,
}

macro_rules! intrinsics {
    ($($(#[$doc:meta])* $group:ident::$name:ident($context:ident, $operands:literal) -> $returns:ident;)*) => {
        /// An operation of the runtime.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        #[non_exhaustive]
        pub enum Intrinsic {
            $($(#[$doc])* $name,)*
        }

        impl Intrinsic {
            /// Every intrinsic, in the order of their discriminants.
            pub const ALL: &[Self] = &[$(Self::$name,)*];

            /// The C# method behind the intrinsic.
            pub fn signature(self) -> IntrinsicSignature {
                match self {
                    $(Self::$name => IntrinsicSignature {
                        group: stringify!($group),
                        name: stringify!($name),
                        context: Context::$context,
                        operands: $operands,
                        returns: Returns::$returns,
                    },)*
                }
            }
        }
    };
}

intrinsics! {
    /// `(receiver)`: the `this` of a sloppy function.
    Calls::CoerceThis(None, 1) -> Value;
    /// `(object, name)`: reads a private field.
    PrivateNames::GetPrivateField(Site, 2) -> Value;
    /// `(object, name, value)`: assigns a private field.
    PrivateNames::SetPrivateField(Site, 3) -> Nothing;
    /// `(object, name, value)`: adds a private field or brand.
    PrivateNames::AddPrivateField(Site, 3) -> Nothing;
    /// `(object, name)`: `#name in object`.
    PrivateNames::HasPrivateField(None, 2) -> Bool;
    /// `(description)`: makes a private name.
    PrivateNames::NewPrivateName(None, 1) -> Value;
    /// Makes a regular expression. The text is the flags, a slash and the pattern.
    RegExpLiterals::RegExpLiteral(Site, 0) -> Value;
}
