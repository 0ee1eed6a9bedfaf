//! The instruction set (Partition III). Two-byte opcodes are written with their 0xfe prefix.

#[cfg(test)]
mod tests;

use super::{Assembler, Label};

/// Each row: variant, assembler method, mnemonic, opcode, values popped, values pushed.
macro_rules! plain_instructions {
    ($($variant:ident $method:ident $name:literal $code:literal $pops:literal $pushes:literal;)*) => {
        /// An instruction or prefix that has no operand and continues with the next; see [`Assembler::op`].
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        #[repr(u16)]
        pub enum Op {
            $(#[doc = concat!("`", $name, "`")] $variant = $code,)*
        }

        impl Op {
            #[cfg(test)]
            const ALL: &[Op] = &[$(Op::$variant,)*];

            pub(super) fn stack_effect(self) -> (usize, usize) {
                match self {
                    $(Op::$variant => ($pops, $pushes),)*
                }
            }
        }

        fn plain_mnemonic(code: u16) -> Option<&'static str> {
            match code {
                $($code => Some($name),)*
                _ => None,
            }
        }

        /// Instructions without an operand.
        impl Assembler<'_> {
            $(
                #[doc = concat!("Emits `", $name, "`.")]
                pub fn $method(&mut self) {
                    self.op(Op::$variant);
                }
            )*
        }
    };
}

/// Each row: variant, assembler method, mnemonic, short opcode, long opcode, values popped.
macro_rules! branch_instructions {
    ($($variant:ident $method:ident $name:literal $short:literal $long:literal $pops:literal;)*) => {
        /// An instruction that jumps to a label; see [`Assembler::branch`].
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        pub enum Branch {
            $(#[doc = concat!("`", $name, "`")] $variant,)*
        }

        impl Branch {
            /// The short and the long opcode.
            pub(super) fn opcodes(self) -> (u8, u8) {
                match self {
                    $(Branch::$variant => ($short, $long),)*
                }
            }

            pub(super) fn pops(self) -> usize {
                match self {
                    $(Branch::$variant => $pops,)*
                }
            }
        }

        fn describe_branch(code: u16) -> Option<(&'static str, Format)> {
            match code {
                $($short => Some((concat!($name, ".s"), Format::ShortTarget)), $long => Some(($name, Format::Target)),)*
                _ => None,
            }
        }

        /// Branches. Each takes its short form where that reaches.
        impl Assembler<'_> {
            $(
                #[doc = concat!("Emits `", $name, "`.")]
                pub fn $method(&mut self, target: Label) {
                    self.branch(Branch::$variant, target);
                }
            )*
        }
    };
}

/// Each row: constant, mnemonic, opcode, operand format.
macro_rules! other_instructions {
    ($($constant:ident $name:literal $code:literal $format:ident;)*) => {
        $(pub(super) const $constant: u16 = $code;)*

        fn describe_other(code: u16) -> Option<(&'static str, Format)> {
            match code {
                $($constant => Some(($name, Format::$format)),)*
                _ => None,
            }
        }
    };
}

/// What follows an opcode.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Format {
    Nothing,
    U8,
    U16,
    I8,
    I32,
    I64,
    F32,
    F64,
    Token,
    ShortTarget,
    Target,
    Targets,
}

/// The mnemonic and operand format of an opcode that the assembler emits.
pub(crate) fn describe(code: u16) -> Option<(&'static str, Format)> {
    plain_mnemonic(code)
        .map(|name| (name, Format::Nothing))
        .or_else(|| describe_branch(code))
        .or_else(|| describe_other(code))
}

plain_instructions! {
    Nop nop "nop" 0x00 0 0;
    Break breakpoint "break" 0x01 0 0;
    Ldnull ldnull "ldnull" 0x14 0 1;
    Dup dup "dup" 0x25 1 2;
    Pop pop "pop" 0x26 1 0;
    LdindI1 ldind_i1 "ldind.i1" 0x46 1 1;
    LdindU1 ldind_u1 "ldind.u1" 0x47 1 1;
    LdindI2 ldind_i2 "ldind.i2" 0x48 1 1;
    LdindU2 ldind_u2 "ldind.u2" 0x49 1 1;
    LdindI4 ldind_i4 "ldind.i4" 0x4a 1 1;
    LdindU4 ldind_u4 "ldind.u4" 0x4b 1 1;
    LdindI8 ldind_i8 "ldind.i8" 0x4c 1 1;
    LdindI ldind_i "ldind.i" 0x4d 1 1;
    LdindR4 ldind_r4 "ldind.r4" 0x4e 1 1;
    LdindR8 ldind_r8 "ldind.r8" 0x4f 1 1;
    LdindRef ldind_ref "ldind.ref" 0x50 1 1;
    StindRef stind_ref "stind.ref" 0x51 2 0;
    StindI1 stind_i1 "stind.i1" 0x52 2 0;
    StindI2 stind_i2 "stind.i2" 0x53 2 0;
    StindI4 stind_i4 "stind.i4" 0x54 2 0;
    StindI8 stind_i8 "stind.i8" 0x55 2 0;
    StindR4 stind_r4 "stind.r4" 0x56 2 0;
    StindR8 stind_r8 "stind.r8" 0x57 2 0;
    Add add "add" 0x58 2 1;
    Sub sub "sub" 0x59 2 1;
    Mul mul "mul" 0x5a 2 1;
    Div div "div" 0x5b 2 1;
    DivUn div_un "div.un" 0x5c 2 1;
    Rem rem "rem" 0x5d 2 1;
    RemUn rem_un "rem.un" 0x5e 2 1;
    And and "and" 0x5f 2 1;
    Or or "or" 0x60 2 1;
    Xor xor "xor" 0x61 2 1;
    Shl shl "shl" 0x62 2 1;
    Shr shr "shr" 0x63 2 1;
    ShrUn shr_un "shr.un" 0x64 2 1;
    Neg neg "neg" 0x65 1 1;
    Not not "not" 0x66 1 1;
    ConvI1 conv_i1 "conv.i1" 0x67 1 1;
    ConvI2 conv_i2 "conv.i2" 0x68 1 1;
    ConvI4 conv_i4 "conv.i4" 0x69 1 1;
    ConvI8 conv_i8 "conv.i8" 0x6a 1 1;
    ConvR4 conv_r4 "conv.r4" 0x6b 1 1;
    ConvR8 conv_r8 "conv.r8" 0x6c 1 1;
    ConvU4 conv_u4 "conv.u4" 0x6d 1 1;
    ConvU8 conv_u8 "conv.u8" 0x6e 1 1;
    ConvRUn conv_r_un "conv.r.un" 0x76 1 1;
    ConvOvfI1Un conv_ovf_i1_un "conv.ovf.i1.un" 0x82 1 1;
    ConvOvfI2Un conv_ovf_i2_un "conv.ovf.i2.un" 0x83 1 1;
    ConvOvfI4Un conv_ovf_i4_un "conv.ovf.i4.un" 0x84 1 1;
    ConvOvfI8Un conv_ovf_i8_un "conv.ovf.i8.un" 0x85 1 1;
    ConvOvfU1Un conv_ovf_u1_un "conv.ovf.u1.un" 0x86 1 1;
    ConvOvfU2Un conv_ovf_u2_un "conv.ovf.u2.un" 0x87 1 1;
    ConvOvfU4Un conv_ovf_u4_un "conv.ovf.u4.un" 0x88 1 1;
    ConvOvfU8Un conv_ovf_u8_un "conv.ovf.u8.un" 0x89 1 1;
    ConvOvfIUn conv_ovf_i_un "conv.ovf.i.un" 0x8a 1 1;
    ConvOvfUUn conv_ovf_u_un "conv.ovf.u.un" 0x8b 1 1;
    Ldlen ldlen "ldlen" 0x8e 1 1;
    LdelemI1 ldelem_i1 "ldelem.i1" 0x90 2 1;
    LdelemU1 ldelem_u1 "ldelem.u1" 0x91 2 1;
    LdelemI2 ldelem_i2 "ldelem.i2" 0x92 2 1;
    LdelemU2 ldelem_u2 "ldelem.u2" 0x93 2 1;
    LdelemI4 ldelem_i4 "ldelem.i4" 0x94 2 1;
    LdelemU4 ldelem_u4 "ldelem.u4" 0x95 2 1;
    LdelemI8 ldelem_i8 "ldelem.i8" 0x96 2 1;
    LdelemI ldelem_i "ldelem.i" 0x97 2 1;
    LdelemR4 ldelem_r4 "ldelem.r4" 0x98 2 1;
    LdelemR8 ldelem_r8 "ldelem.r8" 0x99 2 1;
    LdelemRef ldelem_ref "ldelem.ref" 0x9a 2 1;
    StelemI stelem_i "stelem.i" 0x9b 3 0;
    StelemI1 stelem_i1 "stelem.i1" 0x9c 3 0;
    StelemI2 stelem_i2 "stelem.i2" 0x9d 3 0;
    StelemI4 stelem_i4 "stelem.i4" 0x9e 3 0;
    StelemI8 stelem_i8 "stelem.i8" 0x9f 3 0;
    StelemR4 stelem_r4 "stelem.r4" 0xa0 3 0;
    StelemR8 stelem_r8 "stelem.r8" 0xa1 3 0;
    StelemRef stelem_ref "stelem.ref" 0xa2 3 0;
    ConvOvfI1 conv_ovf_i1 "conv.ovf.i1" 0xb3 1 1;
    ConvOvfU1 conv_ovf_u1 "conv.ovf.u1" 0xb4 1 1;
    ConvOvfI2 conv_ovf_i2 "conv.ovf.i2" 0xb5 1 1;
    ConvOvfU2 conv_ovf_u2 "conv.ovf.u2" 0xb6 1 1;
    ConvOvfI4 conv_ovf_i4 "conv.ovf.i4" 0xb7 1 1;
    ConvOvfU4 conv_ovf_u4 "conv.ovf.u4" 0xb8 1 1;
    ConvOvfI8 conv_ovf_i8 "conv.ovf.i8" 0xb9 1 1;
    ConvOvfU8 conv_ovf_u8 "conv.ovf.u8" 0xba 1 1;
    Ckfinite ckfinite "ckfinite" 0xc3 1 1;
    ConvU2 conv_u2 "conv.u2" 0xd1 1 1;
    ConvU1 conv_u1 "conv.u1" 0xd2 1 1;
    ConvI conv_i "conv.i" 0xd3 1 1;
    ConvOvfI conv_ovf_i "conv.ovf.i" 0xd4 1 1;
    ConvOvfU conv_ovf_u "conv.ovf.u" 0xd5 1 1;
    AddOvf add_ovf "add.ovf" 0xd6 2 1;
    AddOvfUn add_ovf_un "add.ovf.un" 0xd7 2 1;
    MulOvf mul_ovf "mul.ovf" 0xd8 2 1;
    MulOvfUn mul_ovf_un "mul.ovf.un" 0xd9 2 1;
    SubOvf sub_ovf "sub.ovf" 0xda 2 1;
    SubOvfUn sub_ovf_un "sub.ovf.un" 0xdb 2 1;
    StindI stind_i "stind.i" 0xdf 2 0;
    ConvU conv_u "conv.u" 0xe0 1 1;
    Ceq ceq "ceq" 0xfe01 2 1;
    Cgt cgt "cgt" 0xfe02 2 1;
    CgtUn cgt_un "cgt.un" 0xfe03 2 1;
    Clt clt "clt" 0xfe04 2 1;
    CltUn clt_un "clt.un" 0xfe05 2 1;
    Volatile volatile "volatile." 0xfe13 0 0;
    Tail tail "tail." 0xfe14 0 0;
    Readonly readonly "readonly." 0xfe1e 0 0;
}

branch_instructions! {
    Br br "br" 0x2b 0x38 0;
    Brfalse brfalse "brfalse" 0x2c 0x39 1;
    Brtrue brtrue "brtrue" 0x2d 0x3a 1;
    Beq beq "beq" 0x2e 0x3b 2;
    Bge bge "bge" 0x2f 0x3c 2;
    Bgt bgt "bgt" 0x30 0x3d 2;
    Ble ble "ble" 0x31 0x3e 2;
    Blt blt "blt" 0x32 0x3f 2;
    BneUn bne_un "bne.un" 0x33 0x40 2;
    BgeUn bge_un "bge.un" 0x34 0x41 2;
    BgtUn bgt_un "bgt.un" 0x35 0x42 2;
    BleUn ble_un "ble.un" 0x36 0x43 2;
    BltUn blt_un "blt.un" 0x37 0x44 2;
    Leave leave "leave" 0xde 0xdd 0;
}

other_instructions! {
    LDARG_0 "ldarg.0" 0x02 Nothing;
    LDARG_1 "ldarg.1" 0x03 Nothing;
    LDARG_2 "ldarg.2" 0x04 Nothing;
    LDARG_3 "ldarg.3" 0x05 Nothing;
    LDLOC_0 "ldloc.0" 0x06 Nothing;
    LDLOC_1 "ldloc.1" 0x07 Nothing;
    LDLOC_2 "ldloc.2" 0x08 Nothing;
    LDLOC_3 "ldloc.3" 0x09 Nothing;
    STLOC_0 "stloc.0" 0x0a Nothing;
    STLOC_1 "stloc.1" 0x0b Nothing;
    STLOC_2 "stloc.2" 0x0c Nothing;
    STLOC_3 "stloc.3" 0x0d Nothing;
    LDARG_S "ldarg.s" 0x0e U8;
    LDARGA_S "ldarga.s" 0x0f U8;
    STARG_S "starg.s" 0x10 U8;
    LDLOC_S "ldloc.s" 0x11 U8;
    LDLOCA_S "ldloca.s" 0x12 U8;
    STLOC_S "stloc.s" 0x13 U8;
    LDARG "ldarg" 0xfe09 U16;
    LDARGA "ldarga" 0xfe0a U16;
    STARG "starg" 0xfe0b U16;
    LDLOC "ldloc" 0xfe0c U16;
    LDLOCA "ldloca" 0xfe0d U16;
    STLOC "stloc" 0xfe0e U16;
    LDC_I4_M1 "ldc.i4.m1" 0x15 Nothing;
    LDC_I4_0 "ldc.i4.0" 0x16 Nothing;
    LDC_I4_1 "ldc.i4.1" 0x17 Nothing;
    LDC_I4_2 "ldc.i4.2" 0x18 Nothing;
    LDC_I4_3 "ldc.i4.3" 0x19 Nothing;
    LDC_I4_4 "ldc.i4.4" 0x1a Nothing;
    LDC_I4_5 "ldc.i4.5" 0x1b Nothing;
    LDC_I4_6 "ldc.i4.6" 0x1c Nothing;
    LDC_I4_7 "ldc.i4.7" 0x1d Nothing;
    LDC_I4_8 "ldc.i4.8" 0x1e Nothing;
    LDC_I4_S "ldc.i4.s" 0x1f I8;
    LDC_I4 "ldc.i4" 0x20 I32;
    LDC_I8 "ldc.i8" 0x21 I64;
    LDC_R4 "ldc.r4" 0x22 F32;
    LDC_R8 "ldc.r8" 0x23 F64;
    RET "ret" 0x2a Nothing;
    SWITCH "switch" 0x45 Targets;
    THROW "throw" 0x7a Nothing;
    ENDFINALLY "endfinally" 0xdc Nothing;
    ENDFILTER "endfilter" 0xfe11 Nothing;
    RETHROW "rethrow" 0xfe1a Nothing;
    CALL "call" 0x28 Token;
    CALLVIRT "callvirt" 0x6f Token;
    CPOBJ "cpobj" 0x70 Token;
    LDOBJ "ldobj" 0x71 Token;
    LDSTR "ldstr" 0x72 Token;
    NEWOBJ "newobj" 0x73 Token;
    CASTCLASS "castclass" 0x74 Token;
    ISINST "isinst" 0x75 Token;
    UNBOX "unbox" 0x79 Token;
    LDFLD "ldfld" 0x7b Token;
    LDFLDA "ldflda" 0x7c Token;
    STFLD "stfld" 0x7d Token;
    LDSFLD "ldsfld" 0x7e Token;
    LDSFLDA "ldsflda" 0x7f Token;
    STSFLD "stsfld" 0x80 Token;
    STOBJ "stobj" 0x81 Token;
    BOX "box" 0x8c Token;
    NEWARR "newarr" 0x8d Token;
    LDELEMA "ldelema" 0x8f Token;
    LDELEM "ldelem" 0xa3 Token;
    STELEM "stelem" 0xa4 Token;
    UNBOX_ANY "unbox.any" 0xa5 Token;
    LDTOKEN "ldtoken" 0xd0 Token;
    LDFTN "ldftn" 0xfe06 Token;
    LDVIRTFTN "ldvirtftn" 0xfe07 Token;
    INITOBJ "initobj" 0xfe15 Token;
    CONSTRAINED "constrained." 0xfe16 Token;
    SIZEOF "sizeof" 0xfe1c Token;
}
