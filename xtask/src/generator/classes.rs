//! Classes and object literals. All their instances have the same members, so that one call site sees many shapes.

use super::functions::Syntax;
use super::names::Kind;
use super::writer::{Receiver, Writer};

impl Writer {
    pub fn class(&mut self, name: &str) -> String {
        let base = self.variable(&[Kind::Class]).filter(|_| self.chance(70) && self.may_call());
        let receiver = if base.is_some() { Receiver::Derived } else { Receiver::Instance };
        let heritage = base.map(|base| format!(" extends {}", base.name)).unwrap_or_default();
        let mut text = format!("class {name}{heritage} {{\n");

        let outer = self.place.clone();
        (self.place.receiver, self.place.has_arguments) = (Receiver::None, false);
        for field in ["field", "#hidden"] {
            text += &format!("{field} = {};\n", self.unfuelled(|writer| writer.value(1)));
        }
        if self.chance(20) {
            text += &format!("static {{\nkeep(() => {});\n}}\n", self.unfuelled(|writer| writer.value(1)));
        }
        self.place = outer;

        if self.chance(60) {
            let arity = self.pick(&[0, 1, 2, 2, 8]);
            text += &self.method("constructor", Kind::Function, arity, Syntax::Constructor(receiver));
        }
        text += &self.members(receiver).concat();
        text + &self.method("static shared", Kind::Function, 1, Syntax::Method(Receiver::None)) + "}"
    }

    pub fn instance(&mut self) -> String {
        if let Some(class) = self.variable(&[Kind::Class]).filter(|_| self.may_call()) {
            return format!("new {}({})", class.name, self.arguments(2, 1));
        }
        let members = self.members(Receiver::Literal).into_iter().map(|member| format!("{},\n", member.trim_end()));
        format!("{{\n{}field: {},\n}}", members.collect::<String>(), self.value(1))
    }

    /// The methods of an instance. A derived class inherits some.
    fn members(&mut self, receiver: Receiver) -> Vec<String> {
        let mut members = [
            ("run", Kind::Function, self.pick(&[1, 2, 2, 7]), Syntax::Method(receiver)),
            ("get view", Kind::Function, 0, Syntax::Getter(receiver)),
            ("*items", Kind::Generator, 1, Syntax::Method(receiver)),
            ("async later", Kind::Async, 1, Syntax::Method(receiver)),
        ];
        // The first ones get what is left of the budget.
        self.random.shuffle(&mut members);
        let count = if receiver == Receiver::Derived { 2 } else { members.len() };
        members[..count].iter().map(|&(head, kind, arity, syntax)| self.method(head, kind, arity, syntax)).collect()
    }

    fn method(&mut self, head: &str, kind: Kind, arity: usize, syntax: Syntax) -> String {
        let (parameters, body) = self.function(kind, arity, syntax);
        format!("{head}({parameters}) {{\n{body}}}\n")
    }
}
