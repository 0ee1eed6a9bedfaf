using System;
using System.IO;
using Jscil.Runtime.Hosting;
using Jscil.Runtime.Modules;

namespace Jscil.Runtime.Node
{
    /// <summary>Reads and writes whole files. The only descriptors are those of the three standard streams.</summary>
    internal sealed class FileContents
    {
        /// <summary><c>COPYFILE_EXCL</c>.</summary>
        internal const int Exclusive = 1;

        private const FileShare Unlocked = FileShare.ReadWrite | FileShare.Delete;

        private readonly Realm realm;

        internal FileContents(Realm realm)
        {
            this.realm = realm;
        }

        internal JsValue Read(JsValue file, JsValue options)
        {
            JsValue name = EncodingOption(options);
            NodeEncoding encoding = Encodings.Named(name);
            byte[] bytes = null;
            FileSystem.Attempt("open", file.IsNumber ? "/dev/stdin" : FileSystem.PathOf(file, "path"), path =>
            {
                using (Stream input = file.IsNumber ? OpenInput(file.Number) : Open(path))
                {
                    // The length of a device, or of a file under /proc, says nothing of what it will give.
                    var copy = new MemoryStream();
                    input.CopyTo(copy);
                    bytes = copy.ToArray();
                }
                return JsValue.Undefined;
            });
            return name.IsTruthy
                ? encoding.Decode(new ArraySegment<byte>(bytes))
                : (JsValue)NodeModules.Of(realm).Buffer.Wrap(bytes);
        }

        internal JsValue Write(JsValue file, JsValue data, JsValue options, string defaultFlag)
        {
            byte[] bytes = Bytes.OfData(data, "data", EncodingOption(options));
            if (file.IsNumber)
            {
                Send(file, bytes);
                return JsValue.Undefined;
            }
            string flag = Arguments.Option(options, "flag").AsString?.Text ?? defaultFlag;
            FileMode mode = flag.Contains("a") ? FileMode.Append : flag.Contains("w") ? FileMode.Create
                : flag == "r+" ? FileMode.Open
                : throw NodeErrors.Of(
                    ErrorKind.TypeError, "ERR_INVALID_ARG_VALUE", "The argument 'flags' is invalid. Received '" + flag + "'");
            bool mustBeNew = flag.Contains("x");
            int? permissions = mode == FileMode.Open ? null : FileSystem.ModeOf(Arguments.Option(options, "mode"));
            return FileSystem.Attempt("open", FileSystem.PathOf(file, "path"), path =>
            {
                FileSystemInfo existing = FileSystem.Find(path, followsLinks: !mustBeNew);
                if (existing is DirectoryInfo || (existing != null && mustBeNew))
                {
                    throw FileSystem.Error(mustBeNew ? "EEXIST" : "EISDIR", "open", path);
                }
                bool isMade = existing == null && permissions != null && Posix.MakeFile(path, permissions.Value);
                FileMode opening = mustBeNew && !isMade ? FileMode.CreateNew : mode;
                using (var output = new FileStream(path, opening, FileAccess.Write, Unlocked))
                {
                    output.Write(bytes, 0, bytes.Length);
                }
                return JsValue.Undefined;
            });
        }

        /// <summary><c>writeSync</c>.</summary>
        internal JsValue WriteStream(JsValue descriptor, JsValue data) =>
            Send(descriptor, Bytes.OfData(data, "buffer", JsValue.Undefined));

        internal JsValue Copy(string source, string destination, JsValue mode)
        {
            bool mustBeNew = (Conversions.ToInt32(mode) & Exclusive) != 0;
            Func<string, JsValue> copy = path =>
            {
                string obstacle = mustBeNew && FileSystem.Find(destination, followsLinks: false) != null ? "EEXIST"
                    : Directory.Exists(source) || Directory.Exists(destination) ? "EISDIR"
                    : null;
                if (obstacle != null)
                {
                    throw FileSystem.Error(obstacle, "copyfile", source, destination);
                }
                if (!File.Exists(destination)
                    || !Equality.IsStrictlyEqual(FileSystem.RealPath(source), FileSystem.RealPath(destination)))
                {
                    File.Copy(source, destination, overwrite: !mustBeNew);
                }
                return JsValue.Undefined;
            };
            return FileSystem.Attempt("copyfile", source, copy, destination);
        }

        private static JsValue EncodingOption(JsValue options) =>
            options.IsObject ? Arguments.Option(options, "encoding") : options;

        private static Stream Open(string path) =>
            Directory.Exists(path)
                ? throw FileSystem.Error("EISDIR", "read", null)
                : new FileStream(path, FileMode.Open, FileAccess.Read, Unlocked);

        private Stream OpenInput(double descriptor)
        {
            realm.Demand(Grants.Process, "the standard input");
            return descriptor == 0 ? Console.OpenStandardInput() : throw FileSystem.Error("EBADF", "fstat", null);
        }

        private int Send(JsValue descriptor, byte[] bytes)
        {
            long number = Arguments.Integer(descriptor, "fd", 0, int.MaxValue);
            realm.Host.Write(
                number == 1 || number == 2 ? bytes : throw FileSystem.Error("EBADF", "write", null), error: number == 2);
            return bytes.Length;
        }
    }
}
