// Method calls on class instances: monomorphic, inherited, overridden, through `super`, and on private fields.
class Shape {
  #scale = 1;

  get scale() {
    return this.#scale;
  }

  resize(scale) {
    this.#scale = scale;
    return this;
  }

  describe() {
    return this.area() * this.scale;
  }
}

class Rectangle extends Shape {
  constructor(width, height) {
    super();
    this.width = width;
    this.height = height;
  }

  area() {
    return this.width * this.height;
  }
}

class Frame extends Rectangle {
  area() {
    return super.area() - (this.width - 2) * (this.height - 2);
  }
}

class Circle extends Shape {
  constructor(radius) {
    super();
    this.radius = radius;
  }

  area() {
    return Math.PI * this.radius * this.radius;
  }
}

module.exports = function () {
  const shapes = [new Rectangle(3, 4), new Frame(8, 6), new Circle(2), new Rectangle(5, 5)];
  let total = 0;
  for (let i = 0; i < 100000; i++) total += shapes[i & 3].resize(i % 7).describe();
  return total;
};
