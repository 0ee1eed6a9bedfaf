class Counter extends Object {
  #count = 0;
  static zero = new this();
  constructor() {
    super();
  }
  get count() {
    return this.#count;
  }
  #reset() {}
  toString() {
    this.#reset();
    return super.toString();
  }
}
