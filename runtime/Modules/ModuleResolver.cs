using System;
using System.Collections.Generic;
using System.IO;

namespace Jscil.Runtime.Modules
{
    /// <summary>
    /// Finds the module of a program that a specifier names. The compiler has resolved the constant ones, and any other
    /// is matched against the paths of the modules. It never looks at a file system.
    /// </summary>
    internal sealed class ModuleResolver
    {
        private const string Completions = "|.js|.json|.ts|.tsx|.jsx|/index.js|/index.json|/index.ts";

        private readonly ProgramInstance program;
        private readonly string[] paths;
        private string root;

        /// <summary>The modules by path, as <c>require</c> and as <c>import()</c> prefer them.</summary>
        private Dictionary<string, int> required;
        private Dictionary<string, int> imported;

        internal ModuleResolver(ProgramInstance program)
        {
            this.program = program;
            paths = new string[program.Image.ModuleCount];
        }

        /// <summary><c>__filename</c>.</summary>
        internal string FileNameOf(int module) => SlashPath.ToNative(PathOf(module));

        /// <summary><c>__dirname</c>.</summary>
        internal string FolderOf(int module) => SlashPath.ToNative(SlashPath.Parent(PathOf(module)));

        internal string UrlOf(int module) => FileUrl.FromPath(PathOf(module)) + program.Image.SuffixOf(module);

        /// <summary>Whether a module only stands for an error of resolution.</summary>
        internal bool HasNoFile(int module) => program.Image.PathOf(module).Length == 0;

        /// <summary>Finds a module, or throws as Node does.</summary>
        internal int Resolve(int referrer, string specifier, RequestKind kind)
        {
            int found = FindConstant(referrer, specifier, kind);
            found = found >= 0 ? found : FindComputed(referrer, specifier, kind);
            if (found >= 0)
            {
                return found;
            }
            throw kind == RequestKind.Require
                ? NodeErrors.Of(
                    ErrorKind.Error,
                    "MODULE_NOT_FOUND",
                    "Cannot find module '" + specifier + "'\nRequire stack:\n- " + FileNameOf(referrer))
                : NodeErrors.Of(
                    ErrorKind.Error,
                    "ERR_MODULE_NOT_FOUND",
                    "Cannot find module '" + specifier + "' imported from " + FileNameOf(referrer));
        }

        /// <summary>The absolute URL that a specifier is, or null if it names a package.</summary>
        internal string UrlFor(int referrer, string specifier)
        {
            if (!IsPath(specifier))
            {
                return specifier.StartsWith("file:", StringComparison.Ordinal) ? specifier : null;
            }
            string path = FileUrl.Split(specifier, out string suffix);
            string slash = path[path.Length - 1] == '/' ? "/" : "";
            return FileUrl.FromPath(Absolute(referrer, FileUrl.Unescape(path)).TrimEnd('/') + slash) + suffix;
        }

        /// <summary>The module at a path, or else one in the same folder, or else the first entry.</summary>
        internal int Nearest(string nativePath)
        {
            string path = SlashPath.FromNative(nativePath), folder = SlashPath.Normalize(path + "x/..");
            int nearest = program.Image.Entry(0);
            for (int module = paths.Length - 1; module >= 0; module--)
            {
                nearest = SlashPath.Parent(PathOf(module)) == folder ? module : nearest;
            }
            return ByPath(RequestKind.Require).TryGetValue(SlashPath.Normalize(path), out int exact) ? exact : nearest;
        }

        private static bool IsPath(string specifier)
        {
            int dots = specifier.Length - specifier.TrimStart('.').Length;
            return specifier.Length != 0 && dots <= 2 && (dots == specifier.Length || specifier[dots] == '/');
        }

        private int FindConstant(int referrer, string specifier, RequestKind kind)
        {
            ProgramImage image = program.Image;
            for (int i = 0, count = image.RequestCountOf(referrer); i < count; i++)
            {
                int target = image.Request(referrer, i, out JsString written, out RequestKind writtenKind);
                if ((writtenKind == RequestKind.Require) == (kind == RequestKind.Require) && written.Text == specifier)
                {
                    return target;
                }
            }
            return -1;
        }

        private int FindComputed(int referrer, string specifier, RequestKind kind)
        {
            string url = kind == RequestKind.Require ? null : UrlFor(referrer, specifier);
            if (url != null)
            {
                string path = FileUrl.ToPath(FileUrl.Split(url, out string suffix));
                return path == null ? -1 : Find(SlashPath.Normalize(path) + suffix, kind, "");
            }
            if (IsPath(specifier) || (Path.DirectorySeparatorChar == '\\' && specifier.IndexOf('\\') >= 0))
            {
                return Find(Absolute(referrer, SlashPath.FromNative(specifier)), kind, Completions);
            }
            // An import completes the name of a package, but not a path inside one.
            bool isPackage = specifier.Split('/').Length == (specifier.StartsWith("@", StringComparison.Ordinal) ? 2 : 1);
            string completions = kind == RequestKind.Require || isPackage ? Completions : "";
            int found = -1;
            for (string folder = PathOf(referrer); found < 0 && folder.Length > 1;)
            {
                folder = SlashPath.Parent(folder);
                found = Find(SlashPath.Normalize(folder + "/node_modules/" + specifier), kind, completions);
            }
            return found;
        }

        private int Find(string path, RequestKind kind, string completions)
        {
            foreach (string completion in completions.Split('|'))
            {
                if (ByPath(kind).TryGetValue(path + completion, out int found))
                {
                    return found;
                }
            }
            return -1;
        }

        private Dictionary<string, int> ByPath(RequestKind kind)
        {
            if (required == null)
            {
                required = new Dictionary<string, int>();
                imported = new Dictionary<string, int>();
                for (int module = 0; module < paths.Length; module++)
                {
                    if (program.Image.KindOf(module) != ModuleKind.Script && !HasNoFile(module))
                    {
                        // A CommonJS module shares its path with the later module that stands for it in imports.
                        string key = PathOf(module) + program.Image.SuffixOf(module);
                        imported[key] = module;
                        required[key] = required.TryGetValue(key, out int earlier) ? earlier : module;
                    }
                }
            }
            return kind == RequestKind.Require ? required : imported;
        }

        private string Absolute(int referrer, string path) =>
            SlashPath.Normalize(path[0] == '/' ? path : SlashPath.Parent(PathOf(referrer)) + "/" + path);

        private string PathOf(int module)
        {
            root = root ?? SlashPath.FromNative(program.SourceRoot);
            return paths[module] ?? (paths[module] = SlashPath.Normalize(root + "/" + program.Image.PathOf(module)));
        }
    }
}
