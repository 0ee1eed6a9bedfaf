using System.Collections.Generic;
using System.IO;

namespace Jscil.Runtime.Modules
{
    /// <summary>Finds the module of a program that a specifier names. It never looks at a file system.</summary>
    internal sealed class ModuleResolver
    {
        private const string Completions = "|.js|.json|/index.js|/index.json";

        private readonly ProgramInstance program;
        private readonly string[] paths;
        private Dictionary<string, int> byPath;

        internal ModuleResolver(ProgramInstance program)
        {
            this.program = program;
            paths = new string[program.Image.ModuleCount];
        }

        /// <summary><c>__filename</c>.</summary>
        internal string FileNameOf(int module) => Native(PathOf(module));

        /// <summary><c>__dirname</c>.</summary>
        internal string FolderOf(int module) => Native(SlashPath.Parent(PathOf(module)));

        internal int Resolve(int referrer, string specifier)
        {
            if (byPath == null)
            {
                byPath = new Dictionary<string, int>();
                for (int module = 0; module < paths.Length; module++)
                {
                    byPath[PathOf(module)] = module;
                }
            }
            string path = specifier[0] == '.' ? SlashPath.Parent(PathOf(referrer)) + "/" + specifier : specifier;
            foreach (string completion in Completions.Split('|'))
            {
                if (byPath.TryGetValue(SlashPath.Normalize(path + completion), out int found))
                {
                    return found;
                }
            }
            throw NodeErrors.Of(ErrorKind.Error, "MODULE_NOT_FOUND", "Cannot find module '" + specifier + "'");
        }

        private static string Native(string path) => path.Replace('/', Path.DirectorySeparatorChar);

        private string PathOf(int module) =>
            paths[module] ?? (paths[module] = SlashPath.Normalize(program.SourceRoot + "/" + program.Image.PathOf(module)));
    }
}
