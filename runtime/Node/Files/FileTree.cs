using System;
using System.Collections.Generic;
using System.IO;
using Jscil.Runtime.Modules;

namespace Jscil.Runtime.Node
{
    /// <summary>Makes, moves and removes entries. The CLR accepts much that POSIX refuses, so each looks first.</summary>
    internal static class FileTree
    {
        private const int TemporarySuffix = 6;
        private const string OwnerOnly = "700";

        /// <summary>With the option <c>recursive</c>, the result is the first folder that had to be made.</summary>
        internal static JsValue MakeFolder(string folder, JsValue options) => FileSystem.Attempt("mkdir", folder, path =>
        {
            bool recursive = Arguments.Option(options, "recursive").IsTruthy;
            int? permissions = FileSystem.ModeOf(options.IsObject ? Arguments.Option(options, "mode") : options);
            if (recursive && Directory.Exists(path))
            {
                return JsValue.Undefined;
            }
            var missing = new List<string> { Path.GetFullPath(path).TrimEnd(Path.DirectorySeparatorChar) };
            string obstacle = FileSystem.Find(path, followsLinks: false) != null ? "EEXIST" : FileSystem.Absence(path);
            while (obstacle == "ENOENT" && Path.GetDirectoryName(missing[0]) is string parent && !Directory.Exists(parent))
            {
                missing.Insert(0, parent);
            }
            if (obstacle != "ENOENT" || (missing.Count > 1 && !recursive))
            {
                throw FileSystem.Error(obstacle, "mkdir", path);
            }
            foreach (string each in missing)
            {
                // Where the C library fails, the CLR says why.
                if (permissions == null || !Posix.MakeFolder(each, permissions.Value))
                {
                    Directory.CreateDirectory(each);
                }
            }
            return recursive ? missing[0] : JsValue.Undefined;
        });

        internal static JsValue MakeTemporaryFolder(string prefix)
        {
            string path;
            do
            {
                path = prefix + Path.GetRandomFileName().Substring(0, TemporarySuffix);
            }
            while (FileSystem.Find(path, followsLinks: false) != null);
            MakeFolder(path, OwnerOnly);
            return path;
        }

        internal static JsValue Unlink(string file) => Change("unlink", file, entry =>
        {
            if (FileSystem.IsFolder(entry))
            {
                return "EISDIR";
            }
            Delete(entry);
            return null;
        });

        internal static JsValue RemoveFolder(string folder) => Change("rmdir", folder, entry =>
        {
            string obstacle = !FileSystem.IsFolder(entry) ? "ENOTDIR" : IsEmpty(folder) ? null : "ENOTEMPTY";
            if (obstacle == null)
            {
                Directory.Delete(folder);
            }
            return obstacle;
        });

        internal static JsValue Remove(string path, JsValue options)
        {
            bool recursive = Arguments.Option(options, "recursive").IsTruthy;
            if (Arguments.Option(options, "force").IsTruthy && FileSystem.Find(path, followsLinks: false) == null)
            {
                return JsValue.Undefined;
            }
            return Change("lstat", path, entry =>
            {
                if (FileSystem.IsFolder(entry) && !recursive)
                {
                    JsException refusal = NodeErrors.Of(
                        ErrorKind.Error, "ERR_FS_EISDIR", "Path is a directory: rm returned EISDIR (is a directory) " + path);
                    refusal.Value.AsObject.Store("syscall", "rm");
                    throw refusal;
                }
                Delete(entry);
                return null;
            });
        }

        internal static JsValue Rename(string source, string destination) =>
            Change("rename", source, entry => Move(entry, destination), destination);

        private static string Move(FileSystemInfo entry, string destination)
        {
            FileSystemInfo replaced = FileSystem.Find(destination, followsLinks: false);
            if (replaced?.FullName == entry.FullName)
            {
                return null;
            }
            if (replaced != null && FileSystem.IsFolder(entry) != FileSystem.IsFolder(replaced))
            {
                return FileSystem.IsFolder(entry) ? "ENOTDIR" : "EISDIR";
            }
            if (entry is FileInfo && replaced is FileInfo)
            {
                File.Replace(entry.FullName, destination, null);
                return null;
            }
            if (replaced != null)
            {
                if (FileSystem.IsFolder(replaced) && !IsEmpty(destination))
                {
                    return "ENOTEMPTY";
                }
                Delete(replaced);
            }
            (entry as FileInfo)?.MoveTo(destination);
            (entry as DirectoryInfo)?.MoveTo(destination);
            return null;
        }

        private static bool IsEmpty(string folder) => Directory.GetFileSystemEntries(folder).Length == 0;

        /// <summary>Removes an entry and all that is in it, but of a link only the link.</summary>
        private static void Delete(FileSystemInfo entry)
        {
            if (FileSystem.IsFolder(entry))
            {
                Array.ForEach(((DirectoryInfo)entry).GetFileSystemInfos(), Delete);
            }
            entry.Delete();
        }

        /// <param name="change">Changes an entry that exists, or else gives the code of what prevents that.</param>
        private static JsValue Change(
            string call, string target, Func<FileSystemInfo, string> change, string destination = null) =>
            FileSystem.Attempt(
                call,
                target,
                path =>
                {
                    string obstacle = change(FileSystem.Find(path, followsLinks: false) ?? throw new FileNotFoundException());
                    return obstacle == null ? JsValue.Undefined : throw FileSystem.Error(obstacle, call, path, destination);
                },
                destination);
    }
}
