using System;
using System.Collections.Generic;

namespace Jscil.Runtime.Modules
{
    /// <summary>What one kind of module sees of another, where the compiler cannot have prepared it.</summary>
    internal sealed class ForeignNamespaces
    {
        private readonly ModuleLoader loader;

        /// <summary>By a built-in's name, a CommonJS module's path, or the record of a required module.</summary>
        private readonly Dictionary<object, JsValue> made = new Dictionary<object, JsValue>();

        internal ForeignNamespaces(ModuleLoader loader)
        {
            this.loader = loader;
        }

        /// <summary>The value that a CommonJS module exports under a name. Like Node, it ignores a getter that throws.</summary>
        internal static JsValue ExportOf(JsValue exports, PropertyKey name)
        {
            try
            {
                return exports.IsObject && exports.AsObject.HasOwnProperty(name) ? exports.AsObject.Get(name) : JsValue.Undefined;
            }
            catch (JsException)
            {
                return JsValue.Undefined;
            }
        }

        /// <summary>The namespace of one of Node's modules, which is loaded only when that is looked into.</summary>
        internal JsValue OfBuiltin(string name) =>
            made.TryGetValue(name, out JsValue known) ? known : made[name] = new Snapshot(() => loader.LoadBuiltin(name), true);

        /// <summary>Evaluates a CommonJS or JSON module that no constant specifier imports, and gives its namespace.</summary>
        internal JsValue OfCommonJs(int module, bool isJson)
        {
            JsValue exports = loader.LoadCommonJs(module, null);
            string path = loader.Resolver.FileNameOf(module);
            return made.TryGetValue(path, out JsValue known) ? known : made[path] = new Snapshot(() => exports, !isJson);
        }

        /// <summary>What <c>require</c> gives for an ECMAScript module.</summary>
        internal JsValue Require(EsModule module)
        {
            if (made.TryGetValue(module, out JsValue known))
            {
                return known;
            }
            module.EvaluateNow();
            ModuleNamespace exports = module.Namespace;
            return made[module] =
                exports.HasProperty("module.exports") ? exports.Get("module.exports")
                : exports.HasProperty(Names.Default) && !exports.HasProperty("__esModule") ? new Marked(exports)
                : (JsValue)exports;
        }

        private static JsString[] Sorted(List<JsString> names)
        {
            names.Sort((a, b) => string.CompareOrdinal(a.Text, b.Text));
            return names.ToArray();
        }

        /// <summary>The exports as <c>default</c>, and perhaps their enumerable properties as they are when first used.</summary>
        private sealed class Snapshot : ModuleNamespace
        {
            private readonly Func<JsValue> load;
            private readonly bool hasNames;
            private JsValue[] values;

            internal Snapshot(Func<JsValue> load, bool hasNames)
            {
                this.load = load;
                this.hasNames = hasNames;
            }

            internal override JsValue Read(int position) => values[position];

            protected override JsString[] ListNames()
            {
                JsValue exports = load();
                var found = new List<JsString> { Names.Default };
                foreach (PropertyKey key in hasNames && exports.IsObject ? exports.AsObject.OwnKeys() : new List<PropertyKey>())
                {
                    if (!key.IsSymbol && !key.Is(Names.Default)
                        && exports.AsObject.GetOwnProperty(key, out PropertyDescriptor own) && own.Enumerable)
                    {
                        found.Add((JsString)key.ToName());
                    }
                }
                JsString[] names = Sorted(found);
                values = new JsValue[names.Length];
                for (int i = 0; i < names.Length; i++)
                {
                    values[i] = names[i] == Names.Default ? exports : ExportOf(exports, names[i]);
                }
                return names;
            }
        }

        /// <summary>A namespace with <c>__esModule</c> added, by which transpiled code recognises a default export.</summary>
        private sealed class Marked : ModuleNamespace
        {
            private readonly ModuleNamespace inner;
            private int mark;

            internal Marked(ModuleNamespace inner)
            {
                this.inner = inner;
            }

            internal override JsValue Read(int position) =>
                position == mark ? true : inner.Read(position < mark ? position : position - 1);

            protected override JsString[] ListNames()
            {
                JsString name = JsString.Of("__esModule");
                JsString[] names = Sorted(new List<JsString>(inner.ExportNames) { name });
                mark = Array.IndexOf(names, name);
                return names;
            }
        }
    }
}
