// Renders a catalogue page with sections, partials, lambdas and custom delimiters.
const Mustache = require("mustache");

const page = `<h1>{{title}}</h1>{{! not shown }}
{{#categories}}
<section>
  {{> category}}
</section>
{{/categories}}
{{=<% %>=}}<footer><%& footer %> {{literal}}</footer>`;

const partials = {
  category: `<h2>{{#shout}}{{name}} at {{shop.name}}{{/shout}}</h2>
{{#products}}
<p>{{name}}: {{price}}{{#tags}} #{{.}}{{/tags}}{{^tags}} (untagged){{/tags}} {{{badge}}}</p>
{{/products}}
`,
};

const view = {
  title: "Tools & <Toys>",
  footer: "&copy; Ærø",
  shop: { name: "O'Neill's" },
  shout: () => (text, render) => render(text).toUpperCase(),
  price() {
    return (this.cents / 100).toFixed(2);
  },
  categories: Array.from({ length: 20 }, (_, category) => ({
    name: `Straße ${category}`,
    products: Array.from({ length: 25 }, (_, n) => ({
      name: `"Item" ${category}/${n}`,
      cents: (category * 977 + n * 131) % 10000,
      tags: ["new", "sale", "eco"].slice(0, n % 4),
      badge: n % 5 === 0 ? "<b>top</b>" : null,
    })),
  })),
};

function failure(template) {
  try {
    return Mustache.render(template, {});
  } catch (error) {
    return error.message;
  }
}

module.exports = function () {
  Mustache.clearCache();
  return [Mustache.render(page, view, partials), JSON.stringify(Mustache.parse(page)), failure("{{#a}}{{/b}}")].join("\n");
};
