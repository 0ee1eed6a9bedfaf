// A pipeline of generators, read with `for-of`.
function* range(end) {
  for (let i = 0; i < end; i++) yield i;
}

function* filter(source, keep) {
  for (const value of source) if (keep(value)) yield value;
}

function* twice(make) {
  yield* make();
  yield* make();
}

module.exports = function () {
  let total = 0;
  for (const value of twice(() => filter(range(25000), (n) => n % 3 !== 0))) total += value;
  return total;
};
