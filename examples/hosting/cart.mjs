// A module with state, for Host.cs to call.
const items = [];

export function add(name, price) {
  if (price < 0) throw new RangeError(`${name} cannot cost ${price}`);
  return items.push({ name, price });
}

export function forEach(visit) {
  for (const { name, price } of items) visit(name, price);
}

export async function total(fetchDiscount) {
  const discount = await fetchDiscount();
  return items.reduce((sum, item) => sum + item.price, 0) - discount;
}
