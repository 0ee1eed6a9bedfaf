//! The variables in scope. A name's first letter says what it holds, so shadowing never changes what code may do with it.

use fastrand::Rng;

/// What a variable holds once it is initialised.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Kind {
    /// A number.
    Number,
    /// Any primitive.
    Value,
    /// A loop's counter, which only the loop may change.
    Counter,
    /// A function that returns a primitive.
    Function,
    /// A function that returns a [`Kind::Function`].
    Factory,
    Generator,
    Async,
    AsyncGenerator,
    Class,
    /// An instance of a class, or a literal with the same members.
    Instance,
}

/// How a variable is declared.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Form {
    Let,
    Const,
    Var,
    /// By a function declaration.
    Hoisted,
}

#[derive(Clone)]
pub struct Variable {
    pub name: String,
    pub kind: Kind,
    pub form: Form,
    /// How many parameters it has, if it is a function.
    pub arity: usize,
    /// Whether the text so far has initialised it.
    pub ready: bool,
}

#[derive(Default)]
pub struct Names {
    /// Outermost first.
    variables: Vec<Variable>,
    /// Where each open scope starts in `variables`.
    scopes: Vec<usize>,
}

impl Names {
    /// Few names per kind make shadowing common.
    const POOL: usize = 4;

    pub fn enter(&mut self) {
        self.scopes.push(self.variables.len());
    }

    pub fn leave(&mut self) {
        let start = self.scopes.pop().expect("a scope is open");
        self.variables.truncate(start);
    }

    /// Adds a variable to the innermost scope.
    pub fn declare(&mut self, random: &mut Rng, kind: Kind, form: Form, ready: bool) -> Variable {
        let letter = match kind {
            Kind::Number => 'n',
            Kind::Value => 'v',
            Kind::Counter => 'i',
            Kind::Function => 'f',
            Kind::Factory => 'm',
            Kind::Generator => 'g',
            Kind::Async => 'a',
            Kind::AsyncGenerator => 'h',
            Kind::Class => 'C',
            Kind::Instance => 'o',
        };
        // A `var` may not be hoisted past a `let` of the same name.
        let suffix = if form == Form::Var { "_" } else { "" };
        let siblings = &self.variables[*self.scopes.last().expect("a scope is open")..];
        let name = (random.usize(..Self::POOL)..)
            .map(|number| format!("{letter}{number}{suffix}"))
            .find(|name| siblings.iter().all(|sibling| sibling.name != *name))
            .expect("names never run out");
        let arity = if random.u8(..4) == 0 { random.usize(..10) } else { random.usize(..3) };
        let variable = Variable { name, kind, form, arity, ready };
        self.variables.push(variable.clone());
        variable
    }

    /// Says whether code may now use a visible variable.
    pub fn set_ready(&mut self, name: &str, ready: bool) {
        self.variables.iter_mut().rfind(|variable| variable.name == name).expect("it was declared").ready = ready;
    }

    /// Chooses among the variables that no inner one hides.
    pub fn choose(&self, random: &mut Rng, suits: impl Fn(&Variable) -> bool) -> Option<Variable> {
        let visible = self.variables.iter().enumerate().filter(|(index, variable)| {
            suits(variable) && self.variables[index + 1..].iter().all(|inner| inner.name != variable.name)
        });
        random.choice(visible.collect::<Vec<_>>()).map(|(_, variable)| variable.clone())
    }
}
