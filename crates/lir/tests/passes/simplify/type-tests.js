function f(a) { return typeof a === "string" || a == null; }
