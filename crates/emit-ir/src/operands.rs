//! Moves values between their homes and the evaluation stack, in whichever representation is wanted.

use std::cell::{Cell, OnceCell};

use jscil_clr::{Helper, Method};
use jscil_hir::Constant;
use jscil_lir::{BlockId, Function, Home, Inst, Kinds, LocalId, Locals, Op, Rep, Type, Value};
use jscil_metadata::{self as metadata, Label, Local};
use la_arena::ArenaMap;

/// The values of the function that is being emitted.
pub(crate) struct Operands<'a> {
    pub function: &'a Function,
    pub locals: &'a Locals,
    variables: ArenaMap<LocalId, Local>,
    /// Whether code outside loops runs too seldom to be worth its fast paths.
    is_cold: bool,
    in_loop: Cell<bool>,
    ranks: ArenaMap<BlockId, usize>,
    /// The values that some call has as its callee.
    called: ArenaMap<Value, ()>,
    // Locals of the emitter's own, declared on first use.
    caught: OnceCell<Local>,
    scratch_cell: OnceCell<Local>,
    scratch_int: OnceCell<Local>,
    /// For cells and for numbers.
    wrappers: [Wrappers; 2],
}

/// `JsValue` locals of which only one field is ever assigned. Making a value in one costs unoptimised code no call of a
/// constructor, and optimised code no inlining. They take turns, so that one is seldom assigned while it is on the stack.
#[derive(Default)]
struct Wrappers {
    locals: [OnceCell<Local>; 4],
    turn: Cell<usize>,
}

impl Wrappers {
    fn next(&self, method: &mut Method) -> Local {
        let turn = self.turn.replace((self.turn.get() + 1) % self.locals.len());
        *self.locals[turn].get_or_init(|| new_local(method, Rep::Tagged))
    }
}

pub(crate) fn clr_type(method: &Method, rep: Rep) -> metadata::Type {
    let runtime = method.runtime();
    match rep {
        Rep::Nothing => metadata::Type::Void,
        Rep::Bool => metadata::Type::Bool,
        Rep::Int32 => metadata::Type::I32,
        Rep::Int64 => metadata::Type::I64,
        Rep::Float => metadata::Type::F64,
        Rep::Cell => runtime.cell.clone(),
        Rep::Tagged => runtime.value.clone(),
        Rep::Scope(scope) => method.target().scope_type(scope),
        Rep::Chain => runtime.chain.clone(),
    }
}

fn new_local(method: &mut Method, rep: Rep) -> Local {
    let ty = clr_type(method, rep);
    method.new_local(ty)
}

/// Changes how the value on the stack is held. The value must be one that `to` can hold.
pub(crate) fn convert(method: &mut Method, from: Rep, to: Rep) {
    let runtime = method.runtime();
    match (from, to) {
        _ if from == to => {}
        (Rep::Int32 | Rep::Int64, Rep::Float) => method.conv_r8(),
        (Rep::Int32 | Rep::Float, Rep::Int64) => method.conv_i8(),
        (Rep::Int64 | Rep::Float, Rep::Int32) => method.conv_i4(),
        (Rep::Float, Rep::Tagged) => method.wrap_number(),
        (Rep::Cell, Rep::Tagged) => method.wrap_cell(),
        (Rep::Tagged, Rep::Float) => method.ldfld(runtime.value_number),
        (Rep::Tagged, Rep::Cell) => method.ldfld(runtime.value_cell),
        (Rep::Bool, Rep::Cell) => method.helper(Helper::FromBool),
        (Rep::Cell, Rep::Bool) => method.ldfld(runtime.cell_truthy),
        (Rep::Int32 | Rep::Int64, Rep::Tagged) | (Rep::Tagged, Rep::Int32 | Rep::Int64) => {
            convert(method, from, Rep::Float);
            convert(method, Rep::Float, to);
        }
        (Rep::Bool, Rep::Tagged) | (Rep::Tagged, Rep::Bool) => {
            convert(method, from, Rep::Cell);
            convert(method, Rep::Cell, to);
        }
        (Rep::Nothing | Rep::Scope(_) | Rep::Chain, _) | (_, Rep::Nothing | Rep::Scope(_) | Rep::Chain) => {
            unreachable!("{from:?} cannot become {to:?}")
        }
        // Only code that the types show to be dead gets here, but it must still be verifiable.
        _ => {
            convert(method, from, Rep::Tagged);
            convert(method, Rep::Tagged, to);
        }
    }
}

impl<'a> Operands<'a> {
    pub fn new(method: &mut Method, function: &'a Function, locals: &'a Locals, is_cold: bool) -> Self {
        let declare = |(id, &rep)| (id, new_local(method, rep));
        let (variables, ranks) =
            (locals.reps.iter().map(declare).collect(), function.order.iter().copied().zip(0..).collect());
        let calls = function.values().map(|value| &function.insts[value]).filter(|inst| matches!(inst.op, Op::Call(_)));
        let called = calls.map(|call| (call.args[0], ())).collect();
        let (in_loop, caught, scratch_cell, scratch_int, wrappers) = Default::default();
        Self {
            function,
            locals,
            variables,
            is_cold,
            in_loop,
            ranks,
            called,
            caught,
            scratch_cell,
            scratch_int,
            wrappers,
        }
    }

    /// The position of a block in the function's order.
    pub fn rank(&self, block: BlockId) -> usize {
        self.ranks[block]
    }

    pub fn is_called(&self, value: Value) -> bool {
        self.called.contains_idx(value)
    }

    /// The local that carries a thrown value to its handler.
    pub fn caught(&self, method: &mut Method) -> Local {
        *self.caught.get_or_init(|| new_local(method, Rep::Tagged))
    }

    pub fn scratch_cell(&self, method: &mut Method) -> Local {
        *self.scratch_cell.get_or_init(|| new_local(method, Rep::Cell))
    }

    pub fn scratch_int(&self, method: &mut Method) -> Local {
        *self.scratch_int.get_or_init(|| new_local(method, Rep::Int32))
    }

    /// Says that nothing is on the stack, so that a method needs only as many wrappers as one instruction does.
    pub fn begin_instruction(&self) {
        self.wrappers.iter().for_each(|wrappers| wrappers.turn.set(0));
    }

    /// Pushes a `JsValue` of the double or the cell that `push` pushes.
    pub fn wrap(&self, method: &mut Method, is_number: bool, push: impl FnOnce(&mut Method)) {
        let (local, runtime) = (self.wrappers[usize::from(is_number)].next(method), method.runtime());
        method.ldloca(local);
        push(method);
        method.stfld(if is_number { runtime.value_number } else { runtime.value_cell });
        method.ldloc(local);
    }

    pub fn set_in_loop(&self, in_loop: bool) {
        self.in_loop.set(in_loop);
    }

    /// Whether the current block should be short rather than fast.
    pub fn is_compact(&self) -> bool {
        self.is_cold && !self.in_loop.get()
    }

    pub fn inst(&self, value: Value) -> &'a Inst {
        &self.function.insts[value]
    }

    pub fn rep(&self, value: Value) -> Rep {
        self.inst(value).rep
    }

    pub fn ty(&self, value: Value) -> Type {
        self.inst(value).ty
    }

    pub fn variable(&self, local: LocalId) -> Local {
        self.variables[local]
    }

    /// Pushes a value in a representation that can hold it.
    pub fn load(&self, method: &mut Method, value: Value, rep: Rep) {
        let inst = self.inst(value);
        if rep == Rep::Tagged && inst.rep != Rep::Tagged {
            let part = if inst.rep.is_number() { Rep::Float } else { Rep::Cell };
            return self.wrap(method, part == Rep::Float, |method| self.load(method, value, part));
        }
        let pushed = match (self.locals.home(value), &inst.op) {
            (Home::Local(local), _) => {
                method.ldloc(self.variables[local]);
                inst.rep
            }
            (_, &Op::Constant(constant)) => Self::constant(method, constant, rep),
            (_, &Op::Parameter(position)) => {
                method.parameter(position);
                Rep::Tagged
            }
            (_, &Op::Hidden(hidden)) => {
                method.hidden(hidden);
                Rep::Tagged
            }
            (home, op) => unreachable!("{op:?} is an operand but is {home:?}"),
        };
        convert(method, pushed, rep);
    }

    fn constant(method: &mut Method, constant: Constant, wanted: Rep) -> Rep {
        match (constant, wanted) {
            (Constant::Number(number), Rep::Int32) => method.ldc_i4(number as i32),
            (Constant::Number(number), Rep::Int64) => method.ldc_i8(number as i64),
            (Constant::Bool(truth), Rep::Bool) => method.ldc_i4(truth.into()),
            (Constant::Number(number), _) => {
                match i8::try_from(number as i32).ok().filter(|&small| f64::from(small).to_bits() == number.to_bits()) {
                    Some(small) => {
                        method.ldc_i4(small.into());
                        method.conv_r8();
                    }
                    None => method.ldc_r8(number),
                }
                return Rep::Float;
            }
            _ => {
                method.cell_constant(constant);
                return Rep::Cell;
            }
        }
        wanted
    }

    /// Pushes a value as a `JsValue`.
    pub fn tagged(&self, method: &mut Method, value: Value) {
        self.load(method, value, Rep::Tagged);
    }

    /// Pushes the cell of any value, which is null for a number.
    pub fn cell(&self, method: &mut Method, value: Value) {
        if self.rep(value).is_number() { method.ldnull() } else { self.load(method, value, Rep::Cell) }
    }

    /// Pushes any value as a double. `convert` is what turns a cell into one.
    pub fn number(&self, method: &mut Method, value: Value, convert: Helper) {
        match self.rep(value) {
            Rep::Bool => {
                self.load(method, value, Rep::Bool);
                method.conv_r8();
            }
            Rep::Cell => {
                self.cell(method, value);
                method.helper(convert);
            }
            Rep::Tagged => {
                let (slow, done) = (method.new_label(), method.new_label());
                self.unless_number(method, value, slow);
                self.load(method, value, Rep::Float);
                method.br(done);
                method.mark(slow);
                self.cell(method, value);
                method.helper(convert);
                method.mark(done);
            }
            _ => self.load(method, value, Rep::Float),
        }
    }

    /// Jumps unless a value that may be a number is one.
    pub fn unless_number(&self, method: &mut Method, value: Value, target: Label) {
        if !self.ty(value).is(Kinds::NUMBER) {
            self.cell(method, value);
            method.brtrue(target);
        }
    }

    /// Pops the result of an instruction into its home.
    pub fn store(&self, method: &mut Method, value: Value, pushed: Rep) {
        match self.locals.home(value) {
            Home::Local(local) => {
                convert(method, pushed, self.rep(value));
                method.stloc(self.variables[local]);
            }
            Home::Unused | Home::AtUse if pushed == Rep::Nothing => {}
            Home::Unused | Home::AtUse => method.pop(),
        }
    }

    /// Stores what `push` pushes, in the representation that it returns, as the number that an instruction gives.
    /// Filling in a `JsValue` where it is saves the JIT a temporary, of which a method can have only so many.
    pub fn store_number(&self, method: &mut Method, value: Value, push: impl FnOnce(&mut Method) -> Rep) {
        let (Home::Local(local), Rep::Tagged) = (self.locals.home(value), self.rep(value)) else {
            let pushed = push(method);
            return self.store(method, value, pushed);
        };
        let (local, runtime) = (self.variables[local], method.runtime());
        method.ldloca(local);
        let pushed = push(method);
        convert(method, pushed, Rep::Float);
        method.stfld(runtime.value_number);
        method.ldloca(local);
        method.ldnull();
        method.stfld(runtime.value_cell);
    }

    /// Pops the address of a `JsValue` on the heap, and stores a value there.
    pub fn store_at(&self, method: &mut Method, value: Value) {
        store_at(method, self.rep(value), |method, rep| self.load(method, value, rep));
    }

    /// The same for what a local holds.
    pub fn store_local_at(&self, method: &mut Method, local: LocalId) {
        let held = self.locals.reps[local];
        store_at(method, held, |method, rep| {
            method.ldloc(self.variables[local]);
            convert(method, held, rep);
        });
    }
}

/// Only a cell needs the collector's write barrier, so the two halves are stored apart.
fn store_at(method: &mut Method, held: Rep, push: impl FnOnce(&mut Method, Rep)) {
    let runtime = method.runtime();
    if held == Rep::Tagged {
        push(method, Rep::Tagged);
        return method.helper(Helper::Store);
    }
    if held.is_number() {
        method.dup();
        push(method, Rep::Float);
        method.stfld(runtime.value_number);
        method.ldnull();
    } else {
        push(method, Rep::Cell);
    }
    method.stfld(runtime.value_cell);
}
