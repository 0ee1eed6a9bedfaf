using System;
using System.ComponentModel;
using System.Threading;

namespace Jscil.Runtime.CompilerServices
{
    /// <summary>Runs a compiled assembly as a command.</summary>
    [EditorBrowsable(EditorBrowsableState.Never)]
    public static class Launcher
    {
        /// <summary>Enough for recursion at least as deep as Node allows, in unoptimised code.</summary>
        private const int StackSize = 16 << 20;

        /// <summary>What an assembly's entry point calls. Its signature is the same in every ABI version.</summary>
        /// <param name="anchor">Any type of the assembly.</param>
        /// <param name="arguments">The command's arguments.</param>
        /// <returns>The exit status.</returns>
        public static int Run(RuntimeTypeHandle anchor, string[] arguments)
        {
            var host = new CommandHost(arguments);
            ProgramImage image;
            try
            {
                image = ProgramImage.Of(Type.GetTypeFromHandle(anchor).Assembly);
            }
            catch (NotSupportedException otherVersion)
            {
                host.Write(otherVersion.Message + "\n", error: true);
                return 1;
            }
            var thread = new Thread(() => host.Run(image), StackSize);
            thread.Start();
            thread.Join();
            return host.ExitCode;
        }
    }
}
