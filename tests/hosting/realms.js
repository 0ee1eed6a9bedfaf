// Each realm changes the built-ins in its own way, which another must never see.
let calls = 0;

class Account {
  #id;
  constructor(id) {
    this.#id = id;
  }
  get id() {
    return this.#id;
  }
}

exports.exercise = (id) => {
  if ("mark" in {} || "mark" in [] || "mark" in globalThis || calls++ > 0) return "leaked";
  Object.prototype[`pad${id % 7}`] = 0;
  Object.prototype.mark = id;
  Array.prototype.mark = -id;
  String.prototype.trim = () => id;
  let sum = 0;
  for (let i = 0; i < 100; i++) {
    sum += { i }.mark + [i].mark + " ".trim() + new Account(id).id;
  }
  return `${id}:${sum}`.replace(/(\d+):(\d+)/, "$2 for $1");
};
exports.apply = (f) => f();
