function inert(pair) {
  const [a, , b = 1, ...rest] = pair;
}

function guarded(pair, object) {
  [object.a] = pair;
}

function properties({ a, [a]: b = a, ...rest }) {}
