const survivors = [], watched = [];

// Each gives two closures from the innermost function: one that uses the payload's scope, and one that does not.
const shapes = {
  outer() {
    const payload = {};
    watched.push(new WeakRef(payload));
    const user = () => payload;
    function middle(n) { return () => ++n; }
    return [middle(0), user];
  },
  middle() {
    let n = 0;
    function between() {
      const payload = {};
      watched.push(new WeakRef(payload));
      return [() => ++n, () => payload];
    }
    return between();
  },
};

exports.keep = (shape, which) => { survivors.push(shapes[shape]()[which]); };
exports.isAlive = () => watched.at(-1).deref() !== undefined;

exports.calls = function (first) {
  let held = first;
  function level(other) {
    function read() { return held; }
    function swap() { const old = read(); held = other; other = old; }
    function loop(count, calls) {
      for (let i = 0; i < count; i++) {
        if (calls) { swap(); nothing(); }
      }
    }
    return loop;
  }
  return level({});
};
function nothing() {}

function counter() {
  let count = 0;
  return () => ++count;
}
let latest;
exports.counters = (count) => {
  for (let i = 0; i < count; i++) latest = counter();
  return latest() + latest();
};

const settled = Promise.resolve(1);
exports.awaits = async (count) => {
  let total = 0;
  exports.total = () => total;
  for (let i = 0; i < count; i++) total += await settled;
};

async function step(n) { return await new Promise((resolve) => resolve(n)); }
exports.longLoop = async (sample) => {
  for (let i = 1; i <= 1e6; i++) {
    await (i % 4 ? i : step(i));
    if (i === 1e4 || i === 1e6) sample();
  }
};
