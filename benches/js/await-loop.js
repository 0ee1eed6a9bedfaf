// `await` in a loop, of plain values and of calls to another async function.
async function double(value) {
  return value * 2;
}

module.exports = async function () {
  let total = 0;
  for (let i = 0; i < 25000; i++) {
    total += await i;
    total += await double(i);
  }
  return total;
};
