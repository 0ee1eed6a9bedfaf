//! The table from which the runtime's `PositionTable` turns CLR stack frames into JavaScript ones. It is a resource of
//! its own, which a program that reads no stack trace never touches.
//!
//! It starts with a count and that many rows, by ascending token. Each is four little-endian `int32`s: the token of a
//! method, its callable, the string that names the callable's owner, and the offset of the method's places.
//!
//! Places are LEB128 numbers: the line and column of the callable, a count, and then for each place its distance from
//! the one before in IL bytes, lines and columns. The last two have their sign in their lowest bit. A method with a
//! count of zero only forwards to the callable's body.

use jscil_hir::{CallableId, CallableKind, ModuleKind, Program, Span};
use jscil_metadata::Error;

use crate::{Compiled, Target, int, number};

pub(crate) const RESOURCE_NAME: &str = "jscil.positions";

const NO_OWNER: i32 = -1;
/// Stands for `Object`, which need not be among the program's strings.
const LITERAL_OWNER: i32 = -2;

/// The encoded places of one method.
#[derive(Debug)]
pub(crate) struct Places(Vec<u8>);

impl Places {
    /// `locations` are by ascending IL offset.
    pub fn new(program: &Program, callable: CallableId, locations: &[(u32, Span)]) -> Self {
        let module = &program.modules[program.callables[callable].module];
        let mut places = Self(Vec::new());
        let mut last = (0, program.position(callable));
        for number in [last.1.line, last.1.column, int(locations.len()).unsigned_abs()] {
            places.unsigned(number);
        }
        for &(offset, span) in locations {
            let position = module.position(span.start);
            places.unsigned(offset - last.0);
            places.signed(int(position.line) - int(last.1.line));
            places.signed(int(position.column) - int(last.1.column));
            last = (offset, position);
        }
        places
    }

    fn unsigned(&mut self, mut number: u32) {
        while number >= 0x80 {
            self.0.push(number.to_le_bytes()[0] | 0x80);
            number >>= 7;
        }
        self.0.push(number.to_le_bytes()[0]);
    }

    fn signed(&mut self, number: i32) {
        self.unsigned(((number << 1) ^ (number >> 31)).cast_unsigned());
    }
}

pub(crate) fn write(target: &Target, compiled: &[Compiled]) -> Result<Vec<u8>, Error> {
    let mut methods = Vec::new();
    for unit in compiled {
        for method in &unit.methods {
            let token = target.module.method_token(method.body.method()).expect("the method is defined here");
            methods.extend(method.places.as_ref().map(|places| (token, unit.callable, places)));
        }
    }
    methods.sort_unstable_by_key(|&(token, ..)| token);

    let mut rows = vec![int(methods.len())];
    let mut places = Vec::new();
    let start = size_of::<i32>() + size_of::<[i32; 4]>() * methods.len();
    for (token, callable, Places(bytes)) in methods {
        let offset = i32::try_from(start + places.len()).map_err(|_| Error::ImageTooLarge)?;
        rows.extend([int(token), number(callable), owner(target.program, callable), offset]);
        places.extend_from_slice(bytes);
    }
    Ok(rows.into_iter().flat_map(i32::to_le_bytes).chain(places).collect())
}

/// What a trace shows before a callable's name. Node shows the class of the receiver, which is usually this.
fn owner(program: &Program, callable: CallableId) -> i32 {
    let callable = &program.callables[callable];
    match callable.kind {
        CallableKind::ClassMethod(class)
        | CallableKind::ClassStaticMethod(class)
        | CallableKind::ClassInitializer(class) => {
            let name = program.classes[class].name;
            if program.strings.text(name).is_empty() { NO_OWNER } else { int(name.index()) }
        }
        CallableKind::ObjectMethod => LITERAL_OWNER,
        CallableKind::ModuleBody if program.modules[callable.module].kind == ModuleKind::CommonJs => LITERAL_OWNER,
        CallableKind::ModuleBody
        | CallableKind::ModuleLink
        | CallableKind::FunctionDeclaration
        | CallableKind::FunctionExpression
        | CallableKind::Arrow
        | CallableKind::ClassConstructor(_) => NO_OWNER,
    }
}
