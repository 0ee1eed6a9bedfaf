using System;
using System.IO;
using Jscil.Runtime.Hosting;

namespace Jscil.Runtime.Node
{
    /// <summary><c>node:os</c>. What is particular to this machine or its user needs a grant.</summary>
    internal sealed class OsModule : BuiltinObject
    {
        internal OsModule(Realm realm) : base(realm)
        {
        }

        internal override void Populate()
        {
            this.Export("arch", 0, (JsValue self) => Machine.Processor);
            this.Export("endianness", 0, (JsValue self) => BitConverter.IsLittleEndian ? "LE" : "BE");
            this.Export("platform", 0, (JsValue self) => Machine.Platform);
            this.Export("type", 0, (JsValue self) => Machine.SystemName);
            ExportGuarded("availableParallelism", () => Environment.ProcessorCount);
            ExportGuarded("homedir", () => Machine.HomeFolder);
            ExportGuarded("hostname", () => Environment.MachineName);
            ExportGuarded("release", () => Environment.OSVersion.Version.ToString(3));
            ExportGuarded("tmpdir", TemporaryFolder);
            Store("EOL", Environment.NewLine);
        }

        private static JsValue TemporaryFolder()
        {
            string folder = Path.GetTempPath();
            return folder == Path.GetPathRoot(folder) ? folder : folder.TrimEnd(Path.DirectorySeparatorChar);
        }

        private void ExportGuarded(string name, Func<JsValue> read) =>
            this.Export(name, 0, (JsValue self) =>
            {
                Realm.Demand(Grants.Environment, "os." + name);
                return read();
            });
    }
}
