using System;
using Jscil.Runtime.Builtins;
using Jscil.Runtime.Hosting;

namespace Jscil.Runtime.Node
{
    /// <summary>
    /// <c>node:fs</c> or <c>node:fs/promises</c>. The forms that take a callback or give a promise do their work at
    /// once too, and report it in a later turn of the event loop.
    /// </summary>
    internal sealed class FsModule : BuiltinObject
    {
        private readonly bool promises;

        internal FsModule(Realm realm, bool promises) : base(realm)
        {
            this.promises = promises;
        }

        private delegate JsValue Operation(JsValue[] arguments);

        internal override void Populate()
        {
            var contents = new FileContents(Realm);
            var entries = new FileEntries(Realm);
            Define("access", 2, given => entries.Access(Path(given), given.At(1)));
            Define("appendFile", 3, given => contents.Write(given.At(0), given.At(1), given.At(2), "a"));
            Define("copyFile", 3, given => contents.Copy(Path(given, 0, "src"), Path(given, 1, "dest"), given.At(2)));
            Define("lstat", 1, given => entries.Stat(Path(given), given.At(1), followsLinks: false));
            Define("mkdir", 2, given => FileTree.MakeFolder(Path(given), given.At(1)));
            Define("mkdtemp", 2, given => FileTree.MakeTemporaryFolder(Path(given, 0, "prefix")));
            Define("readdir", 2, given => entries.List(Path(given), given.At(1)));
            Define("readFile", 2, given => contents.Read(given.At(0), given.At(1)));
            Define("realpath", 2, given => FileSystem.Attempt("lstat", Path(given), FileSystem.RealPath));
            Define("rename", 2, given => FileTree.Rename(Path(given, 0, "oldPath"), Path(given, 1, "newPath")));
            Define("rm", 2, given => FileTree.Remove(Path(given), given.At(1)));
            Define("rmdir", 2, given => FileTree.RemoveFolder(Path(given)));
            Define("stat", 1, given => entries.Stat(Path(given), given.At(1), followsLinks: true));
            Define("unlink", 1, given => FileTree.Unlink(Path(given)));
            Define("writeFile", 3, given => contents.Write(given.At(0), given.At(1), given.At(2), "w"));
            Store("constants", Constants());
            if (!promises)
            {
                this.Export("existsSync", 1, Exists);
                this.Export("writeSync", 4, (JsValue self, JsValue descriptor, JsValue data) =>
                    contents.WriteStream(descriptor, data));
                Store("promises", NodeModules.Of(Realm).Load("fs/promises"));
            }
        }

        private static string Path(JsValue[] arguments, int index = 0, string parameter = "path") =>
            FileSystem.PathOf(arguments.At(index), parameter);

        private void Define(string name, int length, Operation operation)
        {
            if (promises)
            {
                this.Export(name, length, (JsValue self, JsValue[] arguments) => Promise(operation, arguments));
                return;
            }
            this.Export(name, length + 1, (JsValue self, JsValue[] arguments) => CallBack(operation, arguments));
            this.Export(name + "Sync", length, (JsValue self, JsValue[] arguments) => Run(operation, arguments));
        }

        private JsValue Run(Operation operation, JsValue[] arguments)
        {
            Realm.Demand(Grants.Files, "the file system");
            return operation(arguments);
        }

        private JsValue Promise(Operation operation, JsValue[] arguments)
        {
            JsValue outcome;
            bool failed = false;
            try
            {
                outcome = Run(operation, arguments);
            }
            catch (JsException thrown)
            {
                outcome = thrown.Value;
                failed = true;
            }
            var promise = new JsPromise(Realm);
            Native0 settle = self =>
            {
                promise.Complete(outcome, failed);
                return JsValue.Undefined;
            };
            Later(new NativeFunction(Realm, "", 0, settle));
            return promise;
        }

        /// <summary>The callback hears of a failure of the file system, but a bad argument is thrown.</summary>
        private JsValue CallBack(Operation operation, JsValue[] arguments)
        {
            JsFunction callback =
                Arguments.Function(arguments.Length > 1 ? arguments[arguments.Length - 1] : JsValue.Undefined, "cb");
            Array.Resize(ref arguments, arguments.Length - 1);
            try
            {
                JsValue result = Run(operation, arguments);
                Later(callback, result.IsUndefined ? new[] { JsValue.Null } : new[] { JsValue.Null, result });
            }
            catch (JsException thrown) when (thrown.Value.Cell is JsError error && error.HasOwnProperty("syscall"))
            {
                Later(callback, thrown.Value);
            }
            return JsValue.Undefined;
        }

        private void Later(JsFunction callback, params JsValue[] arguments) =>
            new JsTimer(Realm, TimerKind.Immediate, callback, 0, arguments);

        private JsValue Exists(JsValue self, JsValue path)
        {
            try
            {
                return Realm.Allows(Grants.Files)
                    && FileSystem.Find(FileSystem.PathOf(path, "path"), followsLinks: true) != null;
            }
            catch (JsException)
            {
                return false;
            }
        }

        private JsObject Constants()
        {
            JsObject constants = Create(null);
            constants.Store("F_OK", 0);
            constants.Store("R_OK", 4);
            constants.Store("W_OK", FileEntries.Writable);
            constants.Store("X_OK", 1);
            constants.Store("COPYFILE_EXCL", FileContents.Exclusive);
            return constants;
        }
    }
}
