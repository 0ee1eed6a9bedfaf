//! The text form. Blocks and values are numbered in order of appearance, and constants are written in place.

use std::fmt;

use jscil_hir::{CallableId, Constant, Program, StringId};
use la_arena::ArenaMap;

use crate::ir::index;
use crate::{BlockId, Exit, Function, Op, Rep, Value};

impl Function {
    /// The function as text.
    pub fn display<'a>(&'a self, program: &'a Program) -> impl fmt::Display + 'a {
        let defined = self.values().filter(|&value| self.insts[value].rep != Rep::Nothing);
        Printer {
            function: self,
            program,
            blocks: self.order.iter().copied().zip(0..).collect(),
            values: defined.zip(0..).collect(),
        }
    }
}

struct Printer<'a> {
    function: &'a Function,
    program: &'a Program,
    blocks: ArenaMap<BlockId, usize>,
    values: ArenaMap<Value, usize>,
}

impl fmt::Display for Printer<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        writeln!(f, "function {}", self.callable(self.function.callable))?;
        for &id in &self.function.order {
            let block = &self.function.blocks[id];
            write!(f, "{}:", self.block(id))?;
            if !block.phis.is_empty() {
                write!(f, " from {}", list(block.preds.iter().map(|&pred| self.block(pred))))?;
            }
            if block.is_header {
                write!(f, " loop")?;
            }
            block.handler.map_or(Ok(()), |handler| write!(f, " catch {}", self.block(handler)))?;
            writeln!(f)?;
            for value in block.values() {
                let inst = &self.function.insts[value];
                let definition = match inst.rep {
                    Rep::Nothing => String::new(),
                    Rep::Scope(_) | Rep::Chain => format!("{} = ", self.value(value)),
                    _ => format!("{}: {} = ", self.value(value), inst.ty),
                };
                let line =
                    format!("{definition}{} {}", self.op(&inst.op), list(inst.args.iter().map(|&arg| self.value(arg))));
                writeln!(f, "    {}", line.trim_end())?;
            }
            writeln!(f, "    {}", self.exit(&block.exit))?;
        }
        Ok(())
    }
}

fn list(items: impl Iterator<Item = String>) -> String {
    items.collect::<Vec<_>>().join(", ")
}

impl Printer<'_> {
    fn block(&self, block: BlockId) -> String {
        self.blocks.get(block).map_or_else(|| "b?".to_owned(), |number| format!("b{number}"))
    }

    fn value(&self, value: Value) -> String {
        match self.function.constant(value) {
            Some(Constant::Number(number)) => number.to_string(),
            Some(Constant::Bool(truth)) => truth.to_string(),
            Some(Constant::String(text)) => self.text(text),
            Some(oddball) => format!("{oddball:?}").to_lowercase(),
            None => self.values.get(value).map_or_else(|| "v?".to_owned(), |number| format!("v{number}")),
        }
    }

    fn text(&self, text: StringId) -> String {
        format!("{:?}", self.program.strings.text(text))
    }

    fn callable(&self, callable: CallableId) -> String {
        format!(
            "{}#{}",
            self.program.strings.text(self.program.callables[callable].name).escape_debug(),
            index(callable)
        )
    }

    fn op(&self, op: &Op) -> String {
        match *op {
            Op::OwnState(scope) => format!("OwnState(scope{})", index(scope)),
            Op::ParentScope(_, scope) => format!("ParentScope(scope{})", index(scope)),
            Op::NewScope(scope) => format!("NewScope(scope{})", index(scope)),
            Op::RenewScope(_) => "RenewScope".to_owned(),
            Op::LoadField(field) => format!("LoadField({})", field.index),
            Op::StoreField(field) => format!("StoreField({})", field.index),
            Op::Chain(_) => "Chain".to_owned(),
            Op::Closure(callee) => format!("Closure({})", self.callable(callee)),
            Op::CheckHole(name) => format!("CheckHole({})", self.text(name)),
            Op::LoadSlot(slot) => format!("LoadSlot({})", index(slot)),
            Op::StoreSlot(slot) => format!("StoreSlot({})", index(slot)),
            Op::Reveal(binding) => format!("Reveal({})", self.text(self.program.bindings[binding].name)),
            Op::GetGlobal(name, _) => format!("GetGlobal({})", self.text(name)),
            Op::SetGlobal(name, _) => format!("SetGlobal({})", self.text(name)),
            Op::Get(name) => format!("Get({})", self.text(name)),
            Op::Set(name, mode) => format!("Set({}, {mode:?})", self.text(name)),
            Op::Object(ref names) => format!("Object({})", list(names.iter().map(|&name| self.text(name)))),
            Op::Unary(op) => format!("{op:?}"),
            Op::Binary(op) => format!("{op:?}"),
            Op::Intrinsic(op, None) => format!("@{op:?}"),
            Op::Intrinsic(op, Some(text)) => format!("@{op:?}({})", self.text(text)),
            Op::Call(_) => "Call".to_owned(),
            Op::Construct(_) => "Construct".to_owned(),
            Op::CheckCallee(..) => "CheckCallee".to_owned(),
            Op::CallDirect(callee, chain) => format!("CallDirect({}, {chain:?})", self.callable(callee)),
            Op::Constant(_)
            | Op::Parameter(_)
            | Op::Hidden(_)
            | Op::Phi
            | Op::Caught
            | Op::Sent
            | Op::ResumedBy(_)
            | Op::CheckStack
            | Op::GetKeyed
            | Op::SetKeyed(_)
            | Op::Array
            | Op::TypeIs(_)
            | Op::Allocate
            | Op::ConstructResult => format!("{op:?}"),
        }
    }

    fn exit(&self, exit: &Exit) -> String {
        match *exit {
            Exit::Jump(next) => format!("jump {}", self.block(next)),
            Exit::Branch(test, yes, no) => {
                format!("branch {}, {}, {}", self.value(test), self.block(yes), self.block(no))
            }
            Exit::Switch(value, ref cases, default) => {
                let cases = list(cases.iter().map(|&(integer, block)| format!("{integer}: {}", self.block(block))));
                format!("switch {}, [{cases}], {}", self.value(value), self.block(default))
            }
            Exit::Try(first, handler) => format!("try {}, {}", self.block(first), self.block(handler)),
            Exit::Suspend(kind, value, next) => format!("suspend {kind:?} {}, {}", self.value(value), self.block(next)),
            Exit::Return(value) => format!("return {}", self.value(value)),
            Exit::Throw(value) => format!("throw {}", self.value(value)),
        }
    }
}
