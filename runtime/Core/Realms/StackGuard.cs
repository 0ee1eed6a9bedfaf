using System;
using System.Runtime.CompilerServices;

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

        [MethodImpl(MethodImplOptions.NoInlining)]
        internal static unsafe void Extend(Realm realm)
        {
            byte here;
            if (!HasRoom())
            {
                // Making the error may run checks of its own.
                ulong limit = realm.StackLimit;
                realm.StackLimit = 0;
                JsException overflow = Errors.StackOverflow();
                realm.StackLimit = limit;
                throw overflow;
            }
            realm.StackLimit = (ulong)&here - Step;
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
