using System.Collections.Generic;
using System.IO;

namespace Jscil.Runtime.Modules
{
    /// <summary>Paths whose separator is a slash, as text. Nothing here looks at a file system.</summary>
    internal static class SlashPath
    {
        /// <summary>Removes empty and <c>.</c> segments, and every <c>..</c> that can go. The result may be empty.</summary>
        internal static string Normalize(string path)
        {
            bool rooted = path.Length != 0 && path[0] == '/';
            var kept = new List<string>();
            foreach (string segment in path.Split('/'))
            {
                if (segment == ".." && kept.Count != 0 && kept[kept.Count - 1] != "..")
                {
                    kept.RemoveAt(kept.Count - 1);
                }
                else if (segment.Length != 0 && segment != "." && !(rooted && segment == ".."))
                {
                    kept.Add(segment);
                }
            }
            return (rooted ? "/" : "") + string.Join("/", kept.ToArray());
        }

        /// <summary>A path of this system, with slashes. A drive letter follows a slash, as in a URL.</summary>
        internal static string FromNative(string path) =>
            Path.DirectorySeparatorChar == '/' ? path : (path.IndexOf(':') == 1 ? "/" : "") + path.Replace('\\', '/');

        internal static string ToNative(string path) =>
            Path.DirectorySeparatorChar == '/' ? path : path.Substring(path.IndexOf(':') == 2 ? 1 : 0).Replace('/', '\\');

        /// <summary>The folder of a normalised path: empty if it has one segment.</summary>
        internal static string Parent(string path)
        {
            int slash = path.LastIndexOf('/');
            return slash < 0 ? "" : path.Substring(0, slash == 0 ? 1 : slash);
        }
    }
}
