function scoped(object, x) {
  with (object) x = y();
}

function hoisted() {
  {
    function inner() {}
  }
  return inner;
}
