class Point {
  constructor(x, y) { this.x = x; this.y = y; }
  sum() { return this.x + this.y; }
  get label() { return `${this.x},${this.y}`; }
  async later(extra) { return (await this.x) + extra; }
  static twice(n) { return 2 * n; }
}

function open(rate) {
  class Till {
    constructor(start) { this.total = start; }
    add(amount) { return (this.total += amount * rate); }
    async settle(tip, fee) { await null; return this.total + tip * rate - fee; }
    *coins(count) { while (count--) yield rate; }
    static rate() { return rate; }
    static async quote(amount) { return (await amount) * rate; }
  }
  class Express extends Till {
    constructor(start) { super(start); }
    rush() { return this.add(rate); }
  }
  function price(amount) { return amount * rate; }
  const discount = (amount) => amount - rate;
  return { Till, Express, price, discount };
}

function join(a, b, c, d, e, f) { return [a, b, c, d, e, f].join(''); }
function receiver(a) { return this + a; }

module.exports = { Point, open, join, receiver };
