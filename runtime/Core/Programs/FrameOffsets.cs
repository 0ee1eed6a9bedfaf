using System;
using System.Diagnostics;
using System.Reflection;

namespace Jscil.Runtime
{
    /// <summary>Finds how far into its IL a CLR frame has got.</summary>
    /// <remarks>
    /// Without a PDB, Mono gives zero for every frame of a walk. It does know the offsets of an exception's frames, which
    /// it keeps as native addresses, so an exception is made to stand for the one frame.
    /// </remarks>
    internal static class FrameOffsets
    {
        /// <summary>Null on any other CLR.</summary>
        private static readonly FieldInfo MonoAddresses =
            typeof(object).Assembly.GetType("Mono.Runtime") == null
                ? null
                : typeof(Exception).GetField("_stackTrace", BindingFlags.Instance | BindingFlags.NonPublic);

        /// <summary>The IL offset of a frame of compiled code, or a negative number if it is unknown.</summary>
        internal static int Of(StackFrame frame)
        {
            if (frame.GetILOffset() > 0 || MonoAddresses == null)
            {
                return frame.GetILOffset();
            }
            MethodBase method = frame.GetMethod();
            IntPtr address = method.MethodHandle.GetFunctionPointer() + frame.GetNativeOffset();
            var standIn = new Exception();
            // Mono follows each address with two words that it can do without.
            MonoAddresses.SetValue(standIn, new[] { address, IntPtr.Zero, IntPtr.Zero });
            StackFrame found = new StackTrace(standIn, fNeedFileInfo: false).GetFrame(0);
            return method.Equals(found?.GetMethod()) ? found.GetILOffset() : StackFrame.OFFSET_UNKNOWN;
        }
    }
}
