//! Adds the declarations that the source only implies, and connects each reference to its symbol.

use super::{Analysis, FunctionId, ScopeId, ScopeKind, SymbolId, SymbolKind, Usage, address};

pub(super) fn resolve(analysis: &mut Analysis<'_>) {
    hoist_block_functions(analysis);
    let functions: Vec<_> = analysis.functions.iter().map(|(id, _)| id).collect();
    for function in functions {
        connect_variables_to_parameters(analysis, function);
    }
    for index in 0..analysis.references.len() {
        look_up(analysis, index);
        record_use(analysis, index);
    }
}

/// Annex B.3.2: a sloppy function in a block is also a `var`, unless that would clash with a declaration.
fn hoist_block_functions(analysis: &mut Analysis<'_>) {
    for (block, node) in std::mem::take(&mut analysis.block_functions) {
        let Some(name) = node.id.as_ref().map(|id| id.name.as_str()) else { continue };
        let Some(scope) = variable_scope_without_clash(analysis, block, name) else { continue };
        let variable = analysis.scopes[scope].names.get(name).copied().unwrap_or_else(|| {
            let variable = analysis.add_symbol(scope, name, SymbolKind::Var);
            analysis.symbols[variable].block_function_only = true;
            variable
        });
        (analysis.symbols[variable].reassigned, analysis.symbols[variable].primitive) = (true, false);
        let inner = analysis.scopes[block].names[name];
        analysis.symbols[inner].leaks = true;
        analysis.block_function_variables.insert(address(node), variable);
    }
}

fn variable_scope_without_clash<'a>(analysis: &Analysis<'a>, block: ScopeId<'a>, name: &str) -> Option<ScopeId<'a>> {
    let function = &analysis.functions[analysis.scopes[block].function];
    let kind_in = |scope: ScopeId<'a>| analysis.scopes[scope].names.get(name).map(|&id| analysis.symbols[id].kind);
    if kind_in(function.parameters) == Some(SymbolKind::Parameter)
        || (name == "arguments" && function.arguments.available)
    {
        return None;
    }
    for scope in analysis.ancestors(block).skip(1) {
        match kind_in(scope) {
            Some(SymbolKind::Let | SymbolKind::Const) => return None,
            _ if scope == function.variables => return Some(scope),
            Some(SymbolKind::Function) => return None,
            _ => {}
        }
    }
    None
}

/// A `var` starts with the value of the parameter, or the `arguments` object, of the same name.
fn connect_variables_to_parameters<'a>(analysis: &mut Analysis<'a>, id: FunctionId<'a>) {
    let (parameters, variables) = (analysis.functions[id].parameters, analysis.functions[id].variables);
    if parameters == variables {
        let named = analysis.scopes[variables].names.get("arguments").copied();
        if let Some(symbol) = named.filter(|_| analysis.functions[id].arguments.available)
            && analysis.symbols[symbol].kind == SymbolKind::Var
        {
            analysis.functions[id].arguments.symbol = Some(symbol);
            let symbol = &mut analysis.symbols[symbol];
            (symbol.kind, symbol.ready, symbol.primitive) = (SymbolKind::Arguments, 0, false);
        }
        return;
    }
    for variable in analysis.scopes[variables].symbols.clone() {
        if analysis.symbols[variable].kind != SymbolKind::Var {
            continue;
        }
        let Some(parameter) = find_in(analysis, parameters, analysis.symbols[variable].name) else { continue };
        analysis.symbols[parameter].used = true;
        analysis.functions[id].arguments.escapes |= analysis.symbols[parameter].kind == SymbolKind::Arguments;
        let variable = &mut analysis.symbols[variable];
        (variable.copy_of, variable.ready, variable.primitive) = (Some(parameter), 0, false);
    }
}

/// Finds a name in one scope. A function's `arguments` is declared when it is first wanted.
fn find_in<'a>(analysis: &mut Analysis<'a>, scope: ScopeId<'a>, name: &'a str) -> Option<SymbolId<'a>> {
    let found = analysis.scopes[scope].names.get(name).copied();
    if found.is_some() || name != "arguments" {
        return found;
    }
    let function = analysis.scopes[scope].function;
    if analysis.functions[function].parameters != scope || !analysis.functions[function].arguments.available {
        return None;
    }
    let symbol = analysis.add_symbol(scope, name, SymbolKind::Arguments);
    analysis.functions[function].arguments.symbol = Some(symbol);
    Some(symbol)
}

fn look_up(analysis: &mut Analysis<'_>, index: usize) {
    let (name, mut scope) = (analysis.references[index].name, analysis.references[index].scope);
    loop {
        let symbol = find_in(analysis, scope, name);
        let (current, reference) = (&analysis.scopes[scope], &mut analysis.references[index]);
        reference.symbol = symbol;
        reference.through_with |= current.kind == ScopeKind::With;
        let (None, Some(parent)) = (symbol, current.parent) else { return };
        if analysis.scopes[parent].function != current.function {
            reference.closure = Some(current.function);
        }
        scope = parent;
    }
}

fn record_use(analysis: &mut Analysis<'_>, index: usize) {
    let reference = &analysis.references[index];
    let Some(symbol) = reference.symbol else { return };
    let symbol = &mut analysis.symbols[symbol];
    symbol.used |= reference.usage != Usage::Initialize;
    symbol.captured |= reference.closure.is_some();
    if matches!(reference.usage, Usage::Assign | Usage::Initialize | Usage::InitializeVar) {
        symbol.primitive &= reference.stores_primitive;
    }
    symbol.reassigned |= match reference.usage {
        Usage::Assign => true,
        Usage::InitializeVar => symbol.kind != SymbolKind::Var || symbol.ready != reference.time,
        _ => false,
    };
    if symbol.kind == SymbolKind::Arguments {
        let arguments = &mut analysis.functions[analysis.scopes[symbol.scope].function].arguments;
        arguments.escapes |= reference.closure.is_some() || reference.through_with;
        match reference.usage {
            Usage::ReadLength => {}
            Usage::ReadElement => arguments.reads_elements = true,
            Usage::Forward => arguments.forwarded = true,
            Usage::Read | Usage::Assign | Usage::Initialize | Usage::InitializeVar => arguments.escapes = true,
        }
    }
}
