using System;
using System.IO;
using System.Runtime.InteropServices;

namespace Jscil.Runtime.Node
{
    /// <summary>The system and the processor, under Node's names.</summary>
    internal static class Machine
    {
        internal static bool IsWindows => Path.DirectorySeparatorChar == '\\';

        internal static string Platform =>
            IsWindows ? "win32" : RuntimeInformation.IsOSPlatform(OSPlatform.OSX) ? "darwin" : "linux";

        internal static string SystemName => IsWindows ? "Windows_NT" : Platform == "darwin" ? "Darwin" : "Linux";

        internal static string Processor =>
            RuntimeInformation.ProcessArchitecture == Architecture.X86
                ? "ia32"
                : RuntimeInformation.ProcessArchitecture.ToString().ToLowerInvariant();

        internal static string HomeFolder => Environment.GetFolderPath(Environment.SpecialFolder.UserProfile);
    }
}
