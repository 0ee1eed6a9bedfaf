//! Everything that the command says on standard error, for people or as JSON.

use std::io::{self, IsTerminal, Write};
use std::ops::Range;
use std::time::Duration;

use annotate_snippets::{Annotation, AnnotationKind, Group, Level, Origin, Renderer, Snippet};
use jscil::{Diagnostic, Excerpt, Position, Severity};
use serde_json::json;

use crate::arguments::MessageFormat;
use crate::progress::Timing;

#[derive(Clone, Copy)]
pub struct Messages {
    format: MessageFormat,
}

impl Messages {
    pub fn new(format: MessageFormat) -> Self {
        Self { format }
    }

    /// Whether a person is likely to be reading as we write.
    pub fn are_watched(self) -> bool {
        self.format == MessageFormat::Human && io::stderr().is_terminal()
    }

    pub fn diagnostics(self, diagnostics: &[Diagnostic]) {
        for diagnostic in diagnostics {
            match self.format {
                MessageFormat::Human => say(&(render(describe(diagnostic)) + "\n")),
                MessageFormat::Json => say(&to_json(diagnostic).to_string()),
            }
        }
    }

    /// Reports an error that is not about the program's source.
    pub fn error(self, message: &str) {
        self.plain(Level::ERROR, "error", message);
    }

    /// Gives a warning that is not about the program's source.
    pub fn warning(self, message: &str) {
        self.plain(Level::WARNING, "warning", message);
    }

    fn plain(self, level: Level, severity: &str, message: &str) {
        match self.format {
            MessageFormat::Human => say(&render(Group::with_title(level.primary_title(message)))),
            MessageFormat::Json => {
                say(&json!({ "type": "message", "severity": severity, "message": message }).to_string())
            }
        }
    }

    pub fn timings(self, timings: &[Timing]) {
        let total: Duration = timings.iter().map(|timing| timing.duration).sum();
        for (stage, duration) in timings.iter().map(|timing| (timing.stage, timing.duration)).chain([("total", total)])
        {
            let milliseconds = duration.as_secs_f64() * 1e3;
            say(&match self.format {
                MessageFormat::Human => format!("{stage:>12} {milliseconds:>9.1} ms"),
                MessageFormat::Json => {
                    json!({ "type": "timing", "stage": stage, "milliseconds": milliseconds }).to_string()
                }
            });
        }
    }
}

/// Writes a line, without its colours unless a terminal wants them. If that fails there is nowhere to say so.
fn say(line: &str) {
    writeln!(anstream::stderr(), "{line}").ok();
}

fn render(group: Group) -> String {
    Renderer::styled().render(&[group])
}

fn describe(diagnostic: &Diagnostic) -> Group<'_> {
    let level = match diagnostic.severity {
        Severity::Error => Level::ERROR.with_name(diagnostic.error_name),
        Severity::Warning => Level::WARNING,
    };
    let title = level.primary_title(format!("{} [{}]", diagnostic.message, diagnostic.code.as_str()));
    let path = harmless(&diagnostic.path);
    let group = match (diagnostic.position, &diagnostic.excerpt) {
        (Some(position), Some(excerpt)) => title.element(snippet(excerpt, position).path(path)),
        (Some(Position { line, column }), None) => {
            title.element(Origin::path(path).line(line as usize).char_column(column as usize))
        }
        (None, _) => title.element(Origin::path(path)),
    };
    group.elements(diagnostic.hint.as_deref().map(|hint| Level::HELP.message(harmless(hint))))
}

/// Keeps text from driving the terminal. The renderer does that only for titles and excerpts.
fn harmless(text: &str) -> String {
    text.replace(char::is_control, "\u{FFFD}")
}

fn snippet(excerpt: &Excerpt, position: Position) -> Snippet<'static, Annotation<'static>> {
    // The renderer counts the column from the text, and the excerpt of a long line starts part of the way along it. The
    // renderer also trims the padding that makes up for that.
    let Range { start, end } = excerpt.highlight;
    let padding = (position.column as usize).saturating_sub(1 + excerpt.text[..start].chars().count());
    let highlight = AnnotationKind::Primary.span(padding + start..padding + end);
    Snippet::source(" ".repeat(padding) + &excerpt.text).line_start(position.line as usize).annotation(highlight)
}

fn to_json(diagnostic: &Diagnostic) -> serde_json::Value {
    json!({
        "type": "diagnostic",
        "severity": if diagnostic.severity == Severity::Error { "error" } else { "warning" },
        "code": diagnostic.code.as_str(),
        "name": diagnostic.error_name,
        "message": diagnostic.message,
        "file": diagnostic.path,
        "line": diagnostic.position.map(|position| position.line),
        "column": diagnostic.position.map(|position| position.column),
        "excerpt": diagnostic.excerpt.as_ref().map(|excerpt| &excerpt.text),
        "hint": diagnostic.hint,
    })
}
