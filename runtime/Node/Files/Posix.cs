using System;
using System.Runtime.InteropServices;
using System.Text;

namespace Jscil.Runtime.Node
{
    /// <summary>The C library's view of links and permissions, which .NET Standard 2.0 lacks. Not for Windows.</summary>
    internal static class Posix
    {
        /// <summary>The most that <c>realpath</c> writes.</summary>
        private const int LongestPath = 4096;

        /// <summary>The absolute path without links, or null if it leads nowhere.</summary>
        internal static string RealPath(string path)
        {
            var resolved = new byte[LongestPath];
            return realpath(Native(path), resolved) == IntPtr.Zero
                ? null
                : Encoding.UTF8.GetString(resolved, 0, Array.IndexOf(resolved, (byte)0));
        }

        internal static bool Allows(string path, int mode) => access(Native(path), mode) == 0;

        /// <summary>Makes an empty file with the given permissions, and says whether it could.</summary>
        internal static bool MakeFile(string path, int mode)
        {
            int descriptor = creat(Native(path), mode);
            return descriptor >= 0 && close(descriptor) == 0;
        }

        /// <summary>Makes a folder with the given permissions, and says whether it could.</summary>
        internal static bool MakeFolder(string path, int mode) => mkdir(Native(path), mode) == 0;

        private static byte[] Native(string path) => Encoding.UTF8.GetBytes(path + "\0");

        [DllImport("libc")]
        private static extern IntPtr realpath(byte[] path, [Out] byte[] resolved);

        [DllImport("libc")]
        private static extern int access(byte[] path, int mode);

        [DllImport("libc")]
        private static extern int creat(byte[] path, int mode);

        [DllImport("libc")]
        private static extern int close(int descriptor);

        [DllImport("libc")]
        private static extern int mkdir(byte[] path, int mode);
    }
}
