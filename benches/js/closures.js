// Creating and calling closures. They escape into an array, so that no engine can leave them unallocated.
function makeCounter(count) {
  return () => ++count;
}

module.exports = function () {
  const counters = Array.from({ length: 64 }, () => makeCounter(0));
  let total = 0;
  for (let i = 0; i < 100000; i++) {
    total += counters[i & 63]();
    counters[i & 63] = makeCounter(i);
  }
  return total;
};
