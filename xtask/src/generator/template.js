let fuel = 0;
const kept = [];
function log(value) {
  console.log("SEED " + typeof value + " " + (value === 0 && 1 / value < 0 ? "-0" : value));
}
function fail(error) {
  log(error instanceof Error ? error.name : error);
}
function keep(closure) {
  if (kept.length < 64) kept[kept.length] = closure;
}

BODY

function revisit(round) {
  for (let index = 0; index < kept.length; index++) {
    const closure = kept[index];
    fuel = 10;
    try {
      log(closure(index, round + 1.5, "3", 4, 5, 6, 7, 8, 9));
    } catch (error) {
      fail(error);
    }
  }
}
revisit(0);
// What is suspended runs on this, and may keep more closures.
fuel = 100;
setTimeout(revisit, 0, 1);
