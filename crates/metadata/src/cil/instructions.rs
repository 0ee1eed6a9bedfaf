//! Instructions that have an operand and continue with the next.

use super::{Assembler, Local, Op, Operand, opcode};
use crate::module::Declarations;
use crate::{FieldHandle, MethodHandle, Type, TypeHandle};

/// The type that an instruction names: a [`TypeHandle`], or any [`Type`], which needs no declaration.
#[derive(Clone, Debug)]
pub struct TypeOperand(Type);

impl From<TypeHandle> for TypeOperand {
    fn from(handle: TypeHandle) -> Self {
        // A token does not say whether its type is a class or a value type.
        Self(Type::Class(handle))
    }
}

impl From<Type> for TypeOperand {
    fn from(ty: Type) -> Self {
        Self(ty)
    }
}

impl From<&Type> for TypeOperand {
    fn from(ty: &Type) -> Self {
        Self(ty.clone())
    }
}

/// Each row: assembler method, mnemonic, opcode, values popped, values pushed.
macro_rules! type_instructions {
    ($($method:ident $name:literal $opcode:ident $pops:literal $pushes:literal;)*) => {$(
        #[doc = concat!("Emits `", $name, "`.")]
        pub fn $method(&mut self, ty: impl Into<TypeOperand>) {
            let operand = self.type_operand(ty.into());
            self.emit_token(opcode::$opcode, operand, $pops, $pushes);
        }
    )*};
}

/// Rows as for `type_instructions`.
macro_rules! field_instructions {
    ($($method:ident $name:literal $opcode:ident $pops:literal $pushes:literal;)*) => {$(
        #[doc = concat!("Emits `", $name, "`.")]
        pub fn $method(&mut self, field: FieldHandle) {
            self.emit_token(opcode::$opcode, Operand::Field(field), $pops, $pushes);
        }
    )*};
}

/// Constants, variables, calls, fields and types.
impl Assembler<'_> {
    /// Emits an instruction that has no operand. Each also has a method of its own name.
    pub fn op(&mut self, op: Op) {
        let (pops, pushes) = op.stack_effect();
        self.emit(op as u16, pops, pushes);
    }

    /// Pushes an `int32`.
    pub fn ldc_i4(&mut self, value: i32) {
        match i8::try_from(value) {
            Ok(small @ -1..=8) => self.emit(opcode::LDC_I4_0.wrapping_add_signed(small.into()), 0, 1),
            Ok(small) => self.emit_constant(opcode::LDC_I4_S, &small.to_le_bytes()),
            Err(_) => self.emit_constant(opcode::LDC_I4, &value.to_le_bytes()),
        }
    }

    /// Pushes an `int64`.
    pub fn ldc_i8(&mut self, value: i64) {
        if let Ok(narrow) = i32::try_from(value) {
            self.ldc_i4(narrow);
            self.conv_i8();
        } else {
            self.emit_constant(opcode::LDC_I8, &value.to_le_bytes());
        }
    }

    /// Pushes a `float32`. Mono miscomputes arithmetic that mixes it with a `float64`, so convert it first.
    pub fn ldc_r4(&mut self, value: f32) {
        self.emit_constant(opcode::LDC_R4, &value.to_le_bytes());
    }

    /// Pushes a `float64`.
    pub fn ldc_r8(&mut self, value: f64) {
        self.emit_constant(opcode::LDC_R8, &value.to_le_bytes());
    }

    /// Pushes a string.
    pub fn ldstr(&mut self, text: &str) {
        let operand = self.pool.add_string(text.encode_utf16());
        self.emit_token(opcode::LDSTR, operand, 0, 1);
    }

    /// Pushes a string given as UTF-16 code units, which may include lone surrogates.
    pub fn ldstr_utf16(&mut self, units: &[u16]) {
        let operand = self.pool.add_string(units.iter().copied());
        self.emit_token(opcode::LDSTR, operand, 0, 1);
    }

    /// Pushes an argument. In an instance method, argument 0 is `this`.
    pub fn ldarg(&mut self, index: u16) {
        self.check_argument(index);
        match index {
            0..4 => self.emit(opcode::LDARG_0 + index, 0, 1),
            _ => self.emit_variable(opcode::LDARG_S, opcode::LDARG, index, 0, 1),
        }
    }

    /// Pushes the address of an argument.
    pub fn ldarga(&mut self, index: u16) {
        self.check_argument(index);
        self.emit_variable(opcode::LDARGA_S, opcode::LDARGA, index, 0, 1);
    }

    /// Pops into an argument.
    pub fn starg(&mut self, index: u16) {
        self.check_argument(index);
        self.emit_variable(opcode::STARG_S, opcode::STARG, index, 1, 0);
    }

    /// Pushes a local.
    pub fn ldloc(&mut self, local: Local) {
        match local.0 {
            index @ 0..4 => self.emit(opcode::LDLOC_0 + index, 0, 1),
            index => self.emit_variable(opcode::LDLOC_S, opcode::LDLOC, index, 0, 1),
        }
    }

    /// Pushes the address of a local.
    pub fn ldloca(&mut self, local: Local) {
        self.emit_variable(opcode::LDLOCA_S, opcode::LDLOCA, local.0, 0, 1);
    }

    /// Pops into a local.
    pub fn stloc(&mut self, local: Local) {
        match local.0 {
            index @ 0..4 => self.emit(opcode::STLOC_0 + index, 1, 0),
            index => self.emit_variable(opcode::STLOC_S, opcode::STLOC, index, 1, 0),
        }
    }

    /// Emits `call`.
    pub fn call(&mut self, method: MethodHandle) {
        self.emit_call(opcode::CALL, method);
    }

    /// Emits `callvirt`.
    pub fn callvirt(&mut self, method: MethodHandle) {
        if !self.module.signature(method).has_this {
            self.broken(format_args!("`callvirt` of the static method `{}`", self.module.method_name(method)));
        }
        self.emit_call(opcode::CALLVIRT, method);
    }

    /// Emits `newobj`.
    pub fn newobj(&mut self, constructor: MethodHandle) {
        let pops = self.module.signature(constructor).params.len();
        self.emit_token(opcode::NEWOBJ, Operand::Method(constructor), pops, 1);
    }

    /// Emits `ldftn`.
    pub fn ldftn(&mut self, method: MethodHandle) {
        self.emit_token(opcode::LDFTN, Operand::Method(method), 0, 1);
    }

    /// Emits `ldvirtftn`.
    pub fn ldvirtftn(&mut self, method: MethodHandle) {
        self.emit_token(opcode::LDVIRTFTN, Operand::Method(method), 1, 1);
    }

    /// Emits `ldtoken` for a method.
    pub fn ldtoken_method(&mut self, method: MethodHandle) {
        self.emit_token(opcode::LDTOKEN, Operand::Method(method), 0, 1);
    }

    field_instructions! {
        ldfld "ldfld" LDFLD 1 1;
        ldflda "ldflda" LDFLDA 1 1;
        stfld "stfld" STFLD 2 0;
        ldsfld "ldsfld" LDSFLD 0 1;
        ldsflda "ldsflda" LDSFLDA 0 1;
        stsfld "stsfld" STSFLD 1 0;
        ldtoken_field "ldtoken" LDTOKEN 0 1;
    }

    type_instructions! {
        box_value "box" BOX 1 1;
        unbox "unbox" UNBOX 1 1;
        unbox_any "unbox.any" UNBOX_ANY 1 1;
        castclass "castclass" CASTCLASS 1 1;
        isinst "isinst" ISINST 1 1;
        newarr "newarr" NEWARR 1 1;
        ldelem "ldelem" LDELEM 2 1;
        ldelema "ldelema" LDELEMA 2 1;
        stelem "stelem" STELEM 3 0;
        initobj "initobj" INITOBJ 1 0;
        ldobj "ldobj" LDOBJ 1 1;
        stobj "stobj" STOBJ 2 0;
        cpobj "cpobj" CPOBJ 2 0;
        sizeof "sizeof" SIZEOF 0 1;
        constrained "constrained." CONSTRAINED 0 0;
        ldtoken_type "ldtoken" LDTOKEN 0 1;
    }

    pub(super) fn type_operand(&mut self, TypeOperand(ty): TypeOperand) -> Operand {
        Declarations::named_type(&ty).map_or_else(|| self.pool.add_type(ty), Operand::Type)
    }

    fn emit_call(&mut self, opcode: u16, method: MethodHandle) {
        let sig = self.module.signature(method);
        let pushes = usize::from(!matches!(sig.ret, Type::Void));
        self.emit_token(opcode, Operand::Method(method), sig.argument_count(), pushes);
    }

    fn emit_token(&mut self, opcode: u16, operand: Operand, pops: usize, pushes: usize) {
        self.emit(opcode, pops, pushes);
        self.operands.push((self.code.len(), operand));
        self.code.extend_from_slice(&[0; 4]);
    }

    fn emit_constant(&mut self, opcode: u16, bytes: &[u8]) {
        self.emit(opcode, 0, 1);
        self.code.extend_from_slice(bytes);
    }

    fn emit_variable(&mut self, short: u16, long: u16, index: u16, pops: usize, pushes: usize) {
        if let Ok(index) = u8::try_from(index) {
            self.emit(short, pops, pushes);
            self.code.push(index);
        } else {
            self.emit(long, pops, pushes);
            self.code.extend_from_slice(&index.to_le_bytes());
        }
    }

    fn check_argument(&self, index: u16) {
        if usize::from(index) >= self.module.signature(self.method).argument_count() {
            self.broken(format_args!("there is no argument {index}"));
        }
    }
}
