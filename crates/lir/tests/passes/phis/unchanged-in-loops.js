function f(a, n) { let x = a.x; while (n.more) { const copy = x; x = copy; } return x; }
