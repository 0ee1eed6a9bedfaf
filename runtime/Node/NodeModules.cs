using System;
using System.Collections.Generic;

namespace Jscil.Runtime.Node
{
    /// <summary>The modules of Node in one realm. Each is made when it is first loaded.</summary>
    internal sealed class NodeModules
    {
        /// <summary>The names, separated by spaces, with one at each end. The compiler has the same list.</summary>
        internal const string All = " buffer events fs fs/promises module os path path/posix perf_hooks process url util ";

        private const string Scheme = "node:";

        private readonly Realm realm;
        private readonly Dictionary<string, JsObject> loaded = new Dictionary<string, JsObject>();

        private NodeModules(Realm realm)
        {
            this.realm = realm;
        }

        internal EventEmitterConstructor Emitter => (EventEmitterConstructor)Load("events");

        internal BufferConstructor Buffer => (BufferConstructor)Load("Buffer");

        internal static NodeModules Of(Realm realm) => realm.Node ?? (realm.Node = new NodeModules(realm));

        /// <summary>The module that a specifier names, or null if it is not one of these.</summary>
        internal static string NameOf(string specifier)
        {
            string name = specifier.StartsWith(Scheme, StringComparison.Ordinal)
                ? specifier.Substring(Scheme.Length)
                : specifier;
            return name.IndexOf(' ') < 0 && All.Contains(" " + name + " ") ? name : null;
        }

        /// <summary>A module other than <c>module</c>, or one of the <see cref="NodeGlobals"/>.</summary>
        internal JsObject Load(string name) =>
            loaded.TryGetValue(name, out JsObject known) ? known : loaded[name] = Make(name);

        private JsObject Make(string name)
        {
            switch (name)
            {
                case "buffer": return Holder("Buffer");
                case "events": return new EventEmitterConstructor(realm);
                case "fs": return new FsModule(realm, promises: false);
                case "fs/promises": return new FsModule(realm, promises: true);
                case "os": return new OsModule(realm);
                case "path": return new PathModule(realm);
                case "path/posix": return Load("path");
                case "perf_hooks": return Holder("performance");
                case "process": return new ProcessObject(Emitter);
                case "url": return new UrlModule(realm);
                case "util": return new UtilModule(realm);
                case "Buffer": return new BufferConstructor(realm);
                case "performance": return new PerformanceObject(realm);
                case "TextDecoder": return new TextDecoderConstructor(realm);
                case "TextEncoder": return new TextEncoderConstructor(realm);
                default: throw new ArgumentOutOfRangeException(nameof(name));
            }
        }

        private JsObject Holder(string global)
        {
            JsObject module = realm.NewObject();
            module.Store(global, Load(global));
            return module;
        }
    }
}
