//! The state of the generator, and the top level of a program.

use fastrand::Rng;

use super::names::{Form, Kind, Names, Variable};

/// How many statements each part of the top level has before its open blocks are finished in the shortest way.
const STATEMENTS: i32 = 8;

/// The source of the CommonJS program for a seed.
pub fn program(seed: u64) -> String {
    let random = Rng::with_seed(seed);
    let mut writer = Writer { random, names: Names::default(), place: Place::default(), budget: 0, serial: 0 };
    let directive = if writer.chance(50) { "\"use strict\";\n" } else { "" };
    let body = writer.top_level();
    let (before, after) = include_str!("template.js").split_once("BODY\n").expect("the template has a body");
    format!("{directive}{}{}{after}", before.replace("SEED", &seed.to_string()), indent(&body))
}

pub struct Writer {
    pub random: Rng,
    pub names: Names,
    pub place: Place,
    /// How many more statements may have others nested in them.
    pub budget: i32,
    serial: u32,
}

/// What the code being written may use.
#[derive(Clone, Default)]
pub struct Place {
    /// How many blocks and functions enclose it.
    pub depth: u32,
    /// How many loops of its own function enclose it.
    pub loops: u32,
    /// The jumps that have a target, `return` aside.
    pub jumps: Vec<String>,
    pub returns: Option<Kind>,
    pub yields: bool,
    pub awaits: bool,
    pub has_arguments: bool,
    pub receiver: Receiver,
    /// Whether calls are ruled out, because this code runs before any fuel is spent.
    pub unfuelled: bool,
    /// Whether its function has a call so far.
    pub calls: bool,
}

/// What `this` is.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
pub enum Receiver {
    #[default]
    None,
    Literal,
    /// An instance, with a private field.
    Instance,
    /// The same, and `super` has the members too.
    Derived,
}

impl Writer {
    pub fn chance(&mut self, percent: u32) -> bool {
        self.random.u32(..100) < percent
    }

    pub fn pick<T: Copy>(&mut self, choices: &[T]) -> T {
        choices[self.random.usize(..choices.len())]
    }

    /// A name that the program has nowhere else.
    pub fn unique(&mut self, stem: &str) -> String {
        self.serial += 1;
        format!("{stem}{}", self.serial)
    }

    /// Declares a variable that is initialised on entry to the innermost scope.
    pub fn bind(&mut self, kind: Kind, form: Form) -> String {
        self.names.declare(&mut self.random, kind, form, true).name
    }

    /// A visible variable of one of the kinds. Now and then it is one that may be in its dead zone.
    pub fn variable(&mut self, kinds: &[Kind]) -> Option<Variable> {
        let reckless = self.chance(1);
        self.names.choose(&mut self.random, |variable| kinds.contains(&variable.kind) && (variable.ready || reckless))
    }

    /// Like [`Self::variable`], for assignment. Now and then it is a constant.
    pub fn target(&mut self, kinds: &[Kind]) -> Option<Variable> {
        let reckless = self.chance(1);
        self.names.choose(&mut self.random, |variable| {
            kinds.contains(&variable.kind) && ((variable.ready && variable.form != Form::Const) || reckless)
        })
    }

    /// Whether a call may be written here. If so, the function is noted as needing fuel.
    pub fn may_call(&mut self) -> bool {
        self.place.calls |= !self.place.unfuelled;
        !self.place.unfuelled
    }

    /// Runs `write` in a place where it cannot call or suspend.
    pub fn unfuelled(&mut self, write: impl FnOnce(&mut Self) -> String) -> String {
        let inner = Place { unfuelled: true, yields: false, awaits: false, ..self.place.clone() };
        let outer = std::mem::replace(&mut self.place, inner);
        let text = write(self);
        self.place = outer;
        text
    }

    /// Nothing may throw at the top level but inside `try`, or the programs that share its process would not run.
    fn top_level(&mut self) -> String {
        const KINDS: [Kind; 8] = [
            Kind::Function,
            Kind::Function,
            Kind::Factory,
            Kind::Generator,
            Kind::Async,
            Kind::AsyncGenerator,
            Kind::Class,
            Kind::Instance,
        ];
        self.names.enter();
        let mut text = String::new();
        let numbers = [Kind::Number, Kind::Number, Kind::Value].map(|kind| {
            let (keyword, form) = self.pick(&[("let", Form::Let), ("var", Form::Var)]);
            let name = self.bind(kind, form);
            text += &format!("{keyword} {name} = {};\n", self.constant(kind));
            name
        });
        let kinds = [(); 3].map(|()| self.pick(&KINDS));
        let variables = kinds.map(|kind| {
            let hoisted = !matches!(kind, Kind::Class | Kind::Instance) && self.chance(70);
            self.names.declare(&mut self.random, kind, if hoisted { Form::Hoisted } else { Form::Let }, hoisted)
        });
        for variable in &variables {
            self.budget = STATEMENTS;
            if variable.form == Form::Hoisted {
                text += &self.declaration(variable);
            } else {
                let (name, value) = (&variable.name, self.value_of(variable.kind, variable.arity));
                text += &format!("let {name};\n{}", guard(&format!("{name} = {value};\n")));
                self.names.set_ready(name, true);
            }
        }
        for variable in &variables {
            self.budget = STATEMENTS;
            // NaN spreads, and would soon be all that there is to print.
            for name in &numbers {
                text += &format!("{name} = {name} || {};\n", self.random.u32(1..20));
            }
            text += &guard(&self.exercise(variable));
            text += &guard(&self.exercise(variable));
            let block = if self.chance(50) {
                self.block()
            } else {
                format!("log(({})());\n", self.function_expression(Kind::Function, 0))
            };
            text += &guard(&block);
        }
        text
    }
}

fn guard(statements: &str) -> String {
    format!("fuel = 30;\ntry {{\n{statements}}} catch (error) {{\nfail(error);\n}}\n")
}

fn indent(text: &str) -> String {
    let mut depth = 0;
    let lines = text.lines().map(|line| {
        depth -= usize::from(line.starts_with('}'));
        let line = format!("{}{line}\n", "  ".repeat(depth));
        depth += usize::from(line.ends_with("{\n"));
        line
    });
    lines.collect()
}
