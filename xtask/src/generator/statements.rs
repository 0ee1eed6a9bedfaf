//! Blocks, declarations and control flow.

use super::names::{Form, Kind, Variable};
use super::writer::Writer;

const MAX_DEPTH: u32 = 7;
const MAX_LOOPS: u32 = 2;

const CALLABLES: [Kind; 7] =
    [Kind::Function, Kind::Factory, Kind::Generator, Kind::Async, Kind::AsyncGenerator, Kind::Class, Kind::Instance];

impl Writer {
    /// The statements of a new scope.
    pub fn block(&mut self) -> String {
        self.names.enter();
        let text = self.statements();
        self.names.leave();
        text
    }

    /// The statements of the innermost scope. Its variables are chosen first, as they hide outer ones from its start.
    pub fn statements(&mut self) -> String {
        self.place.depth += 1;
        let declared = if self.has_room() { self.random.usize(..4) } else { self.random.usize(..2) };
        let variables: Vec<_> = (0..declared).map(|_| self.plan_variable()).collect();
        let mut text = String::new();
        for variable in &variables {
            if self.chance(25) {
                text += &self.statement();
            }
            text += &self.declaration(variable);
        }
        for _ in 0..if self.has_room() { self.random.u32(1..4) } else { 1 } {
            text += &self.statement();
        }
        for variable in &variables {
            if self.chance(if CALLABLES.contains(&variable.kind) { 90 } else { 40 }) {
                text += &self.exercise(variable);
            }
        }
        self.place.depth -= 1;
        text
    }

    pub fn declaration(&mut self, variable: &Variable) -> String {
        let name = &variable.name;
        let text = match (variable.form, variable.kind) {
            (Form::Hoisted, _) => self.function_declaration(variable),
            (Form::Let, Kind::Class) => self.class(name) + "\n",
            (Form::Let, Kind::Value) if self.chance(20) => format!("let {name};\n"),
            (form, kind) => {
                let value = self.value_of(kind, variable.arity);
                match self.random.u32(..20) {
                    0 => format!("{} [{name}] = [{value}];\n", keyword(form)),
                    1 => format!("{} {{ {name} = {value} }} = {{}};\n", keyword(form)),
                    _ => format!("{} {name} = {value};\n", keyword(form)),
                }
            }
        };
        self.names.set_ready(name, true);
        text
    }

    fn has_room(&self) -> bool {
        self.budget > 0 && self.place.depth < MAX_DEPTH
    }

    fn plan_variable(&mut self) -> Variable {
        let kind = match self.random.u32(..if self.has_room() { 30 } else { 17 }) {
            0..11 => Kind::Number,
            11..17 => Kind::Value,
            17..23 => Kind::Function,
            _ => self.pick(&CALLABLES),
        };
        let form = match kind {
            Kind::Number | Kind::Value => self.pick(&[Form::Let, Form::Let, Form::Let, Form::Var, Form::Const]),
            Kind::Class | Kind::Instance => self.pick(&[Form::Let, Form::Const]),
            _ => self.pick(&[Form::Let, Form::Const, Form::Hoisted]),
        };
        self.names.declare(&mut self.random, kind, form, form == Form::Hoisted)
    }

    fn statement(&mut self) -> String {
        self.budget -= 1;
        if !self.has_room() || self.chance(40) {
            return self.simple_statement();
        }
        match self.random.u32(..16) {
            0 => format!("if ({}) {{\n{}}}\n", self.condition(1), self.block()),
            1 => format!("if ({}) {{\n{}}} else {{\n{}}}\n", self.condition(1), self.block(), self.block()),
            2..7 if self.place.loops < MAX_LOOPS => self.loop_statement(),
            7..10 => self.try_statement(),
            10 => self.switch_statement(),
            11 => {
                let label = self.unique("block");
                format!("{label}: {{\n{}}}\n", self.with_jumps(&[format!("break {label}")], Self::block))
            }
            12 => match self.target(&CALLABLES) {
                Some(target) => format!("{} = {};\n", target.name, self.value_of(target.kind, target.arity)),
                None => self.simple_statement(),
            },
            _ => {
                let arity = self.random.usize(..3);
                format!("keep({});\n", self.function_expression(Kind::Function, arity))
            }
        }
    }

    fn simple_statement(&mut self) -> String {
        let special = match self.random.u32(..20) {
            0..3 => Some(format!("{};\n", self.assignment(Kind::Number, 2))),
            3..5 => Some(format!("{};\n", self.assignment(Kind::Value, 2))),
            5 => Some(format!("{};\n", self.update())),
            6..9 => Some(format!("keep(() => {});\n", self.unfuelled(|writer| writer.value(1)))),
            9..11 => self.variable(&CALLABLES).map(|variable| self.exercise(&variable)),
            11..14 => self.jump().map(|jump| format!("if ({}) {jump}", self.condition(1))),
            14..17 => self.suspension(1).map(|suspension| format!("log({suspension});\n")),
            _ => None,
        };
        special.unwrap_or_else(|| format!("log({});\n", self.value(2)))
    }

    fn jump(&mut self) -> Option<String> {
        if self.place.returns.is_some() && self.has_room() && self.chance(20) {
            return Some(self.return_statement());
        }
        self.random.choice(&self.place.jumps).map(|jump| format!("{jump};\n"))
    }

    fn with_jumps(&mut self, jumps: &[String], write: impl FnOnce(&mut Self) -> String) -> String {
        let outer = self.place.jumps.len();
        self.place.jumps.extend_from_slice(jumps);
        let text = write(self);
        self.place.jumps.truncate(outer);
        text
    }

    fn loop_statement(&mut self) -> String {
        let (label, bound) = (self.unique("loop"), self.random.u32(1..4));
        self.names.enter();
        let mut guard = "";
        let (before, head, after) = match self.random.u32(..10) {
            0..5 => (String::new(), self.counting_head(bound), String::new()),
            5..8 => {
                // A generator that yields twice for each item of a recursive call doubles its output at each level.
                guard = if self.place.yields { "if (--fuel < 0) break;\n" } else { "" };
                (String::new(), self.iterating_head(), String::new())
            }
            8 => {
                let count = self.unique("count");
                (format!("var {count} = {bound};\n"), format!("while ({count}--)"), String::new())
            }
            _ => {
                let count = self.unique("count");
                (format!("let {count} = 0;\n"), "do".to_owned(), format!(" while (++{count} < {bound});"))
            }
        };
        self.place.loops += 1;
        let jumps = ["break".to_owned(), "continue".to_owned(), format!("break {label}"), format!("continue {label}")];
        let body = self.with_jumps(&jumps, Self::block);
        self.place.loops -= 1;
        self.names.leave();
        format!("{before}{label}: {head} {{\n{guard}{body}}}{after}\n")
    }

    /// A closure in each part of the head sees a different copy of the variables.
    fn counting_head(&mut self, bound: u32) -> String {
        let (counter, companion) = (self.bind(Kind::Counter, Form::Let), self.bind(Kind::Number, Form::Let));
        let start: i64 = self.pick(&[0, 0, 0, 0, -1, 2_147_483_646]);
        let [first, test, update] = [(); 3]
            .map(|()| if self.chance(15) { format!("keep(() => {counter} + {companion}++), ") } else { String::new() });
        let (initial, end) = (self.constant(Kind::Number), start + i64::from(bound));
        let step = self.pick(&["++", "++", " += 1", " += 0.75"]);
        let variables = format!("let {counter} = {start}, {companion} = ({first}{initial})");
        format!("for ({variables}; {test}{counter} < {end}; {update}{counter}{step})")
    }

    fn iterating_head(&mut self) -> String {
        let form = self.pick(&[Form::Let, Form::Const]);
        let name = self.names.declare(&mut self.random, Kind::Value, form, false).name;
        let asynchronous = self.place.awaits && self.chance(50);
        let source = self.call_any(if asynchronous { Kind::AsyncGenerator } else { Kind::Generator }, 0);
        let source = match source {
            Some(generator) => format!("of {generator}"),
            None if !asynchronous && self.chance(30) => "in { a: 1, 2: 0 }".to_owned(),
            None => format!("of [{}, {}]", self.value(1), self.value(1)),
        };
        self.names.set_ready(&name, true);
        format!("for {}({} {name} {source})", if asynchronous { "await " } else { "" }, keyword(form))
    }

    fn try_statement(&mut self) -> String {
        let mut text = format!("try {{\n{}", self.block());
        let catches = self.chance(70);
        if self.chance(if catches { 60 } else { 10 }) {
            text += &format!("if ({}) throw {};\n", self.condition(1), self.value(1));
        }
        if catches {
            self.names.enter();
            let caught = self.bind(Kind::Value, Form::Let);
            let rename = format!("if ({caught} instanceof Error) {caught} = {caught}.name;\nlog({caught});\n");
            text += &format!("}} catch ({caught}) {{\n{rename}{}", self.statements());
            self.names.leave();
        }
        if !catches || self.chance(40) {
            text += &format!("}} finally {{\n{}", self.block());
        }
        text + "}\n"
    }

    /// The cases share one scope, so jumping to one may skip a declaration.
    fn switch_statement(&mut self) -> String {
        let mut text = format!("switch ({} % 3) {{\n", self.number(1));
        let mut clauses = ["case 0", "case 1", "case 2", "case \"1\"", "default"];
        self.random.shuffle(&mut clauses);
        self.names.enter();
        let shared = self.plan_variable();
        for (index, clause) in clauses[..3].iter().enumerate() {
            text += &format!("{clause}:\n");
            if index == 1 {
                text += &self.declaration(&shared);
            }
            text += &self.with_jumps(&["break".to_owned()], Self::statement);
            if self.chance(50) {
                text += "break;\n";
            }
        }
        self.names.leave();
        text + "}\n"
    }
}

fn keyword(form: Form) -> &'static str {
    match form {
        Form::Let | Form::Hoisted => "let",
        Form::Const => "const",
        Form::Var => "var",
    }
}
