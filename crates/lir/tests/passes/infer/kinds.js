function f(a, b) { let x = 0.5; if (a) x = x * 2; return b ? "n" + x : x < 1; }
