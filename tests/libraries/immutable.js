// Builds, updates and compares persistent collections.
const { List, Map, OrderedSet, Range, Record, fromJS, is } = require("immutable");

const Order = Record({ id: 0, customer: "", total: 0, tags: List() }, "Order");

module.exports = function () {
  const orders = Range(0, 1500)
    .map((id) => Order({ id, customer: `c${(id * 7) % 61}`, total: ((id * 977) % 1000) / 4, tags: List.of(id % 3, id % 5) }))
    .toList();
  let ledger = Map();
  for (const order of orders) {
    ledger = ledger.updateIn([order.customer, "total"], 0, (sum) => sum + order.total).setIn([order.customer, "last"], order);
  }
  const byTags = orders.groupBy((order) => order.tags).map((group) => group.size);
  const best = ledger.sortBy((entry, name) => List.of(-entry.get("total"), name).join()).take(5);
  const settings = fromJS({ a: { b: [1, 2, { c: 3 }] } });
  const merged = settings.mergeDeep({ a: { b: [4], d: null } });
  const edited = orders.withMutations((list) => list.shift().push(Order()).set(700, Order({ id: -1 })));

  return [
    JSON.stringify(best),
    byTags.toString(),
    OrderedSet(orders.map((order) => order.customer)).subtract(["c0", "c7"]).reverse().slice(0, 10).join(),
    `${merged} ${is(settings, merged)} ${is(settings, fromJS(settings.toJS()))} ${merged.hashCode()}`,
    `${edited.get(700)} ${edited.size} ${orders.get(700)}`,
  ].join("\n");
};
