using System;
using System.Runtime.InteropServices;

namespace Jscil.Runtime
{
    /// <summary>Finds the end of a thread's stack for Mono on Linux, where the CLR's own check never fails.</summary>
    internal static unsafe class MonoStack
    {
        private const string Library = "libpthread.so.0";

        /// <summary>More than a <c>pthread_attr_t</c> takes anywhere.</summary>
        private const int AttributeWords = 32;

        /// <summary>The lowest address of this thread's stack, or zero if the system is not Linux.</summary>
        internal static ulong FindEnd()
        {
            try
            {
                long* attributes = stackalloc long[AttributeWords];
                if (pthread_getattr_np(pthread_self(), attributes) != 0)
                {
                    return 0;
                }
                UIntPtr end, size;
                int failure = pthread_attr_getstack(attributes, &end, &size);
                pthread_attr_destroy(attributes);
                return failure == 0 ? (ulong)end : 0;
            }
            catch (TypeLoadException)
            {
                return 0;
            }
        }

        [DllImport(Library)]
        private static extern IntPtr pthread_self();

        [DllImport(Library)]
        private static extern int pthread_getattr_np(IntPtr thread, long* attributes);

        [DllImport(Library)]
        private static extern int pthread_attr_getstack(long* attributes, UIntPtr* end, UIntPtr* size);

        [DllImport(Library)]
        private static extern int pthread_attr_destroy(long* attributes);
    }
}
