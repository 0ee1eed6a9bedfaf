// Renders the READMEs of other packages, and a page with tables, a custom renderer and an extension.
const fs = require("fs");
const { Marked } = require("marked");

const readmes = ["acorn", "js-yaml", "mustache", "marked"].map((name) =>
  fs.readFileSync(`node_modules/${name}/README.md`, "utf8"),
);

const page = `
# Release *notes* for “Überall” 😀

| Feature | State | Notes |
| :-- | :-: | --: |
| ~~old~~ | \`gone\` | see <https://example.com/a_b?c=1&d=2> |
| **new _nested_** | ==marked== | www.example.com |

- [x] done, with a [reference][ref]
- [ ] open
  1. nested
     > quoted\\
     > twice

[ref]: /docs/ü "A title"
`;

const custom = new Marked({
  renderer: { heading: (text, level, raw) => `<h${level} id="${raw.toLowerCase().replace(/\P{L}+/gu, "-")}">${text}</h${level}>` },
  extensions: [
    {
      name: "highlight",
      level: "inline",
      start: (source) => source.indexOf("=="),
      tokenizer(source) {
        const match = /^==(?<text>[^=]+)==/.exec(source);
        return match ? { type: "highlight", raw: match[0], text: match.groups.text } : undefined;
      },
      renderer: ({ text }) => `<mark>${text}</mark>`,
    },
  ],
});

module.exports = function () {
  const plain = new Marked();
  return [...readmes.map((text) => plain.parse(text)), custom.parse(page), JSON.stringify(plain.lexer(page))].join("\n");
};
