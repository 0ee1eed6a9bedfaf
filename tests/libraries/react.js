// Renders a page on the server, with hooks, context, class components and forms.
process.env.NODE_ENV = "production";
const React = require("react");
const { renderToString, renderToStaticMarkup } = require("react-dom/server.browser");

const h = React.createElement;
const Theme = React.createContext({ color: "black" });

const Row = React.memo(function Row({ task }) {
  const theme = React.useContext(Theme);
  const id = React.useId();
  const [done] = React.useState(task.number % 3 === 0);
  return h(
    "tr",
    { className: done ? "done" : undefined, style: { color: theme.color, marginTop: task.number % 5, lineHeight: 1.5 } },
    h("td", null, h("input", { id, type: "checkbox", defaultChecked: done, disabled: task.number % 7 === 0 })),
    h("td", { "data-number": task.number }, h("label", { htmlFor: id }, task.title, " #", task.number)),
  );
});

class Table extends React.Component {
  state = { sorted: [] };

  static getDerivedStateFromProps({ tasks }) {
    return { sorted: [...tasks].sort((a, b) => a.priority - b.priority) };
  }

  render() {
    return h("table", null, h("tbody", null, this.state.sorted.map((task) => h(Row, { key: task.number, task }))));
  }
}

function Page({ tasks, children }) {
  const [filter] = React.useReducer((state) => state, "open");
  const theme = React.useMemo(() => ({ color: "rebeccapurple" }), []);
  const options = ["all", "open", "done"].map((value) => h("option", { key: value, value }, value));
  return h(
    Theme.Provider,
    { value: theme },
    h("select", { defaultValue: filter }, options),
    h(React.Suspense, { fallback: "loading" }, h(Table, { tasks })),
    React.Children.map(children, (child) => React.cloneElement(child, { lang: "fr" })),
    h("div", { dangerouslySetInnerHTML: { __html: "<hr>" } }),
  );
}

const tasks = Array.from({ length: 300 }, (_, number) => ({ number, priority: (number * 37) % 11, title: `Fix <it> & "ship"` }));

module.exports = function () {
  const page = (count) => h(Page, { tasks: tasks.slice(0, count) }, h("p", null, "Voilà"), h("textarea", { defaultValue: "a\nb" }));
  return [renderToString(page(tasks.length)), renderToStaticMarkup(page(2))].join("\n").replaceAll("</tr>", "</tr>\n");
};
