// Parses acorn's own source, then modern syntax and some mistakes.
const fs = require("fs");
const acorn = require("acorn");

const ownSource = fs.readFileSync("node_modules/acorn/dist/acorn.js", "utf8");

const modern = `
import data, * as all from "./data.js";
export default class Ünïcode extends all.Base {
  static #count = 0n;
  async *[Symbol.asyncIterator]({ a = 1, ...rest }) { for await (const x of a?.b ?? []) yield \`\${x}\\u{1F600}\`; }
  match = /(?<year>\\d{4})\\p{Script=Greek}/u;
}`;

const mistakes = ["let a; let a;", "x = {a b}", "/(?<n>.)(?<n>.)/", "class A { m() { this.#missing } }", "'open"];

/** Counts the nodes of each type, and folds their positions and names into a digest. */
function summarize(node, summary) {
  if (typeof node.type === "string") {
    summary.counts[node.type] = (summary.counts[node.type] || 0) + 1;
    summary.digest = (summary.digest * 31 + node.end + node.loc.start.column + (node.name || "").length) | 0;
  }
  for (const key in node) {
    const child = node[key];
    if (key !== "loc" && child !== null && typeof child === "object") summarize(child, summary);
  }
  return summary;
}

function failure(source) {
  try {
    return acorn.parse(source, { ecmaVersion: 2024 }).type;
  } catch (error) {
    return `${error.name}: ${error.message}`;
  }
}

module.exports = function () {
  const comments = [];
  const tree = acorn.parse(ownSource, { ecmaVersion: 2024, locations: true, onComment: comments });
  const small = acorn.parse(modern, { ecmaVersion: 2024, sourceType: "module" });
  return [
    JSON.stringify(summarize(tree, { counts: {}, digest: 0, comments: comments.length }), null, 1),
    JSON.stringify(small, (key, value) => (typeof value === "bigint" ? `${value}n` : value), 1),
    ...mistakes.map(failure),
  ].join("\n");
};
