function chain(a) {
  return a?.b.c?.(1) ?? `${a}!`;
}

function update(a, key) {
  a[key] ||= function () {};
  return a.count++;
}

function spread(f, list) {
  return f(0, ...list, { ...list, get last() {} });
}
