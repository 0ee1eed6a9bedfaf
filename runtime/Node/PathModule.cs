using System;
using Jscil.Runtime.Modules;

namespace Jscil.Runtime.Node
{
    /// <summary><c>node:path</c>, in its POSIX form on every system.</summary>
    internal sealed class PathModule : BuiltinObject
    {
        internal PathModule(Realm realm) : base(realm)
        {
        }

        internal override void Populate()
        {
            this.Export("resolve", 0, (JsValue self, JsValue[] paths) => Resolve(paths));
            this.Export("normalize", 1, (JsValue self, JsValue path) => Normalize(Arguments.Text(path, "path")));
            this.Export("isAbsolute", 1, (JsValue self, JsValue path) => IsAbsolute(Arguments.Text(path, "path")));
            this.Export("join", 0, Join);
            this.Export("relative", 2, Relative);
            this.Export("toNamespacedPath", 1, (JsValue self, JsValue path) => path);
            this.Export("dirname", 1, (JsValue self, JsValue path) => DirectoryName(Arguments.Text(path, "path")));
            this.Export("basename", 2, BaseName);
            this.Export("extname", 1, (JsValue self, JsValue path) => Extension(LastSegment(Arguments.Text(path, "path"))));
            this.Export("format", 1, Format);
            this.Export("parse", 1, Parse);
            Store("sep", "/");
            Store("delimiter", ":");
            Store("posix", this);
        }

        internal string Resolve(params JsValue[] paths)
        {
            string resolved = "";
            for (int i = paths.Length - 1; i >= 0 && !IsAbsolute(resolved); i--)
            {
                string path = Arguments.Text(paths[i], "paths[" + Conversions.NumberToString(i) + "]");
                resolved = path == "" ? resolved : path + "/" + resolved;
            }
            return SlashPath.Normalize(
                IsAbsolute(resolved) ? resolved : SlashPath.FromNative(Outside.WorkingFolder(Realm)) + "/" + resolved);
        }

        private static bool IsAbsolute(string path) => path != "" && path[0] == '/';

        private static string Normalize(string path)
        {
            string normal = SlashPath.Normalize(path);
            bool keepsSlash = path.EndsWith("/", StringComparison.Ordinal) && normal != "/";
            return (normal == "" ? "." : normal) + (keepsSlash ? "/" : "");
        }

        private static JsValue Join(JsValue self, JsValue[] paths)
        {
            string joined = "";
            foreach (JsValue each in paths)
            {
                string path = Arguments.Text(each, "path");
                JsString.CheckLength(joined.Length + 1.0 + path.Length);
                joined += joined == "" || path == "" ? path : "/" + path;
            }
            return Normalize(joined);
        }

        private static string DirectoryName(string path)
        {
            int slash = path.TrimEnd('/').LastIndexOf('/');
            return slash <= 0 ? (IsAbsolute(path) ? "/" : ".") : path.Substring(0, slash == 1 && IsAbsolute(path) ? 2 : slash);
        }

        private static string LastSegment(string path)
        {
            path = path.TrimEnd('/');
            return path.Substring(path.LastIndexOf('/') + 1);
        }

        private static string Extension(string name)
        {
            int dot = name.LastIndexOf('.');
            return dot <= 0 || name == ".." ? "" : name.Substring(dot);
        }

        private static JsValue BaseName(JsValue self, JsValue given, JsValue ending)
        {
            string suffix = ending.IsUndefined ? "" : Arguments.Text(ending, "suffix");
            string path = Arguments.Text(given, "path"), name = LastSegment(path);
            bool strips = path == suffix || (name != suffix && name.EndsWith(suffix, StringComparison.Ordinal));
            return strips ? name.Substring(0, Math.Max(0, name.Length - suffix.Length)) : name;
        }

        private static JsValue Format(JsValue self, JsValue parts)
        {
            Arguments.Object(parts, "pathObject");
            string root = Part(parts, "root"), folder = Part(parts, "dir"), name = Part(parts, "base");
            if (name == "")
            {
                string extension = Part(parts, "ext");
                name = Part(parts, "name") + (extension == "" || extension[0] == '.' ? "" : ".") + extension;
            }
            return folder == "" || folder == root ? root + name : folder + "/" + name;
        }

        private static string Part(JsValue parts, string name)
        {
            JsValue part = Arguments.Option(parts, name);
            return part.IsTruthy ? Conversions.ToText(part) : "";
        }

        private JsValue Parse(JsValue self, JsValue given)
        {
            string path = Arguments.Text(given, "path"), root = IsAbsolute(path) ? "/" : "";
            string name = LastSegment(path), extension = Extension(name);
            int slash = path.TrimEnd('/').LastIndexOf('/');
            JsObject parts = Realm.NewObject();
            parts.Store("root", root);
            parts.Store("dir", slash > 0 ? path.Substring(0, slash) : root);
            parts.Store("base", name);
            parts.Store("ext", extension);
            parts.Store("name", name.Substring(0, name.Length - extension.Length));
            return parts;
        }

        private JsValue Relative(JsValue self, JsValue from, JsValue to)
        {
            string[] start = Segments(Arguments.Text(from, "from")), end = Segments(Arguments.Text(to, "to"));
            int shared = 0;
            while (shared < start.Length && shared < end.Length && start[shared] == end[shared])
            {
                shared++;
            }
            var way = new string[start.Length + end.Length - 2 * shared];
            for (int i = 0, up = start.Length - shared; i < way.Length; i++)
            {
                way[i] = i < up ? ".." : end[shared + i - up];
            }
            return string.Join("/", way);
        }

        private string[] Segments(string path) => Resolve(path).Split(new[] { '/' }, StringSplitOptions.RemoveEmptyEntries);
    }
}
