// Runs each file named on the command line as a classic script, in one global scope.
const fs = require("fs");
const vm = require("vm");

for (const filename of process.argv.slice(2)) {
  vm.runInThisContext(fs.readFileSync(filename, "utf8"), { filename });
}
