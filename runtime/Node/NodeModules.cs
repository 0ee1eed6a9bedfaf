using System;
using System.Collections.Generic;
using Jscil.Runtime.Modules;

namespace Jscil.Runtime.Node
{
    /// <summary>The modules of Node in one realm. Each is made when it is first loaded.</summary>
    internal sealed class NodeModules
    {
        /// <summary>The names, separated by spaces, with one at each end. The compiler has the same list.</summary>
        internal const string All =
            " assert assert/strict buffer events fs fs/promises module os path path/posix perf_hooks process url util ";

        private const string Scheme = "node:";

        private readonly Realm realm;
        private readonly Dictionary<string, JsObject> loaded = new Dictionary<string, JsObject>();

        private NodeModules(Realm realm)
        {
            this.realm = realm;
        }

        internal static NodeModules Of(Realm realm) => realm.Node ?? (realm.Node = new NodeModules(realm));

        /// <summary>The module that a specifier names, or null if it is not one of these.</summary>
        internal static string NameOf(string specifier)
        {
            string name = specifier.StartsWith(Scheme, StringComparison.Ordinal) ? specifier.Substring(Scheme.Length) : specifier;
            return name.IndexOf(' ') < 0 && All.Contains(" " + name + " ") ? name : null;
        }

        internal JsObject Load(string name) => loaded.TryGetValue(name, out JsObject known) ? known : loaded[name] = Make(name);

        private JsObject Make(string name)
        {
            if (name == "path")
            {
                return new PathModule(realm);
            }
            throw NodeErrors.Of(ErrorKind.Error, "MODULE_NOT_FOUND", "Cannot find module '" + name + "'");
        }
    }
}
