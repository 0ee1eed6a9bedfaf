//! What waits on the evaluation stack while a later operand is evaluated, and the temporaries that can hold it instead.

use jscil_clr::Method;
use jscil_metadata::{Local, Type};

#[derive(Default)]
pub(crate) struct Operands {
    /// The types on the stack below the expression being written, bottom first.
    pub waiting: Vec<Type>,
    free: Vec<Local>,
}

impl Operands {
    /// A temporary, which nothing else uses until it is released.
    pub fn take(&mut self, il: &mut Method, ty: Type) -> Local {
        match self.free.iter().rposition(|&local| *il.local_type(local) == ty) {
            Some(index) => self.free.swap_remove(index),
            None => il.new_local(ty),
        }
    }

    /// Pops a value into a temporary.
    pub fn keep(&mut self, il: &mut Method, ty: Type) -> Local {
        let local = self.take(il, ty);
        il.stloc(local);
        local
    }

    pub fn release(&mut self, locals: impl IntoIterator<Item = Local>) {
        self.free.extend(locals);
    }

    /// Empties the stack, as a jump or a protected region requires. The result is for [`Self::restore`].
    pub fn spill(&mut self, il: &mut Method) -> Vec<Local> {
        let waiting = std::mem::take(&mut self.waiting);
        waiting.into_iter().rev().map(|ty| self.keep(il, ty)).collect()
    }

    pub fn restore(&mut self, il: &mut Method, spilled: Vec<Local>) {
        for &local in spilled.iter().rev() {
            il.ldloc(local);
            self.waiting.push(il.local_type(local).clone());
        }
        self.release(spilled);
    }
}
