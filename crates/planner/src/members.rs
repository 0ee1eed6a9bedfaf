//! Resolves `this.m()` and `super.m()` to the methods that a class declares.
//!
//! The answer orders compilation and is a good guess for a guarded call. It is not a proof: the receiver can be anything.

use jscil_hir::{
    BindingKind, CallableId, CallableKind, ClassId, Expr, ExprId, Hidden, Intrinsic, MemberKind, Program, StringId,
};
use la_arena::ArenaMap;
use rustc_hash::FxHashMap;

use crate::{ClassBase, Edge, EdgeKind};

/// The public methods of every class, by class, whether they are static, and name.
pub(crate) struct Members<'a> {
    program: &'a Program,
    bases: &'a ArenaMap<ClassId, ClassBase>,
    methods: FxHashMap<(ClassId, bool, StringId), CallableId>,
}

impl<'a> Members<'a> {
    pub(crate) fn new(program: &'a Program, bases: &'a ArenaMap<ClassId, ClassBase>) -> Self {
        let mut methods = FxHashMap::default();
        for (id, class) in program.classes.iter() {
            for member in &class.members {
                if let (MemberKind::Method, Some(key)) = (member.kind, member.key) {
                    methods.insert((id, is_static(program, member.callable), key), member.callable);
                }
            }
        }
        Self { program, bases, methods }
    }

    /// The dependency that an expression makes, if it is such a call.
    pub(crate) fn edge(&self, caller: CallableId, expr: &Expr) -> Option<Edge> {
        match *expr {
            Expr::CallMethod { object, name, .. } => {
                let member = self.owner_of_this(caller, object)?;
                let callee = self.find(self.program.callables[member].kind.class()?, member, name)?;
                Some(Edge { callee, kind: EdgeKind::ThisMethod })
            }
            Expr::Call { callee, this: Some(this), .. } => {
                let name = self.super_property(caller, callee)?;
                let member = self.owner_of_this(caller, this)?;
                let callee = self.find(self.base(self.program.callables[member].kind.class()?)?, member, name)?;
                Some(Edge { callee, kind: EdgeKind::SuperMethod })
            }
            _ => None,
        }
    }

    /// The callable whose `this` an expression is.
    fn owner_of_this(&self, caller: CallableId, expr: ExprId) -> Option<CallableId> {
        match self.program.callables[caller].body.exprs[expr] {
            Expr::Hidden(Hidden::This) => Some(caller),
            Expr::Read { binding, .. } => {
                let data = &self.program.bindings[binding];
                let is_this = data.kind == BindingKind::Synthetic && self.program.strings.is(data.name, "this");
                is_this.then(|| self.program.owner(binding))
            }
            _ => None,
        }
    }

    /// The name in `super.name`, if the expression is that.
    fn super_property(&self, caller: CallableId, expr: ExprId) -> Option<StringId> {
        match self.program.callables[caller].body.exprs[expr] {
            Expr::Intrinsic { op: Intrinsic::GetSuperNamed, text, .. } => text,
            _ => None,
        }
    }

    fn base(&self, class: ClassId) -> Option<ClassId> {
        match self.bases[class] {
            ClassBase::Class(base) => Some(base),
            ClassBase::None | ClassBase::Dynamic => None,
        }
    }

    /// The method that `class` declares or inherits, on the same side, instance or static, as `user`.
    fn find(&self, class: ClassId, user: CallableId, name: StringId) -> Option<CallableId> {
        let side = is_static(self.program, user);
        let mut line = std::iter::successors(Some(class), |&class| self.base(class));
        line.find_map(|class| self.methods.get(&(class, side, name)).copied())
    }
}

fn is_static(program: &Program, callable: CallableId) -> bool {
    matches!(program.callables[callable].kind, CallableKind::ClassStaticMethod(_))
}
