//! Closure conversion: where each captured variable lives and how each callee receives its environment.
