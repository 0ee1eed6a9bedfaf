using System;
using System.IO;
using System.Security;
using Jscil.Runtime.Builtins;
using Jscil.Runtime.Modules;

namespace Jscil.Runtime.Node
{
    /// <summary>Finds files, and turns the CLR's exceptions about them into Node's errors.</summary>
    internal static class FileSystem
    {
        internal static string PathOf(JsValue value, string parameter)
        {
            string path = Bytes.IsArray(value)
                ? NodeEncoding.Utf8.Decode(Bytes.OfArray(value, parameter))
                : Arguments.PathOrUrl(value, parameter);
            return path.IndexOf('\0') < 0 ? path : throw NodeErrors.Of(
                ErrorKind.TypeError,
                "ERR_INVALID_ARG_VALUE",
                "The argument '" + parameter + "' must be a string, Uint8Array, or URL without null bytes. Received "
                + Inspector.Inspect(value, new InspectOptions()));
        }

        /// <summary>The permissions that an option asks of a new entry, or null if it has none or the system has none.</summary>
        internal static int? ModeOf(JsValue mode)
        {
            JsValue number = mode.IsString ? Conversions.ToNumber("0o" + mode.AsString.Text) : mode;
            return mode.IsNullish || Machine.IsWindows ? (int?)null : (int)Arguments.Integer(number, "mode", 0, int.MaxValue);
        }

        /// <summary>What is at a path, or null.</summary>
        internal static FileSystemInfo Find(string path, bool followsLinks)
        {
            FileSystemInfo found = Directory.Exists(path) ? new DirectoryInfo(path)
                : File.Exists(path) ? new FileInfo(path)
                : (FileSystemInfo)null;
            string target = followsLinks && found != null && IsLink(found) ? Resolve(path) : path;
            return target == path ? found : target == null ? null : Find(target, followsLinks: false);
        }

        internal static bool IsLink(FileSystemInfo entry) => (entry.Attributes & FileAttributes.ReparsePoint) != 0;

        internal static bool IsFolder(FileSystemInfo entry) => entry is DirectoryInfo && !IsLink(entry);

        internal static JsValue RealPath(string path) => Resolve(path) ?? throw new FileNotFoundException();

        /// <param name="call">The system call that Node would name.</param>
        internal static JsValue Attempt(string call, string path, Func<string, JsValue> work, string destination = null)
        {
            string code;
            try
            {
                return work(path);
            }
            catch (Exception failure) when (
                failure is IOException || failure is UnauthorizedAccessException || failure is ArgumentException
                || failure is NotSupportedException || failure is SecurityException)
            {
                code = failure is PathTooLongException ? "ENAMETOOLONG"
                    : failure is UnauthorizedAccessException || failure is SecurityException ? "EACCES"
                    : failure is FileNotFoundException || failure is DirectoryNotFoundException || path == "" ? Absence(path)
                    : failure is IOException ? "EIO"
                    : "EINVAL";
            }
            throw Error(code, call, path, destination);
        }

        /// <summary>The code for a path at which there is nothing.</summary>
        internal static string Absence(string path)
        {
            for (int end = path.LastIndexOf('/'); end > 0; end = path.LastIndexOf('/', end - 1))
            {
                if (File.Exists(path.Substring(0, end)))
                {
                    return "ENOTDIR";
                }
            }
            return "ENOENT";
        }

        internal static JsException Error(string code, string call, string path, string destination = null)
        {
            string meaning = Explain(code, out int number);
            string places =
                (path == null ? "" : " '" + path + "'") + (destination == null ? "" : " -> '" + destination + "'");
            JsException thrown = Errors.Of(ErrorKind.Error, code + ": " + meaning + ", " + call + places);
            JsObject error = thrown.Value.AsObject;
            error.Store("errno", -number);
            error.Store("code", code);
            error.Store("syscall", call);
            if (path != null)
            {
                error.Store("path", path);
            }
            if (destination != null)
            {
                error.Store("dest", destination);
            }
            return thrown;
        }

        private static string Explain(string code, out int number)
        {
            switch (code)
            {
                case "ENOENT": number = 2; return "no such file or directory";
                case "EBADF": number = 9; return "bad file descriptor";
                case "EACCES": number = 13; return "permission denied";
                case "EEXIST": number = 17; return "file already exists";
                case "ENOTDIR": number = 20; return "not a directory";
                case "EISDIR": number = 21; return "illegal operation on a directory";
                case "EINVAL": number = 22; return "invalid argument";
                case "ENAMETOOLONG": number = 36; return "name too long";
                case "ENOTEMPTY": number = 39; return "directory not empty";
                default: number = 5; return "i/o error";
            }
        }

        /// <summary>The absolute path without links, or null if it leads nowhere. On Windows links are not followed.</summary>
        private static string Resolve(string path) =>
            !Machine.IsWindows ? Posix.RealPath(path) : Directory.Exists(path) || File.Exists(path) ? Path.GetFullPath(path) : null;
    }
}
