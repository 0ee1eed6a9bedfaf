// Transpiles TypeScript with the TypeScript compiler, for an old target and a new one, and reports syntax errors.
const ts = require("typescript");

const source = `
import { readFile, type Handle } from "./files";

export const enum Level { Debug, Info = 10, Error = Info << 2 }
export namespace Settings { export let level: Level = Level.Info; }

type Listener<T> = (event: Readonly<T>) => void | Promise<void>;

function logged(target: object, key: string) { console.log(\`\${key} of \${target}\`); }

export default abstract class Store<T extends { id: string }> implements Iterable<T> {
  private readonly items = new Map<string, T>();
  static instances = 0;

  constructor(protected name: string, private listeners: Listener<T>[] = []) { Store.instances++; }

  abstract parse(text: string): T[];

  @logged
  async load(handle?: Handle, { retries = 3, ...options }: Record<string, any> = {}): Promise<number> {
    for (let attempt = 0; attempt < retries; attempt++) {
      try {
        for (const item of this.parse(await readFile(handle?.path ?? this.name, { ...options }))) {
          this.items.set(item.id, item);
          await Promise.all(this.listeners.map((listener) => listener(item)));
        }
        break;
      } catch {
        continue;
      }
    }
    return this.items.size ** 1;
  }

  *[Symbol.iterator]() { yield* this.items.values(); }
}

export const View = ({ title }: { title: string }) => <h1 className="title">{title satisfies string} &amp; more</h1>;
`;

function transpile(text, target, module) {
  const compilerOptions = { target, module, jsx: "react", sourceMap: true, downlevelIteration: true, experimentalDecorators: true };
  const result = ts.transpileModule(text, { fileName: "store.tsx", reportDiagnostics: true, compilerOptions });
  const problems = result.diagnostics.map((d) => `TS${d.code} at ${d.start}: ${ts.flattenDiagnosticMessageText(d.messageText, "\n")}`);
  return [result.outputText, result.sourceMapText, ...problems].join("\n");
}

module.exports = function () {
  return [
    ts.version,
    transpile(source, "es5", "commonjs"),
    transpile(source, "es2022", "esnext"),
    transpile("let x: = 1; class { f( }", "es2017", "commonjs"),
  ].join("\n");
};
