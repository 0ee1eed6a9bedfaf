using System;
using System.Runtime.CompilerServices;
using System.Threading;

namespace Jscil.Runtime
{
    /// <summary>
    /// Turns a nearly full stack into a <c>RangeError</c>, since the CLR kills the process on a real overflow. No
    /// portable call gives a thread's bounds, so a realm's limit is lowered a step at a time, as the CLR confirms room.
    /// </summary>
    internal static class StackGuard
    {
        private const int Step = 32 * 1024;

        /// <summary>Added to the CLR's own margin, so that the JIT and the unwinder can run at the limit.</summary>
        private const int Reserve = 60 * 1024;

        /// <summary>The same room, and Mono's guard pages.</summary>
        private const int MonoMargin = 192 * 1024;

        /// <summary>The lowest limit that the CLR has confirmed for this thread, or zero.</summary>
        [ThreadStatic]
        private static ulong confirmed;

        /// <summary>Whether that limit comes from the stack's real end, so that there is nothing more to ask.</summary>
        [ThreadStatic]
        private static bool isExact;

        [MethodImpl(MethodImplOptions.NoInlining)]
        internal static unsafe void Extend(Realm realm)
        {
            byte here;
            // Only Mono's core library has this name. Looking for one of its types would add a millisecond to start-up.
            if (confirmed == 0 && typeof(object).Module.ScopeName == "mscorlib.dll")
            {
                ulong end = MonoStack.FindEnd();
                isExact = end != 0;
                confirmed = isExact ? end + MonoMargin : 0;
            }
            bool fits = confirmed != 0 && (ulong)&here >= confirmed;
            if (!fits && !isExact && HasRoom())
            {
                confirmed = (ulong)&here - Step;
                fits = true;
            }
            JsException overflow = fits ? null : Overflow(realm);
            realm.StackLimit = confirmed != 0 ? confirmed : ulong.MaxValue;
            // That may have overwritten an interruption, which the host then still knows of.
            Interlocked.MemoryBarrier();
            realm.Host.Poll();
            if (overflow != null)
            {
                throw overflow;
            }
        }

        private static JsException Overflow(Realm realm)
        {
            // Making the error may run checks of its own.
            realm.StackLimit = 0;
            return Errors.StackOverflow();
        }

        private static bool HasRoom()
        {
            try
            {
                RuntimeHelpers.EnsureSufficientExecutionStack();
                ProbeBelowReserve();
                return true;
            }
            catch (InsufficientExecutionStackException)
            {
                return false;
            }
        }

        [MethodImpl(MethodImplOptions.NoInlining)]
        private static unsafe byte ProbeBelowReserve()
        {
            byte* reserve = stackalloc byte[Reserve];
            RuntimeHelpers.EnsureSufficientExecutionStack();
            return reserve[0];
        }
    }
}
