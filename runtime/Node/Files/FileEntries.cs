using System;
using System.Collections.Generic;
using System.IO;
using Jscil.Runtime.Builtins;
using Jscil.Runtime.Modules;

namespace Jscil.Runtime.Node
{
    /// <summary>Describes files and folders, as Node's <c>Stats</c> and <c>Dirent</c> objects.</summary>
    internal sealed class FileEntries
    {
        /// <summary><c>W_OK</c>.</summary>
        internal const int Writable = 2;

        private readonly Realm realm;
        private readonly JsObject prototype;

        internal FileEntries(Realm realm)
        {
            this.realm = realm;
            prototype = realm.NewObject();
            prototype.DefineMethod("isFile", 0, (JsValue self) => !Require(self).IsFolder && !Require(self).IsLink);
            prototype.DefineMethod("isDirectory", 0, (JsValue self) => Require(self).IsFolder);
            prototype.DefineMethod("isSymbolicLink", 0, (JsValue self) => Require(self).IsLink);
        }

        internal JsValue Access(string file, JsValue given)
        {
            int mode = given.IsNullish ? 0 : (int)Arguments.Integer(given, "mode", 0, 7);
            return FileSystem.Attempt("access", file, path =>
            {
                FileSystemInfo entry = FileSystem.Find(path, followsLinks: true) ?? throw new FileNotFoundException();
                bool allowed = Machine.IsWindows
                    ? (mode & Writable) == 0 || (entry.Attributes & FileAttributes.ReadOnly) == 0
                    : Posix.Allows(path, mode);
                return allowed ? JsValue.Undefined : throw new UnauthorizedAccessException();
            });
        }

        internal JsValue Stat(string file, JsValue options, bool followsLinks) =>
            FileSystem.Attempt(followsLinks ? "stat" : "lstat", file, path =>
            {
                FileSystemInfo entry = FileSystem.Find(path, followsLinks);
                if (entry == null)
                {
                    bool isQuiet = Equality.IsStrictlyEqual(Arguments.Option(options, "throwIfNoEntry"), false);
                    return isQuiet ? JsValue.Undefined : throw new FileNotFoundException();
                }
                var stats = new Entry(prototype, entry);
                stats.Store("size", (entry as FileInfo)?.Length ?? 0);
                StoreTime(stats, "atime", entry.LastAccessTimeUtc);
                StoreTime(stats, "mtime", entry.LastWriteTimeUtc);
                StoreTime(stats, "birthtime", entry.CreationTimeUtc);
                return stats;
            });

        internal JsValue List(string folder, JsValue options) => FileSystem.Attempt("scandir", folder, path =>
        {
            if (File.Exists(path))
            {
                throw FileSystem.Error("ENOTDIR", "scandir", path);
            }
            bool withTypes = Arguments.Option(options, "withFileTypes").IsTruthy;
            bool recursive = Arguments.Option(options, "recursive").IsTruthy;
            var list = new JsArray(realm);
            var folders = new List<string> { "" };
            for (int i = 0; i < folders.Count; i++)
            {
                string parent = Path.Combine(path, folders[i]);
                FileSystemInfo[] entries = new DirectoryInfo(parent).GetFileSystemInfos();
                Array.Sort(entries, (a, b) => string.CompareOrdinal(a.Name, b.Name));
                foreach (FileSystemInfo entry in entries)
                {
                    string relative = Path.Combine(folders[i], entry.Name);
                    list.Add(withTypes ? Describe(entry, parent) : (JsValue)relative);
                    if (recursive && FileSystem.IsFolder(entry))
                    {
                        folders.Add(relative);
                    }
                }
            }
            return list;
        });

        private static Entry Require(JsValue self) => self.Cell as Entry ?? throw NodeErrors.InvalidThis("Stats");

        private JsObject Describe(FileSystemInfo entry, string parent)
        {
            var described = new Entry(prototype, entry);
            described.Store("name", entry.Name);
            described.Store("parentPath", parent);
            return described;
        }

        private void StoreTime(JsObject stats, string name, DateTime time)
        {
            double milliseconds = (time - new DateTime(1970, 1, 1)).TotalMilliseconds;
            stats.Store(name + "Ms", milliseconds);
            stats.Store(name, new JsDate(realm.Intrinsics.DatePrototype, Math.Floor(milliseconds + 0.5)));
        }

        private sealed class Entry : JsObject
        {
            internal readonly bool IsFolder;
            internal readonly bool IsLink;

            internal Entry(JsObject prototype, FileSystemInfo entry) : base(prototype)
            {
                IsFolder = FileSystem.IsFolder(entry);
                IsLink = FileSystem.IsLink(entry);
            }
        }
    }
}
