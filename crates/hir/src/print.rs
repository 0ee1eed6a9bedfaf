//! The text form of a program.
//!
//! It reads like JavaScript where the HIR is like JavaScript. A binding is `name#id` and a temporary `%id`; `!` after
//! one is a dead-zone check. An intrinsic starts with `@`, `do { … } x` is [`Expr::Then`], and `:=` defines a property.

use std::fmt::{self, Write};

use crate::{
    BinaryOp, BindingId, BindingKind, Body, CallableId, Constant, Expr, ExprId, Flavor, Initial, LogicalOp, Program,
    ScopeId, SetMode, Stmt, StmtId, StringId,
};

/// Printing recurses over the nesting of a body, so it needs a stack as large as lowering does.
impl fmt::Display for Program {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        for (id, callable) in self.callables.iter() {
            if index(id) > 0 {
                out.write_char('\n')?;
            }
            Printer { program: self, body: &callable.body, out, depth: 0 }.callable(id)?;
        }
        Ok(())
    }
}

fn index<T>(id: la_arena::Idx<T>) -> u32 {
    id.into_raw().into_u32()
}

struct Printer<'a, 'f> {
    program: &'a Program,
    body: &'a Body,
    out: &'a mut fmt::Formatter<'f>,
    depth: usize,
}

/// Something that the printer can write, so that a node's parts can be listed in order.
trait Print {
    fn print(self, printer: &mut Printer<'_, '_>) -> fmt::Result;
}

macro_rules! put {
    ($printer:expr, $($part:expr),+) => {{
        $(Print::print($part, $printer)?;)+
        Ok::<(), fmt::Error>(())
    }};
}

impl Print for &str {
    fn print(self, printer: &mut Printer<'_, '_>) -> fmt::Result {
        printer.out.write_str(self)
    }
}

impl Print for fmt::Arguments<'_> {
    fn print(self, printer: &mut Printer<'_, '_>) -> fmt::Result {
        printer.out.write_fmt(self)
    }
}

/// The text, with escapes for quotes, controls and lone surrogates.
impl Print for StringId {
    fn print(self, printer: &mut Printer<'_, '_>) -> fmt::Result {
        char::decode_utf16(printer.program.strings.units(self).iter().copied()).try_for_each(|unit| match unit {
            Ok('\'') => printer.out.write_char('\''),
            Ok(character) => write!(printer.out, "{}", character.escape_debug()),
            Err(lone) => write!(printer.out, "\\u{{{:x}}}", lone.unpaired_surrogate()),
        })
    }
}

impl Print for BindingId {
    fn print(self, printer: &mut Printer<'_, '_>) -> fmt::Result {
        let binding = &printer.program.bindings[self];
        let sign = if binding.kind == BindingKind::Temporary { '%' } else { '#' };
        put!(printer, binding.name, format_args!("{sign}{}", index(self)))
    }
}

impl<T: Print + Copy> Print for &[T] {
    fn print(self, printer: &mut Printer<'_, '_>) -> fmt::Result {
        self.iter().enumerate().try_for_each(|(at, &item)| put!(printer, if at > 0 { ", " } else { "" }, item))
    }
}

impl Print for (StringId, ExprId) {
    fn print(self, printer: &mut Printer<'_, '_>) -> fmt::Result {
        put!(printer, self.0, ": ", self.1)
    }
}

impl Print for ExprId {
    fn print(self, printer: &mut Printer<'_, '_>) -> fmt::Result {
        printer.expr(self)
    }
}

/// An expression as the operand of an operator, in parentheses if it has an operator of its own.
struct Tight(ExprId);

impl Print for Tight {
    fn print(self, printer: &mut Printer<'_, '_>) -> fmt::Result {
        match printer.body.exprs[self.0] {
            Expr::Write { .. }
            | Expr::SetGlobal { .. }
            | Expr::Set { .. }
            | Expr::SetKeyed { .. }
            | Expr::Binary(..)
            | Expr::Logical(..)
            | Expr::Conditional(..)
            | Expr::New { .. }
            | Expr::Then(..) => put!(printer, "(", self.0, ")"),
            _ => printer.expr(self.0),
        }
    }
}

/// A statement in braces.
impl Print for StmtId {
    fn print(self, printer: &mut Printer<'_, '_>) -> fmt::Result {
        printer.braces(|printer| printer.stmt(self))
    }
}

impl Printer<'_, '_> {
    fn callable(&mut self, id: CallableId) -> fmt::Result {
        let callable = &self.program.callables[id];
        let kind = format!("{:?}", callable.kind);
        let kind = kind.split('(').next().unwrap_or_default();
        put!(self, format_args!("fn{} {kind} \"", index(id)), callable.name, "\"(", &callable.parameters[..], ")")?;
        if callable.flavor != Flavor::Plain {
            put!(self, format_args!(" {:?}", callable.flavor))?;
        }
        let hidden = callable.hidden;
        let flags = [
            (callable.strict, " strict"),
            (hidden.this, " +this"),
            (hidden.callee, " +callee"),
            (hidden.new_target, " +new.target"),
            (hidden.arguments, " +arguments"),
        ];
        flags.into_iter().filter(|flag| flag.0).try_for_each(|flag| put!(self, flag.1))?;
        put!(self, " ")?;
        self.braces(|printer| {
            printer.declarations(callable.scope, &callable.parameters)?;
            callable.body.root.iter().try_for_each(|&stmt| printer.stmt(stmt))
        })?;
        put!(self, "\n")
    }

    fn declarations(&mut self, scope: ScopeId, parameters: &[BindingId]) -> fmt::Result {
        for &id in &self.program.scopes[scope].bindings {
            let binding = &self.program.bindings[id];
            if binding.kind == BindingKind::Temporary || parameters.binary_search(&id).is_ok() {
                continue;
            }
            let initial = match binding.initial {
                Initial::Undefined => " = undefined",
                Initial::Hole => " = hole",
                Initial::Assigned => "",
            };
            self.new_line()?;
            let kind = format!("{:?} ", binding.kind).to_lowercase();
            put!(self, if binding.exported { "export " } else { "" }, &*kind, id, initial)?;
        }
        Ok(())
    }

    fn new_line(&mut self) -> fmt::Result {
        // Indentation stops growing, so that the text of a deeply nested body stays linear in size.
        write!(self.out, "\n{:1$}", "", 2 * self.depth.min(40))
    }

    fn braces(&mut self, contents: impl FnOnce(&mut Self) -> fmt::Result) -> fmt::Result {
        put!(self, "{")?;
        self.depth += 1;
        contents(self)?;
        self.depth -= 1;
        self.new_line()?;
        put!(self, "}")
    }

    fn stmt(&mut self, id: StmtId) -> fmt::Result {
        let stmt = &self.body.stmts[id];
        if !matches!(stmt, Stmt::Block(_)) {
            self.new_line()?;
        }
        match *stmt {
            Stmt::Block(ref stmts) => stmts.iter().try_for_each(|&stmt| self.stmt(stmt)),
            Stmt::Expr(value) => self.expr(value),
            Stmt::Scoped(scope, body) => {
                put!(self, "scope ")?;
                self.braces(|printer| printer.declarations(scope, &[]).and_then(|()| printer.stmt(body)))
            }
            Stmt::RenewScope(_) => put!(self, "renew scope"),
            Stmt::If { test, then, otherwise } => {
                put!(self, "if ", test, " ", then)?;
                otherwise.map_or(Ok(()), |otherwise| put!(self, " else ", otherwise))
            }
            Stmt::Loop(body) => put!(self, "loop ", body),
            Stmt::Labeled(label, body) => put!(self, format_args!("L{}: ", label.0), body),
            Stmt::Break(label) => put!(self, format_args!("break L{}", label.0)),
            Stmt::Switch(value, ref cases) => {
                put!(self, "switch ", value, " ")?;
                self.braces(|printer| {
                    cases.iter().try_for_each(|case| {
                        printer.new_line()?;
                        match case.test {
                            Some(test) => put!(printer, "case ", test, " ", case.body),
                            None => put!(printer, "default ", case.body),
                        }
                    })
                })
            }
            Stmt::Return(value) => put!(self, "return ", value),
            Stmt::Throw(value) => put!(self, "throw ", value),
            Stmt::TryCatch { body, caught, handler } => put!(self, "try ", body, " catch ", caught, " ", handler),
            Stmt::TryFinally { body, finalizer } => put!(self, "try ", body, " finally ", finalizer),
        }
    }

    fn expr(&mut self, id: ExprId) -> fmt::Result {
        let check = |checked| if checked { "!" } else { "" };
        match self.body.exprs[id] {
            Expr::Constant(constant) => self.constant(constant),
            Expr::Read { binding, checked } => put!(self, binding, check(checked)),
            Expr::Write { binding, value, checked } => put!(self, binding, check(checked), " = ", value),
            Expr::Hidden(hidden) => put!(self, format_args!("<{hidden:?}>")),
            Expr::GetGlobal { name, lenient } => put!(self, if lenient { "global?." } else { "global." }, name),
            Expr::SetGlobal { name, value, .. } => put!(self, "global.", name, " = ", value),
            Expr::Get(object, name) => put!(self, Tight(object), ".", name),
            Expr::Set { object, name, value, mode } => put!(self, Tight(object), ".", name, store(mode), value),
            Expr::GetKeyed(object, key) => put!(self, Tight(object), "[", key, "]"),
            Expr::SetKeyed { object, key, value, mode } => put!(self, Tight(object), "[", key, "]", store(mode), value),
            Expr::Unary(op, operand) => put!(self, format_args!("{op:?}("), operand, ")"),
            Expr::Binary(op, left, right) => put!(self, Tight(left), " ", binary(op), " ", Tight(right)),
            Expr::Logical(op, left, right) => put!(self, Tight(left), " ", logical(op), " ", Tight(right)),
            Expr::Conditional(test, then, otherwise) => put!(self, Tight(test), " ? ", Tight(then), " : ", otherwise),
            Expr::Call { callee, this, ref arguments, .. } => self.invocation(callee, "this", this, arguments),
            Expr::CallMethod { object, name, ref arguments, .. } => {
                put!(self, Tight(object), ".", name, "(", &arguments[..], ")")
            }
            Expr::New { callee, new_target, ref arguments, .. } => {
                put!(self, "new ")?;
                self.invocation(callee, "target", new_target, arguments)
            }
            Expr::Closure(callable) => put!(self, format_args!("closure fn{}", index(callable))),
            Expr::Class(class) => {
                put!(self, format_args!("class fn{}", index(self.program.classes[class].constructor)))
            }
            Expr::Object(ref properties) => put!(self, "{", &properties[..], "}"),
            Expr::Array(ref elements) => put!(self, "[", &elements[..], "]"),
            Expr::Intrinsic { op, text, ref operands } => {
                put!(self, "@", op.signature().name)?;
                text.map_or(Ok(()), |text| put!(self, "<\"", text, "\">"))?;
                put!(self, "(", &operands[..], ")")
            }
            Expr::Suspend(kind, value) => put!(self, format_args!("suspend {kind:?}("), value, ")"),
            Expr::ResumedBy(mode) => put!(self, format_args!("resumed by {mode:?}")),
            Expr::Then(stmt, value) => put!(self, "do ", stmt, " ", Tight(value)),
        }
    }

    fn invocation(&mut self, callee: ExprId, label: &str, extra: Option<ExprId>, arguments: &[ExprId]) -> fmt::Result {
        put!(self, Tight(callee))?;
        extra.map_or(Ok(()), |extra| put!(self, "<", label, ": ", extra, ">"))?;
        put!(self, "(", arguments, ")")
    }

    fn constant(&mut self, constant: Constant) -> fmt::Result {
        match constant {
            Constant::Undefined => put!(self, "undefined"),
            Constant::Null => put!(self, "null"),
            Constant::Hole => put!(self, "hole"),
            Constant::Bool(value) => write!(self.out, "{value}"),
            Constant::Number(value) => write!(self.out, "{value}"),
            Constant::String(text) => put!(self, "\"", text, "\""),
        }
    }
}

fn store(mode: SetMode) -> &'static str {
    match mode {
        SetMode::Sloppy | SetMode::Strict => " = ",
        SetMode::Define => " := ",
    }
}

fn logical(op: LogicalOp) -> &'static str {
    match op {
        LogicalOp::And => "&&",
        LogicalOp::Or => "||",
        LogicalOp::Coalesce => "??",
    }
}

fn binary(op: BinaryOp) -> &'static str {
    match op {
        BinaryOp::Add => "+",
        BinaryOp::Subtract => "-",
        BinaryOp::Multiply => "*",
        BinaryOp::Divide => "/",
        BinaryOp::Remainder => "%",
        BinaryOp::Exponent => "**",
        BinaryOp::BitAnd => "&",
        BinaryOp::BitOr => "|",
        BinaryOp::BitXor => "^",
        BinaryOp::ShiftLeft => "<<",
        BinaryOp::ShiftRight => ">>",
        BinaryOp::ShiftRightUnsigned => ">>>",
        BinaryOp::Less => "<",
        BinaryOp::LessOrEqual => "<=",
        BinaryOp::Greater => ">",
        BinaryOp::GreaterOrEqual => ">=",
        BinaryOp::LooseEqual => "==",
        BinaryOp::StrictEqual => "===",
        BinaryOp::In => "in",
        BinaryOp::InstanceOf => "instanceof",
    }
}
