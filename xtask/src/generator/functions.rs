//! Functions of every flavour, and the code that puts a variable of each kind to use.

use super::names::{Form, Kind, Variable};
use super::writer::{Place, Receiver, Writer};

/// The syntax that a function is written in.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Syntax {
    Function,
    Arrow,
    Method(Receiver),
    /// A getter, which can have no parameter of any sort.
    Getter(Receiver),
    Constructor(Receiver),
}

impl Writer {
    /// An expression of any kind.
    pub fn value_of(&mut self, kind: Kind, arity: usize) -> String {
        match kind {
            Kind::Number | Kind::Value | Kind::Counter => self.primitive(kind, 2),
            Kind::Class => self.class(""),
            Kind::Instance => self.instance(),
            Kind::Function | Kind::Factory | Kind::Generator | Kind::Async | Kind::AsyncGenerator => {
                let existing = match self.random.u32(..10) {
                    0 => self.variable(&[kind]).map(|variable| variable.name),
                    1..4 if kind == Kind::Function => self.call_any(Kind::Factory, 1),
                    _ => None,
                };
                existing.unwrap_or_else(|| self.function_expression(kind, arity))
            }
        }
    }

    pub fn function_declaration(&mut self, variable: &Variable) -> String {
        // Recursion burns the fuel before the rest of the body has run, so it is kept rare.
        let recursive = self.chance(25);
        self.names.set_ready(&variable.name, recursive);
        let (parameters, body) = self.function(variable.kind, variable.arity, Syntax::Function);
        format!("{} {}({parameters}) {{\n{body}}}\n", keyword(variable.kind), variable.name)
    }

    pub fn function_expression(&mut self, kind: Kind, arity: usize) -> String {
        if !matches!(kind, Kind::Generator | Kind::AsyncGenerator) && self.chance(60) {
            let (parameters, body) = self.function(kind, arity, Syntax::Arrow);
            return format!("{}({parameters}) => {{\n{body}}}", if kind == Kind::Async { "async " } else { "" });
        }
        self.names.enter();
        let name = if self.chance(30) { self.bind(kind, Form::Const) } else { String::new() };
        let (parameters, body) = self.function(kind, arity, Syntax::Function);
        self.names.leave();
        format!("{} {name}({parameters}) {{\n{body}}}", keyword(kind))
    }

    /// The parameter list and the statements of a function.
    pub fn function(&mut self, kind: Kind, arity: usize, syntax: Syntax) -> (String, String) {
        let place = Place {
            depth: self.place.depth,
            returns: Some(if kind == Kind::Factory { Kind::Function } else { Kind::Value }),
            yields: matches!(kind, Kind::Generator | Kind::AsyncGenerator),
            awaits: matches!(kind, Kind::Async | Kind::AsyncGenerator),
            has_arguments: syntax != Syntax::Arrow || self.place.has_arguments,
            receiver: match syntax {
                Syntax::Function => Receiver::None,
                Syntax::Arrow => self.place.receiver,
                Syntax::Method(receiver) | Syntax::Getter(receiver) | Syntax::Constructor(receiver) => receiver,
            },
            ..Place::default()
        };
        let outer = std::mem::replace(&mut self.place, place);
        self.budget -= 1;
        self.names.enter();
        let parameters = if matches!(syntax, Syntax::Getter(_)) { String::new() } else { self.parameters(arity) };
        let mut opening = String::new();
        if let Syntax::Constructor(receiver) = syntax {
            self.place.returns = None;
            if receiver == Receiver::Derived {
                self.place.receiver = Receiver::None;
                opening = format!("super({});\n", self.unfuelled(|writer| writer.arguments(2, 1)));
                self.place.receiver = receiver;
            }
        }
        let mut body = self.statements();
        if let Some(suspension) = self.suspension(1) {
            body += &format!("log({suspension});\n");
        }
        if self.chance(95) || kind == Kind::Factory {
            body += &self.return_statement();
        }
        if self.place.calls {
            let result = match self.place.returns {
                None => "",
                Some(Kind::Function) => " () => 0",
                Some(_) => " 0",
            };
            opening += &format!("if (--fuel < 0) return{result};\n");
        }
        self.names.leave();
        self.place = outer;
        (parameters, opening + &body)
    }

    pub fn return_statement(&mut self) -> String {
        match self.place.returns {
            None => String::new(),
            Some(Kind::Function) => format!("return {};\n", self.value_of(Kind::Function, 1)),
            Some(_) => format!("return {};\n", self.operand(2)),
        }
    }

    fn parameters(&mut self, arity: usize) -> String {
        let plain = self.chance(75);
        let mut parameters = Vec::new();
        for _ in 0..arity {
            let name = self.names.declare(&mut self.random, Kind::Value, Form::Let, false).name;
            parameters.push(match self.random.u32(..6) {
                0 | 1 if !plain => format!("{name} = {}", self.unfuelled(|writer| writer.value(1))),
                2 if !plain => format!("{name} = (keep(() => {}), 1)", self.unfuelled(|writer| writer.value(1))),
                _ => name.clone(),
            });
            self.names.set_ready(&name, true);
        }
        if !plain && self.chance(30) {
            parameters.push(format!("...[{} = 2]", self.bind(Kind::Value, Form::Let)));
        }
        parameters.join(", ")
    }

    /// Statements that use a variable as its kind allows, and print what comes of it.
    pub fn exercise(&mut self, variable: &Variable) -> String {
        let name = &variable.name;
        if !matches!(variable.kind, Kind::Number | Kind::Value | Kind::Counter) {
            self.place.calls = true;
        }
        match variable.kind {
            Kind::Number | Kind::Value | Kind::Counter => format!("log({name});\n"),
            Kind::Function if self.chance(25) => format!("keep({name});\n"),
            Kind::Function => format!("log({});\n", self.call_of(variable, 1)),
            Kind::Factory => format!("keep({});\nkeep({});\n", self.call_of(variable, 1), self.call_of(variable, 1)),
            Kind::Generator => {
                let generator = self.call_of(variable, 1);
                self.drive(&generator)
            }
            Kind::Async => format!("{}.then(log, fail);\n", self.call_of(variable, 1)),
            Kind::AsyncGenerator => {
                let generator = self.unfuelled(|writer| writer.call_of(variable, 1));
                format!("(async () => {{\nfor await (const item of {generator}) log(item);\n}})().catch(fail);\n")
            }
            Kind::Class => {
                let instance = format!("new {name}({})", self.arguments(2, 1));
                format!("log({name}.shared({}));\n{}", self.arguments(1, 1), self.exercise_members(&instance))
            }
            Kind::Instance => self.exercise_members(name),
        }
    }

    fn exercise_members(&mut self, object: &str) -> String {
        let mut uses = [
            self.drive(&format!("{object}.items(1)")),
            format!("{object}.later({}).then(log, fail);\n", self.arguments(1, 1)),
            format!("log({object}.run({}));\n", self.arguments(2, 1)),
            format!("keep({object}.run.bind({object}));\n"),
            format!("log({object}.view);\n"),
        ];
        self.random.shuffle(&mut uses);
        uses[..4].concat()
    }

    fn drive(&mut self, generator: &str) -> String {
        if self.chance(60) {
            return format!("for (const item of {generator}) log(item);\n");
        }
        let name = self.unique("iterator");
        let mut text = format!("const {name} = {generator};\n");
        for _ in 0..self.random.u32(1..5) {
            let method = self.pick(&["next", "next", "next", "next", "next", "next", "return", "throw"]);
            text += &format!("log({name}.{method}({}).value);\n", self.value(0));
        }
        text + &format!("keep((sent) => {name}.next(sent).value);\n")
    }
}

fn keyword(kind: Kind) -> &'static str {
    match kind {
        Kind::Generator => "function*",
        Kind::Async => "async function",
        Kind::AsyncGenerator => "async function*",
        _ => "function",
    }
}
