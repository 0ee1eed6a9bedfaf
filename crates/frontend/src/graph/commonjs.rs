//! The names that an ECMAScript module can import from a CommonJS one.
//!
//! As in Node, they are those that the text is seen to export, whether or not that code runs.

use indexmap::IndexSet;
use jscil_hir::RequestKind;
use oxc_ast::ast::*;
use oxc_ast_visit::{Visit, walk};

use super::scan::constant_text;
use super::{Content, Namespace, Unit, UnitId};

/// Gives each facade its names. That of one of Node's modules has those that are asked of it.
pub(super) fn name_facade_exports(units: &mut [Unit<'_>]) {
    let mut names = Vec::new();
    for (id, unit) in units.iter().enumerate() {
        if let Content::Facade(facade) = &unit.content
            && let Namespace::Module(inner) = facade.inner
        {
            names.extend(exported_names(units, inner).into_iter().map(|name| (id, name)));
        }
        for imported in unit.source().into_iter().flat_map(|source| source.interface.imported()) {
            if let (Some(target), Some(name)) = (unit.requests[imported.request].target, imported.name)
                && matches!(&units[target].content, Content::Facade(it) if matches!(it.inner, Namespace::Builtin(_)))
            {
                names.push((target, name));
            }
        }
    }
    for (id, name) in names {
        if let Content::Facade(facade) = &mut units[id].content {
            facade.names.insert(name);
        }
    }
}

fn exported_names<'a>(units: &[Unit<'a>], start: UnitId) -> Vec<&'a str> {
    let mut finder = Finder::default();
    let mut modules = IndexSet::from([start]);
    let mut next = 0;
    while let Some(unit) = modules.get_index(next).map(|&id| &units[id]) {
        next += 1;
        let Some(source) = unit.source().filter(|_| !unit.is_es_module()) else { continue };
        finder.visit_program(source.tree);
        let passed_on = std::mem::take(&mut finder.passed_on);
        let requests = unit.requests.iter().filter(|it| it.kind == RequestKind::Require);
        modules.extend(requests.filter(|it| passed_on.contains(&it.specifier)).filter_map(|it| it.target));
    }
    finder.names
}

#[derive(Default)]
struct Finder<'a> {
    names: Vec<&'a str>,
    /// The specifiers of the modules whose exports become this one's.
    passed_on: Vec<&'a str>,
    /// Each `name = require(specifier)`.
    required: Vec<(&'a str, &'a str)>,
}

/// Whether an expression is `exports` or `module.exports`.
fn is_exports(expression: &Expression<'_>) -> bool {
    expression.is_specific_id("exports") || expression.is_specific_member_access("module", "exports")
}

/// The specifier of `require("…")`, which may be wrapped in a compiler's helper.
fn required<'a>(expression: &Expression<'a>) -> Option<&'a str> {
    let Expression::CallExpression(call) = expression.without_parentheses() else { return None };
    let argument = call.arguments.first()?.as_expression()?;
    match &call.callee {
        callee if callee.is_specific_id("require") => constant_text(argument),
        callee if callee.is_specific_id("_interopRequireWildcard") => required(argument),
        _ => None,
    }
}

impl<'a> Finder<'a> {
    /// `module.exports = value`.
    fn replace_exports(&mut self, value: &Expression<'a>) {
        self.passed_on.extend(required(value));
        match value.without_parentheses() {
            Expression::AssignmentExpression(inner) => self.replace_exports(&inner.right),
            Expression::ObjectExpression(object) => {
                for property in &object.properties {
                    match property {
                        ObjectPropertyKind::SpreadProperty(spread) => self.passed_on.extend(required(&spread.argument)),
                        ObjectPropertyKind::ObjectProperty(property) => self.names.extend(match &property.key {
                            PropertyKey::StaticIdentifier(name) => Some(name.name.as_str()),
                            key => key.as_expression().and_then(constant_text),
                        }),
                    }
                }
            }
            _ => {}
        }
    }
}

impl<'a> Visit<'a> for Finder<'a> {
    fn visit_assignment_expression(&mut self, it: &AssignmentExpression<'a>) {
        if let Some(member) = it.left.as_member_expression() {
            if is_exports(member.object()) {
                self.names.extend(member.static_property_name());
            } else if member.is_specific_member_access("module", "exports") {
                self.replace_exports(&it.right);
            }
        }
        walk::walk_assignment_expression(self, it);
    }

    fn visit_variable_declarator(&mut self, it: &VariableDeclarator<'a>) {
        let name = it.id.get_binding_identifier().map(|identifier| identifier.name.as_str());
        self.required.extend(name.zip(it.init.as_ref().and_then(required)));
        walk::walk_variable_declarator(self, it);
    }

    fn visit_call_expression(&mut self, it: &CallExpression<'a>) {
        let argument = |index: usize| it.arguments.get(index).and_then(Argument::as_expression);
        if it.callee.is_specific_member_access("Object", "defineProperty") && argument(0).is_some_and(is_exports) {
            self.names.extend(argument(1).and_then(constant_text));
        } else if matches!(it.callee_name(), Some("__export" | "__exportStar")) {
            // TypeScript's `export *`.
            self.passed_on.extend(argument(0).and_then(required));
        } else if let Expression::StaticMemberExpression(member) = &it.callee
            && member.property.name == "forEach"
            && let Expression::CallExpression(keys) = &member.object
            && keys.callee.is_specific_member_access("Object", "keys")
            && let Some(Argument::Identifier(module)) = keys.arguments.first()
        {
            // Babel's `export *`.
            let found = self.required.iter().rfind(|(name, _)| *name == module.name.as_str());
            self.passed_on.extend(found.map(|&(_, specifier)| specifier));
        }
        walk::walk_call_expression(self, it);
    }
}
