// Each call of makeCounter has its own `count`, which the closures that it returns share.
function makeCounter(name) {
  let count = 0;
  return {
    increment: () => ++count,
    describe: () => `${name}: ${count}`,
  };
}

const apples = makeCounter("apples");
const pears = makeCounter("pears");
apples.increment();
apples.increment();
pears.increment();
console.log(apples.describe());
console.log(pears.describe());

// Each pass of a `let` loop has its own `i`.
const squares = [];
for (let i = 1; i <= 4; i++) squares.push(() => i * i);
console.log(squares.map((square) => square()).join(" "));
