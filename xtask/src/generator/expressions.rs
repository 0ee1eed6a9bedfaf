//! Expressions. Each is parenthesised, so that any can be the operand of any other.

use super::names::{Kind, Variable};
use super::writer::{Receiver, Writer};

const PRIMITIVES: [Kind; 3] = [Kind::Number, Kind::Value, Kind::Counter];

/// The values at which one representation of numbers gives way to another.
const EDGES: [&str; 16] = [
    "0.5",
    "(-1.5)",
    "0.1",
    "(-0)",
    "NaN",
    "Infinity",
    "2147483647",
    "(-2147483648)",
    "2147483648",
    "4294967295",
    "1073741824",
    "65536",
    "46341",
    "9007199254740991",
    "1e21",
    "32",
];

const OTHER_CONSTANTS: [&str; 10] =
    ["\"\"", "\"a\"", "\"bc\"", "\"7\"", "\"-2.5\"", "\"10\"", "true", "false", "null", "undefined"];

impl Writer {
    /// A number or any primitive, as `kind` says.
    pub fn primitive(&mut self, kind: Kind, depth: u32) -> String {
        if kind == Kind::Value { self.value(depth) } else { self.number(depth) }
    }

    pub fn constant(&mut self, kind: Kind) -> String {
        match self.random.u32(..10) {
            0..5 if kind == Kind::Value => self.pick(&OTHER_CONSTANTS).to_owned(),
            0 | 5 => self.pick(&EDGES).to_owned(),
            6 => format!("(-{})", self.random.u32(1..9)),
            _ => self.random.u32(..12).to_string(),
        }
    }

    pub fn number(&mut self, depth: u32) -> String {
        let Some(depth) = depth.checked_sub(1) else { return self.leaf(&[Kind::Number, Kind::Counter]) };
        match self.random.u32(..20) {
            0..4 => format!("({} + {})", self.number(depth), self.number(depth)),
            4..8 => self.binary(&["-", "-", "*", "*", "/", "%"], depth),
            8..11 => self.binary(&["&", "|", "^", "<<", ">>", ">>>"], depth),
            11 => format!("(({} + {}) {})", self.value(depth), self.value(depth), self.pick(&["| 0", "* 1", ">>> 0"])),
            12 => format!("({}{})", self.pick(&["-", "~", "+"]), self.operand(depth)),
            13 => self.update(),
            14 => self.assignment(Kind::Number, depth),
            15 => format!("({} ? {} : {})", self.condition(depth), self.number(depth), self.number(depth)),
            16 => {
                let name = self.pick(&["floor", "ceil", "round", "trunc", "abs", "sqrt", "sign", "clz32"]);
                format!("Math.{name}({})", self.operand(depth))
            }
            17 => format!("Math.{}({}, {})", self.pick(&["min", "max", "imul"]), self.number(depth), self.operand(0)),
            18 => format!("(\"\" + {}).{}", self.value(depth), self.pick(&["length", "charCodeAt(1)"])),
            _ => self.number(0),
        }
    }

    pub fn value(&mut self, depth: u32) -> String {
        let Some(depth) = depth.checked_sub(1) else { return self.leaf(&PRIMITIVES) };
        let special = match self.random.u32(..24) {
            0..3 => Some(format!("({} + {})", self.value(depth), self.number(depth))),
            3 => Some(format!("({} + {})", self.constant(Kind::Value), self.value(depth))),
            4 => Some(format!("`${{{}}}:${{{}}}`", self.value(0), self.number(0))),
            5 => Some(self.binary(&["&&", "||", "??", ","], depth)),
            6 => Some(format!("({} ? {} : {})", self.condition(depth), self.value(depth), self.value(depth))),
            7 => Some(self.condition(depth)),
            8 => Some(self.assignment(Kind::Value, depth)),
            9..14 => self.call(depth),
            14 | 15 => self.member(depth),
            16..19 => self.suspension(depth),
            19 => Some(format!("[{}, {}][{} & 3]", self.value(depth), self.value(depth), self.number(0))),
            20 if self.place.has_arguments => {
                Some(format!("arguments{}", self.pick(&[".length", "[0]", "[1]", "[7]"])))
            }
            _ => None,
        };
        special.unwrap_or_else(|| self.number(depth + 1))
    }

    pub fn condition(&mut self, depth: u32) -> String {
        match self.random.u32(..10) {
            0 => format!("(!{})", self.value(depth)),
            1 => format!("(typeof {} === \"{}\")", self.value(0), self.pick(&["number", "string", "undefined"])),
            2 => format!("({} {} {})", self.condition(0), self.pick(&["&&", "||"]), self.value(depth)),
            3 | 4 => format!("({} & 1)", self.number(depth)),
            _ => self.binary(&["<", "<=", ">", ">=", "==", "!=", "===", "!=="], depth),
        }
    }

    /// An assignment to a variable of the kind, or just a value if there is none.
    pub fn assignment(&mut self, kind: Kind, depth: u32) -> String {
        let Some(target) = self.target(&[kind]) else { return self.primitive(kind, depth) };
        let name = target.name;
        match self.random.u32(..10) {
            0..4 => format!("({name} = {})", self.primitive(kind, depth)),
            4..7 => format!("({name} += {})", self.number(depth)),
            7 => format!("({name} {} {})", self.pick(&["&&=", "||=", "??="]), self.primitive(kind, depth)),
            _ => {
                let operator = self.pick(&["-=", "*=", "/=", "%=", "|=", "^=", "<<=", ">>>="]);
                format!("({name} {operator} {})", self.operand(depth))
            }
        }
    }

    pub fn update(&mut self) -> String {
        let Some(target) = self.target(&[Kind::Number, Kind::Value]) else { return self.number(0) };
        let (before, after) = self.pick(&[("++", ""), ("--", ""), ("", "++"), ("", "--")]);
        format!("({before}{}{after})", target.name)
    }

    /// The arguments of a call, which are usually as many as the parameters and mostly numbers.
    pub fn arguments(&mut self, arity: usize, depth: u32) -> String {
        let count = if self.chance(80) { arity } else { self.random.usize(..arity + 3) };
        let depth = if count > 3 { 0 } else { depth };
        let list = (0..count).map(|_| self.operand(depth)).collect::<Vec<_>>().join(", ");
        if self.chance(4) { format!("...[{list}]") } else { list }
    }

    pub fn call_of(&mut self, callee: &Variable, depth: u32) -> String {
        let (name, arguments) = (&callee.name, self.arguments(callee.arity, depth));
        match self.random.u32(..30) {
            0 => format!("{name}.call(null, {arguments})"),
            1 => format!("{name}.apply(null, [{arguments}])"),
            2 => format!("{name}?.({arguments})"),
            _ => format!("{name}({arguments})"),
        }
    }

    /// A call of any visible function of the kind.
    pub fn call_any(&mut self, kind: Kind, depth: u32) -> Option<String> {
        let callee = self.variable(&[kind]).filter(|_| self.may_call())?;
        Some(self.call_of(&callee, depth))
    }

    /// An expression for an object with the members that every class has.
    pub fn holder(&mut self) -> Option<String> {
        if self.place.receiver > Receiver::None && self.chance(70) {
            return Some("this".to_owned());
        }
        self.variable(&[Kind::Instance]).map(|variable| variable.name)
    }

    fn leaf(&mut self, kinds: &[Kind]) -> String {
        let kind = if kinds.contains(&Kind::Value) { Kind::Value } else { Kind::Number };
        self.variable(kinds).filter(|_| self.chance(75)).map_or_else(|| self.constant(kind), |variable| variable.name)
    }

    pub fn operand(&mut self, depth: u32) -> String {
        if self.chance(60) { self.number(depth) } else { self.value(depth) }
    }

    fn binary(&mut self, operators: &[&str], depth: u32) -> String {
        format!("({} {} {})", self.operand(depth), self.pick(operators), self.operand(depth))
    }

    fn call(&mut self, depth: u32) -> Option<String> {
        match self.random.u32(..10) {
            0 if self.budget > 0 && self.may_call() => {
                let arity = self.random.usize(..3);
                Some(format!("({})({})", self.function_expression(Kind::Function, arity), self.arguments(arity, depth)))
            }
            1 => Some(format!("{}({})", self.call_any(Kind::Factory, depth)?, self.arguments(1, depth))),
            2 => Some(format!("{}.next().value", self.call_any(Kind::Generator, depth)?)),
            3 if self.may_call() => Some(format!("kept[{}]?.({})", self.random.u32(..4), self.arguments(2, depth))),
            _ => self.call_any(Kind::Function, depth),
        }
    }

    fn member(&mut self, depth: u32) -> Option<String> {
        let (holder, receiver) = (self.holder()?, self.place.receiver);
        Some(match self.random.u32(..9) {
            0 | 1 if self.may_call() => format!("{holder}.run({})", self.arguments(2, depth)),
            2 if self.may_call() => format!("{holder}.view"),
            3 if receiver == Receiver::Derived && self.may_call() => format!("super.run({})", self.arguments(2, depth)),
            4 if receiver >= Receiver::Instance => format!("(this.#hidden += {})", self.number(depth)),
            5 => format!("({holder}.field = {})", self.value(depth)),
            6 => format!("({holder}.field++)"),
            _ => format!("{holder}.field"),
        })
    }

    pub fn suspension(&mut self, depth: u32) -> Option<String> {
        if self.place.yields && (!self.place.awaits || self.chance(50)) {
            let kind = if self.place.awaits && self.chance(50) { Kind::AsyncGenerator } else { Kind::Generator };
            let inner = if self.chance(20) { self.call_any(kind, depth) } else { None };
            return Some(match inner {
                Some(inner) => format!("(yield* {inner})"),
                None => format!("(yield {})", self.value(depth)),
            });
        }
        if !self.place.awaits {
            return None;
        }
        let promise = if self.chance(40) { self.call_any(Kind::Async, depth) } else { None };
        Some(format!("(await {})", promise.unwrap_or_else(|| self.value(depth))))
    }
}
