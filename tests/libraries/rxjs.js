// Runs pipelines of operators, some of them in virtual time.
const rx = require("rxjs");

module.exports = function () {
  const lines = [];
  const record = (name) => ({
    next: (value) => lines.push(`${name} ${JSON.stringify(value)}`),
    error: (error) => lines.push(`${name} failed: ${error.name}: ${error.message}`),
  });

  rx.range(1, 3000)
    .pipe(
      rx.filter((n) => n % 3),
      rx.concatMap((n) => rx.of(n, n * 2)),
      rx.groupBy((n) => n % 7),
      rx.mergeMap((group) => group.pipe(rx.bufferCount(50), rx.scan((sum, batch) => sum + batch[0], group.key), rx.last())),
    )
    .subscribe(record("groups"));

  const clock = new rx.VirtualTimeScheduler();
  const ticks = rx.interval(10, clock).pipe(rx.take(200), rx.share());
  rx.combineLatest([ticks.pipe(rx.throttleTime(95, clock)), ticks.pipe(rx.switchMap((n) => rx.timer(n % 13, clock).pipe(rx.map(() => n))))])
    .pipe(rx.sampleTime(170, clock), rx.distinctUntilChanged())
    .subscribe(record("timed"));
  clock.flush();

  let attempts = 0;
  rx.defer(function* () {
    yield ++attempts;
    if (attempts < 3) throw new RangeError("again");
  })
    .pipe(rx.retry(2), rx.toArray())
    .subscribe(record("retried"));
  rx.EMPTY.pipe(rx.first()).subscribe(record("empty"));
  return lines.join("\n");
};
