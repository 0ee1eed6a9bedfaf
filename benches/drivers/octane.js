// Appended to an Octane program. The score is Octane's own throughput score; latency scores are left out.
BenchmarkSuite.RunSuites({
  NotifyResult: function (name, score) {
    if (name.indexOf("Latency") < 0) console.log("score " + score);
  },
  NotifyError: function (name, error) {
    throw error;
  },
});
