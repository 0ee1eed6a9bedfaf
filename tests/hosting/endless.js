// Ways of never returning. Each calls `escaped` if it gets to run code after it has been stopped.
const ways = {
  loop() {
    for (;;);
  },
  recursion() {
    const branch = (depth) => (depth === 0 ? 1 : branch(depth - 1) + branch(depth - 1));
    branch(100);
  },
  regex() {
    /^(a+)+\1b$/.test(`${"a".repeat(100)}cb`);
  },
  iteration() {
    Math.max(...(function* () {
      while (true) if (Math.random() > 1) yield 1;
    })());
  },
  callback(escaped, nested) {
    nested();
  },
};

for (const [name, way] of Object.entries(ways)) {
  exports[name] = (escaped, nested) => {
    try {
      way(escaped, nested);
    } catch {
      escaped();
    } finally {
      escaped();
    }
  };
}

exports.jobs = async (escaped) => {
  try {
    while (true) await null;
  } finally {
    escaped();
  }
};
exports.timer = (escaped) => new Promise(() => setTimeout(exports.loop, 1, escaped));
