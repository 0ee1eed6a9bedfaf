function f(a) { let n = 6 * 7; n++; return +(a | n); }
