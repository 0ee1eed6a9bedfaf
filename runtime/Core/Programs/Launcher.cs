using System;
using System.Threading;

namespace Jscil.Runtime.CompilerServices
{
    /// <summary>Runs a compiled assembly as a command.</summary>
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
            int status = 0;
            var thread = new Thread(() => status = Evaluate(ProgramImage.Of(Type.GetTypeFromHandle(anchor).Assembly)), StackSize);
            thread.Start();
            thread.Join();
            return status;
        }

        private static int Evaluate(ProgramImage image)
        {
            var realm = new Realm();
            using (realm.Enter())
            {
                try
                {
                    var program = new ProgramInstance(realm, image);
                    for (int i = 0; i < image.EntryCount; i++)
                    {
                        program.TopLevel(image.Entry(i), image.BodyOf(image.Entry(i))).Call(realm.Global);
                    }
                    return 0;
                }
                catch (JsException thrown)
                {
                    Console.Error.WriteLine("Uncaught " + thrown.Message);
                    return 1;
                }
            }
        }
    }
}
