//! Attribute bits of definitions (II.23.1). Visibilities are values rather than bits: give exactly one.

use bitflags::bitflags;

bitflags! {
    /// Attributes of a type (II.23.1.15). On a nested type, the visibility is translated to its nested form.
    #[derive(Clone, Copy, Debug, PartialEq, Eq)]
    pub struct TypeFlags: u32 {
        /// Visible in this assembly only.
        const INTERNAL = 0;
        /// Visible everywhere.
        const PUBLIC = 0x1;
        /// Fields are laid out in declaration order.
        const SEQUENTIAL_LAYOUT = 0x8;
        /// Field offsets and the size are given explicitly.
        const EXPLICIT_LAYOUT = 0x10;
        /// An interface, which must also be abstract and have no base type.
        const INTERFACE = 0x20;
        /// Cannot be instantiated.
        const ABSTRACT = 0x80;
        /// Cannot be derived from.
        const SEALED = 0x100;
        /// The type initialiser may run at any time before the first access to a static field.
        const BEFORE_FIELD_INIT = 0x10_0000;
    }

    /// Attributes of a field (II.23.1.5).
    #[derive(Clone, Copy, Debug, PartialEq, Eq)]
    pub struct FieldFlags: u16 {
        /// Visible in its type and the types nested in it.
        const PRIVATE = 0x1;
        /// Visible in this assembly.
        const INTERNAL = 0x3;
        /// Visible in derived types.
        const PROTECTED = 0x4;
        /// Visible everywhere.
        const PUBLIC = 0x6;
        /// One per type rather than per instance.
        const STATIC = 0x10;
        /// Assigned only by constructors.
        const INIT_ONLY = 0x20;
    }

    /// Attributes of a method (II.23.1.10).
    #[derive(Clone, Copy, Debug, PartialEq, Eq)]
    pub struct MethodFlags: u16 {
        /// Visible in its type and the types nested in it.
        const PRIVATE = 0x1;
        /// Visible in this assembly.
        const INTERNAL = 0x3;
        /// Visible in derived types.
        const PROTECTED = 0x4;
        /// Visible everywhere.
        const PUBLIC = 0x6;
        /// Has no `this`. Implied by a static signature.
        const STATIC = 0x10;
        /// Cannot be overridden.
        const FINAL = 0x20;
        /// Dispatched on the receiver. Without `NEW_SLOT`, overrides the inherited method of this name and signature.
        const VIRTUAL = 0x40;
        /// Hides inherited methods by name and signature rather than by name. Always set.
        const HIDE_BY_SIG = 0x80;
        /// Starts a new virtual slot.
        const NEW_SLOT = 0x100;
        /// Has no body.
        const ABSTRACT = 0x400;
        /// The name means something to tools. Implied for `.ctor` and `.cctor`.
        const SPECIAL_NAME = 0x800;
        /// The name means something to the runtime. Implied for `.ctor` and `.cctor`.
        const RT_SPECIAL_NAME = 0x1000;
    }

    /// How a method is implemented and compiled (II.23.1.11).
    #[derive(Clone, Copy, Debug, PartialEq, Eq)]
    pub struct ImplFlags: u16 {
        /// The runtime supplies the body, as for the members of a delegate type.
        const RUNTIME = 0x3;
        /// Never inlined.
        const NO_INLINING = 0x8;
        /// Compiled quickly, without optimisation.
        const NO_OPTIMIZATION = 0x40;
        /// Inlined wherever possible.
        const AGGRESSIVE_INLINING = 0x100;
        /// Fully optimised at once, bypassing tiered compilation. ECMA-335 predates this bit: Mono runs a method
        /// that has it, but `pedump --verify` rejects the assembly.
        const AGGRESSIVE_OPTIMIZATION = 0x200;
    }
}
