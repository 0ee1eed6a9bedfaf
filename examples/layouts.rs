//! Prints where each variable of a program lives, using only the frontend, the HIR and the facade.
//!
//! `cargo run --example layouts [FILE]`

use std::process::ExitCode;

use jscil_abi::{BindingStorage, Layouts, ParentScope, Request};
use jscil_frontend::{FileSystemLoader, MemoryLoader, Options, load};
use jscil_hir::{CallableId, Expr, Program, ScopeId};

const SAMPLE: &str = "
let total = 0;
function outer(a) {
  function middle(b) {
    const add = step => { total += b * step; };
    return add;
  }
  return [middle, function get() { return a; }];
}
";

fn main() -> ExitCode {
    let loaded = match std::env::args_os().nth(1) {
        Some(file) => load(&[file], &Options::default(), &FileSystemLoader),
        None => load(&["sample.js"], &Options::default(), &MemoryLoader::new().with_file("sample.js", SAMPLE)),
    };
    let program = match loaded {
        Ok((program, _warnings)) => program,
        Err(diagnostics) => {
            diagnostics.iter().for_each(|diagnostic| eprintln!("{diagnostic}"));
            return ExitCode::FAILURE;
        }
    };
    let layouts = Layouts::uniform(&program, Request::Generalized);
    for (callable, _) in program.callables.iter() {
        print_environment(&program, &layouts, callable);
    }
    ExitCode::SUCCESS
}

fn print_environment(program: &Program, layouts: &Layouts, id: CallableId) {
    let (callable, environment) = (&program.callables[id], layouts.environment(id));
    let name = program.strings.text(callable.name);
    println!("{} (line {})", if name.is_empty() { "<unnamed>" } else { &name }, program.position(id).line);
    for slot in environment.chain().slots() {
        let contents = if slot.needed { fields(program, layouts, slot.scope) } else { "null".to_owned() };
        println!("  scopes[{}] = {contents}", slot.index);
    }

    let used = callable.body.exprs.values().filter_map(|expr| match *expr {
        Expr::Read { binding, .. } | Expr::Write { binding, .. } => Some(binding),
        _ => None,
    });
    for binding in used.collect::<std::collections::BTreeSet<_>>() {
        let place = match environment.storage(binding) {
            BindingStorage::IlLocal => "a local".to_owned(),
            BindingStorage::IlArgument(position) => {
                format!("CIL argument {}", environment.abi().js_param_to_il_arg(position))
            }
            BindingStorage::LeafScopeField(_) => "a field of a scope made here".to_owned(),
            BindingStorage::ParentScopeField(ParentScope::Slot(slot), _) => format!("a field of scopes[{slot}]"),
            BindingStorage::ParentScopeField(..) => "a field of a module frame".to_owned(),
        };
        println!("  {} is {place}", program.strings.text(program.bindings[binding].name));
    }
}

fn fields(program: &Program, layouts: &Layouts, scope: ScopeId) -> String {
    let fields = layouts.object(scope).into_iter().flat_map(|object| &object.fields);
    let names: Vec<_> = fields.map(|&binding| program.strings.text(program.bindings[binding].name)).collect();
    format!("{{ {} }}", names.join(", "))
}
