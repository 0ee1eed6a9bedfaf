// Parses, shifts, compares and formats dates, in UTC and at fixed offsets.
const moment = require("moment");

const origin = moment.utc("2020-02-29T12:30:45.678Z");

module.exports = function () {
  const lines = [];
  for (let n = 0; n < 150; n++) {
    const date = origin.clone().add(n * 37, "days").subtract(n, "hours").utcOffset(((n % 9) - 4) * 90);
    const text = date.format("ddd, MMMM Do YYYY, h:mm:ss a Z");
    const parsed = moment.parseZone(text, "ddd, MMMM Do YYYY, h:mm:ss a Z", true);
    const span = moment.duration(date.diff(origin));
    const week = date.clone().startOf("isoWeek").format("GGGG-[W]WW-E [Q]Q");
    lines.push([text, parsed.toISOString(), week, date.from(origin), span.toISOString(), date.diff(origin, "months", true)].join(" | "));
  }
  lines.push(moment.utc("2021-02-30", moment.ISO_8601).invalidAt(), JSON.stringify(origin.toObject()));
  return lines.join("\n");
};
