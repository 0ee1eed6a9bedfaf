function neverMade() {
  return arguments[arguments.length - 1];
}

function forwarded() {
  return neverMade.apply(this, arguments);
}

function mapped(a) {
  a = 1;
  return arguments;
}
