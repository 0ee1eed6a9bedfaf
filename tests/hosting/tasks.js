exports.double = async (promise) => 2 * (await promise);
exports.outcome = (promise) => promise.then(String, (error) => `caught ${error.message}`);
exports.later = (value) => new Promise((resolve) => setTimeout(resolve, 5, value));
exports.never = () => new Promise(() => {});
exports.refuse = async () => {
  throw new RangeError("no");
};
exports.stray = () => {
  Promise.reject(new Error("rejection"));
  setTimeout(() => {
    throw new Error("timer");
  });
};
exports.ticks = 0;
exports.spin = function spin() {
  if (++exports.ticks < 2000) setImmediate(spin);
};
