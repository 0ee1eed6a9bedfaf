using System;

namespace Jscil.Runtime.Builtins
{
    /// <summary>One realm's source for <c>Math.random</c>: the SplitMix64 generator of Steele, Lea and Flood.</summary>
    internal sealed class RandomNumbers
    {
        private ulong state;

        internal RandomNumbers()
        {
            // Each half of a GUID has a few fixed bits, but not the same ones.
            byte[] seed = Guid.NewGuid().ToByteArray();
            state = BitConverter.ToUInt64(seed, 0) ^ BitConverter.ToUInt64(seed, 8);
        }

        internal double Next()
        {
            ulong mixed = state += 0x9E3779B97F4A7C15;
            mixed = (mixed ^ (mixed >> 30)) * 0xBF58476D1CE4E5B9;
            mixed = (mixed ^ (mixed >> 27)) * 0x94D049BB133111EB;
            return (long)((mixed ^ (mixed >> 31)) >> 11) * (1.0 / (1L << 53));
        }
    }
}
