//! Errors and warnings as plain data.

use std::fmt;
use std::ops::Range;

use jscil_hir::Position;
use oxc_span::Span;

/// Whether a diagnostic stops the compilation.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Severity {
    /// The program still compiles.
    Warning,
    /// Nothing is produced.
    Error,
}

/// What kind of problem a diagnostic reports.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Code {
    /// The source breaks the grammar or an early-error rule.
    Syntax,
    /// The source uses syntax that is not standard JavaScript.
    Unsupported,
    /// A file cannot be read.
    Unreadable,
    /// A file is not in a supported encoding.
    Encoding,
    /// The program would make code at run time.
    DynamicCode,
    /// The program exceeds one of the compiler's limits.
    Limit,
    /// A function is compiled without optimisation, because the IR emitter declines it.
    Fallback,
    /// A specifier leads to no module that can be loaded.
    Unresolved,
    /// A module does not export what another imports.
    MissingExport,
    /// A specifier is not a constant, so the module that it means may not have been compiled.
    ComputedSpecifier,
    /// A JSON module or a `package.json` is not JSON.
    Json,
}

impl Code {
    /// The stable name of the code.
    pub fn as_str(self) -> &'static str {
        match self {
            Self::Syntax => "syntax",
            Self::Unsupported => "unsupported-syntax",
            Self::Unreadable => "unreadable-file",
            Self::Encoding => "encoding",
            Self::DynamicCode => "dynamic-code",
            Self::Limit => "limit",
            Self::Fallback => "fallback",
            Self::Unresolved => "unresolved-module",
            Self::MissingExport => "missing-export",
            Self::ComputedSpecifier => "computed-specifier",
            Self::Json => "invalid-json",
        }
    }

    fn class(self) -> (Severity, &'static str) {
        match self {
            Self::Syntax | Self::Unsupported | Self::Encoding | Self::MissingExport | Self::Json => {
                (Severity::Error, "SyntaxError")
            }
            Self::Unreadable | Self::Unresolved => (Severity::Error, "Error"),
            Self::ComputedSpecifier => (Severity::Warning, "Error"),
            Self::DynamicCode => (Severity::Warning, "EvalError"),
            Self::Limit => (Severity::Error, "RangeError"),
            Self::Fallback => (Severity::Warning, "RangeError"),
        }
    }
}

/// A problem in a program.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Diagnostic {
    /// What kind of problem it is.
    pub code: Code,
    /// Whether it stops the compilation.
    pub severity: Severity,
    /// The name of the error that a JavaScript engine would throw.
    pub error_name: &'static str,
    /// What is wrong.
    pub message: String,
    /// The file.
    pub path: String,
    /// The place in the file, unless the problem is with the whole file.
    pub position: Option<Position>,
    /// The source at that place.
    pub excerpt: Option<Excerpt>,
    /// What to do about it.
    pub hint: Option<String>,
}

/// The line that a diagnostic points at, or the nearby part of a very long one.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Excerpt {
    /// The source text.
    pub text: String,
    /// The bytes of `text` that are at fault.
    pub highlight: Range<usize>,
}

impl Diagnostic {
    /// A problem with a whole file.
    pub fn new(code: Code, path: &str, message: impl Into<String>) -> Self {
        let (severity, error_name) = code.class();
        let (message, path) = (message.into(), path.to_owned());
        Self { code, severity, error_name, message, path, position: None, excerpt: None, hint: None }
    }

    pub(crate) fn into_warning(self) -> Self {
        Self { severity: Severity::Warning, ..self }
    }
}

impl fmt::Display for Diagnostic {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}", self.path)?;
        if let Some(Position { line, column }) = self.position {
            write!(f, ":{line}:{column}")?;
        }
        let label = if self.severity == Severity::Warning { "warning" } else { self.error_name };
        write!(f, ": {label}: {}", self.message)
    }
}

impl std::error::Error for Diagnostic {}

/// Collects the diagnostics of one file.
pub(crate) struct Reporter<'a> {
    path: &'a str,
    source: &'a str,
    diagnostics: Vec<Diagnostic>,
    errors: usize,
}

impl<'a> Reporter<'a> {
    /// Locating a diagnostic scans the source, so a file reports at most this many of each severity.
    const LIMIT: usize = 50;
    /// How many bytes an excerpt shows on each side of the place.
    const CONTEXT: usize = 100;

    pub fn new(path: &'a str, source: &'a str) -> Self {
        Self { path, source, diagnostics: Vec::new(), errors: 0 }
    }

    pub fn report(&mut self, code: Code, span: Span, message: impl Into<String>, hint: Option<&str>) {
        let mut diagnostic = Diagnostic::new(code, self.path, message);
        let is_error = diagnostic.severity == Severity::Error;
        if (if is_error { self.errors } else { self.diagnostics.len() - self.errors }) >= Self::LIMIT {
            return;
        }
        self.errors += usize::from(is_error);
        let (position, excerpt) = self.locate(span);
        diagnostic.position = Some(position);
        diagnostic.excerpt = Some(excerpt);
        diagnostic.hint = hint.map(str::to_owned);
        self.diagnostics.push(diagnostic);
    }

    /// An empty reporter for the same file.
    pub fn fresh(&self) -> Self {
        Self::new(self.path, self.source)
    }

    /// Adds a diagnostic that has been located already, perhaps in another file.
    pub fn add(&mut self, diagnostic: Diagnostic) {
        self.errors += usize::from(diagnostic.severity == Severity::Error);
        self.diagnostics.push(diagnostic);
    }

    pub fn first_error(&self) -> Option<&Diagnostic> {
        self.diagnostics.iter().filter(|it| it.severity == Severity::Error).min_by_key(|it| it.position)
    }

    /// Turns the errors so far into warnings, but for the compiler's own refusals, which no engine would throw.
    pub fn demote_errors(&mut self) {
        self.errors = 0;
        for diagnostic in std::mem::take(&mut self.diagnostics) {
            let is_refusal = matches!(diagnostic.code, Code::Limit | Code::Encoding | Code::Unreadable);
            self.add(if is_refusal { diagnostic } else { diagnostic.into_warning() });
        }
    }

    pub fn has_errors(&self) -> bool {
        self.errors > 0
    }

    pub fn finish(mut self) -> Vec<Diagnostic> {
        self.diagnostics.sort_by_key(|diagnostic| diagnostic.position);
        self.diagnostics
    }

    fn locate(&self, span: Span) -> (Position, Excerpt) {
        const LINE_ENDS: [char; 4] = ['\n', '\r', '\u{2028}', '\u{2029}'];
        let (before, after) = self.source.split_at(self.source.floor_char_boundary(span.start as usize));
        let line = 1 + before.matches(LINE_ENDS).count() - before.matches("\r\n").count();
        let head = before.rsplit(LINE_ENDS).next().unwrap_or_default();
        let tail = after.split(LINE_ENDS).next().unwrap_or_default();
        let position = Position { line: line as u32, column: head.encode_utf16().count() as u32 + 1 };
        let head = &head[head.floor_char_boundary(head.len().saturating_sub(Self::CONTEXT))..];
        let tail = &tail[..tail.floor_char_boundary(Self::CONTEXT)];
        let highlight = head.len()..head.len() + tail.floor_char_boundary(span.size() as usize);
        (position, Excerpt { text: format!("{head}{tail}"), highlight })
    }
}
