exports.echo = (value) => value;
exports.json = (...values) => JSON.stringify(values);
exports.same = (a, b) => a === b;
exports.apply = (f, ...values) => f(...values);
exports.attempt = (f, ...values) => {
  try {
    return f(...values);
  } catch (error) {
    return `${error.name}: ${error.message}`;
  }
};
exports.fail = (value) => {
  throw value;
};
exports.recurse = function recurse() {
  return recurse() + 1;
};
exports.add = (a, b) => a + b;
exports.print = () => {
  console.log("out", { a: [1] });
  console.error("error");
};
exports.record = { name: "x", sizes: [1, 2], none: null };
exports.cycle = [];
exports.cycle.push(exports.cycle);
exports.Point = class {
  constructor(x, y) {
    Object.assign(this, { x, y });
  }
  norm() {
    return Math.hypot(this.x, this.y);
  }
};
