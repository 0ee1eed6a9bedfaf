// Appended to a module that exports the function to measure, which may be async and must give the same result each time.
// The score is calls per second once warm. The check is a digest of the result, which must equal Node's.
(async function (work) {
  const WARM_UP_MS = 2000;
  const MEASURE_MS = 2000;
  const MIN_CALLS = 3;

  const expected = String(await work());

  async function callsPerSecond(duration) {
    const start = Date.now();
    let calls = 0;
    while (calls < MIN_CALLS || Date.now() - start < duration) {
      if (String(await work()) !== expected) throw new Error("the result changed from one call to the next");
      calls++;
    }
    return (1000 * calls) / (Date.now() - start);
  }

  await callsPerSecond(WARM_UP_MS);
  console.log("score " + (await callsPerSecond(MEASURE_MS)));

  let digest = 0;
  for (let i = 0; i < expected.length; i++) digest = (digest * 31 + expected.charCodeAt(i)) | 0;
  console.log("check " + digest);
})(module.exports);
