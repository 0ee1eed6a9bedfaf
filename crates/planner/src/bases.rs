//! Decides which classes have a base that is known at compile time.

use jscil_hir::{ClassId, Program};
use la_arena::ArenaMap;

use crate::KnownValue;
use crate::known::KnownValues;

/// The longest line of CLR classes that we make. The CLR loads a type's bases by recursion.
const MAX_INHERITANCE_DEPTH: usize = 64;

/// What a class extends.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum ClassBase {
    /// Nothing: it has no `extends` clause.
    None,
    /// An evaluation of this class, whose own base is not dynamic. Following these never leads in a circle.
    Class(ClassId),
    /// Something known only at run time.
    Dynamic,
}

pub(crate) fn bases(program: &Program, known: &KnownValues) -> ArenaMap<ClassId, ClassBase> {
    let named = |class: ClassId| match known.binding(program.classes[class].base?)?.value {
        KnownValue::Class(base) => Some(base),
        KnownValue::Function(_) | KnownValue::Constant(_) => None,
    };
    let base = |class: ClassId| {
        if !program.classes[class].derived {
            return ClassBase::None;
        }
        // A circle never reaches a root, so the depth limit rules it out too.
        let mut line = std::iter::successors(Some(class), |&class| named(class)).take(MAX_INHERITANCE_DEPTH);
        let rooted = line.any(|class| !program.classes[class].derived);
        named(class).filter(|_| rooted).map_or(ClassBase::Dynamic, ClassBase::Class)
    };
    program.classes.iter().map(|(class, _)| (class, base(class))).collect()
}
