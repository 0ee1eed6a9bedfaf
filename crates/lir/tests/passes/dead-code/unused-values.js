function f(a) { const n = a | 0, unused = n * 2, made = [n, {}]; a.read; return n; }
