const fs = require("fs");
const attempt = (f) => { try { return String(f()); } catch (error) { return error.code; } };

exports.files = () => [() => fs.readFileSync("access.js", "utf8").slice(0, 5), () => fs.existsSync("access.js")].map(attempt).join();
exports.environment = () => [() => process.env.GREETING, () => typeof require("os").homedir()].map(attempt).join();
exports.process = () => [() => process.argv.length > 0, () => process.pid > 0].map(attempt).join();
exports.places = () => [process.cwd(), __dirname].join();
exports.exit = () => attempt(() => process.exit(1));
exports.change = () => (process.env.GREETING = "changed");
