//! Sequence points and the names of locals.

use super::assembler::Point;
use super::{Assembler, Local, LocalScope};
use crate::DocumentHandle;

/// A range of source text. Lines and columns start at 1, and the end is exclusive.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct SourceSpan {
    /// The file.
    pub document: DocumentHandle,
    /// The line and column of the start.
    pub start: (u32, u32),
    /// The line and column of the end.
    pub end: (u32, u32),
}

/// Says which source text the code from `offset` to the next point came from.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct SequencePoint {
    /// The IL offset.
    pub offset: u32,
    /// The source text, or `None` for code that a debugger should step over.
    pub span: Option<SourceSpan>,
}

#[derive(Debug, Default)]
pub(super) struct DebugMarks {
    pub points: Vec<(Point, Option<SourceSpan>)>,
    /// Names given outside any scope.
    pub method_names: Vec<(Local, String)>,
    /// In the order in which they began.
    pub scopes: Vec<LocalScope<Point>>,
    pub open_scopes: Vec<usize>,
}

/// Debugging information.
impl Assembler<'_> {
    /// Attributes the following instructions to `span`. Of several points at one offset, the last counts.
    pub fn sequence_point(&mut self, span: SourceSpan) {
        self.debug.points.push((self.point(), Some(span)));
    }

    /// Attributes the following instructions to no source text.
    pub fn hidden_sequence_point(&mut self) {
        self.debug.points.push((self.point(), None));
    }

    /// Starts a lexical scope for [`name_local`](Self::name_local).
    pub fn begin_scope(&mut self) {
        self.debug.open_scopes.push(self.debug.scopes.len());
        self.debug.scopes.push(LocalScope { range: (self.point(), self.point()), names: Vec::new() });
    }

    /// Ends the innermost lexical scope.
    pub fn end_scope(&mut self) {
        let Some(scope) = self.debug.open_scopes.pop() else {
            self.broken(format_args!("`end_scope` has no `begin_scope`"));
        };
        self.debug.scopes[scope].range.1 = self.point();
    }

    /// Names a local throughout the innermost scope, or throughout the method if none is open.
    pub fn name_local(&mut self, local: Local, name: &str) {
        let names = match self.debug.open_scopes.last() {
            Some(&scope) => &mut self.debug.scopes[scope].names,
            None => &mut self.debug.method_names,
        };
        names.push((local, name.to_owned()));
    }
}
