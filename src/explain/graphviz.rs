//! Writes directed graphs in the DOT language.

use super::printable;

/// A graph of boxes with left-aligned lines. Node names are ours; only labels hold the user's text.
pub(super) struct Graph(String);

impl Graph {
    pub(super) fn new(name: &str) -> Self {
        Self(format!("digraph {name} {{\n  rankdir=RL;\n  node [shape=box, fontname=monospace];\n"))
    }

    pub(super) fn node(&mut self, name: &str, style: &str, lines: &[String]) {
        let label: String = lines.iter().map(|line| escape(line) + "\\l").collect();
        self.0 += &format!("  {name} [style={style}, label=\"{label}\"];\n");
    }

    pub(super) fn edge(&mut self, from: &str, to: &str, style: &str, label: &str) {
        self.0 += &format!("  {from} -> {to} [style={style}, label=\"{}\"];\n", escape(label));
    }

    /// Draws a frame around some nodes.
    pub(super) fn cluster(&mut self, id: u32, label: &str, nodes: &[String]) {
        self.0 += &format!("  subgraph cluster_{id} {{ label=\"{}\"; {}; }}\n", escape(label), nodes.join("; "));
    }

    pub(super) fn finish(self) -> String {
        self.0 + "}\n"
    }
}

/// In a label, a backslash starts a substitution and an ampersand an entity.
fn escape(text: &str) -> String {
    printable(text).replace('\\', "\\\\").replace('"', "\\\"").replace('&', "&amp;")
}
