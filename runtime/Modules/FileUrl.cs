using System;
using System.Text;

namespace Jscil.Runtime.Modules
{
    /// <summary>Converts between <c>file:</c> URLs and absolute paths with slashes.</summary>
    internal static class FileUrl
    {
        private const string Escaped = "\"#%<>?[\\]^`{|}~";
        private const string Digits = "0123456789ABCDEF";

        internal static string FromPath(string path)
        {
            var url = new StringBuilder("file://");
            foreach (byte unit in Encoding.UTF8.GetBytes(path))
            {
                if (unit <= ' ' || unit >= 0x7F || Escaped.IndexOf((char)unit) >= 0)
                {
                    url.Append('%').Append(Digits[unit >> 4]).Append(Digits[unit & 15]);
                }
                else
                {
                    url.Append((char)unit);
                }
            }
            return url.ToString();
        }

        /// <summary>The path of a URL, or null if that is not the URL of a local file.</summary>
        internal static string ToPath(string url)
        {
            foreach (string prefix in "file://localhost/ file:/// file:/".Split(' '))
            {
                if (url.StartsWith(prefix, StringComparison.Ordinal))
                {
                    string path = Split(url.Substring(prefix.Length - 1), out string suffix);
                    return path.StartsWith("//", StringComparison.Ordinal) ? null : Unescape(path);
                }
            }
            return null;
        }

        /// <summary>A URL without its query and fragment, which are its suffix.</summary>
        internal static string Split(string url, out string suffix)
        {
            int end = url.IndexOfAny(new[] { '?', '#' });
            suffix = end < 0 ? "" : url.Substring(end);
            return end < 0 ? url : url.Substring(0, end);
        }

        internal static string Unescape(string text) => text.IndexOf('%') < 0 ? text : Uri.UnescapeDataString(text);
    }
}
