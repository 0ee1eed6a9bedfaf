// Reshapes a table of orders as a report would.
const _ = require("lodash");

const regions = ["north east", "South-West", "île de france", "OUTER_RIM"];
const orders = _.times(1500, (id) => ({
  id,
  region: regions[(id * 7) % regions.length],
  customer: { name: `customer ${(id * 31) % 97}`, tags: _.range(id % 4).map((n) => `tag${(id + n) % 11}`) },
  lines: _.times(1 + (id % 3), (n) => ({ sku: `SKU-${(id * 13 + n) % 53}`, price: ((id * 17 + n) % 400) / 8, count: n + 1 })),
  placed: new Date(Date.UTC(2020, id % 12, 1 + (id % 28))),
}));

module.exports = function () {
  const total = (order) => _.sumBy(order.lines, (line) => line.price * line.count);
  const copy = _.cloneDeep(orders);
  _.set(copy, "[3].customer.address.lines[1]", "second line");

  const report = {
    byRegion: _(orders)
      .groupBy((order) => _.camelCase(_.deburr(order.region)))
      .mapValues((group) => ({ count: group.length, mean: _.round(_.meanBy(group, total), 3), top: _.maxBy(group, total).id }))
      .value(),
    best: _.chain(orders).filter({ region: "OUTER_RIM" }).orderBy([total, "id"], ["desc", "asc"]).take(8).map("id").value(),
    skus: _.countBy(_.flatMap(orders, "lines"), "sku"),
    tags: _.uniq(_.flatMap(orders, "customer.tags")).sort(),
    changed: _.map(_.reject(copy, (order, index) => _.isEqual(order, orders[index])), "id"),
    merged: _.merge({}, _.pick(copy[3], "id", "customer"), { customer: { tags: [undefined, "extra"] } }, _.omit(orders[4], "id")),
    names: regions.map((region) => [_.kebabCase, _.startCase, _.snakeCase].map((convert) => convert(region))),
    text: [_.truncate(_.repeat("lorem ipsum, ", 9), { length: 40, separator: /,? +/ }), _.escape("<a href='x'>&</a>")],
    sets: [_.xor(_.range(10), _.range(5, 15)), _.zipObjectDeep(["a.b[0]", "a.c"], [1, 2]), _.chunk(_.range(7), 3)],
    functions: _.flow(_.curry((a, b, c) => a * b + c)(6)(7), _.memoize(_.partialRight(_.padStart, 6, "0")))(1),
  };
  return JSON.stringify(report, null, 1);
};
