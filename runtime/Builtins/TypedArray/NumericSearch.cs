using System;

namespace Jscil.Runtime.Builtins
{
    /// <summary>Finds a number in a typed array of numbers, by comparing bits instead of converting each element.</summary>
    internal static class NumericSearch
    {
        /// <summary>The first index below <paramref name="end"/> that the steps reach and that has the number, or -1.</summary>
        internal static int Find(JsTypedArray array, int start, int end, int step, double wanted)
        {
            var pattern = new byte[8];
            RawBytes.StoreNumber(array.Type, ref pattern[0], wanted);
            if ((uint)start >= (uint)end || RawBytes.LoadNumber(array.Type, ref pattern[0]) != wanted)
            {
                return -1;
            }
            byte[] bytes = array.Buffer.Bytes;
            int origin = array.ByteOffset, shift = array.Shift;
            if (shift == 0)
            {
                int found = step > 0
                    ? Array.IndexOf(bytes, pattern[0], origin + start, end - start)
                    : Array.LastIndexOf(bytes, pattern[0], origin + start, start + 1);
                return found < 0 ? -1 : found - origin;
            }
            // Zero is the one number that has two patterns, and they differ in the sign of a floating-point type.
            long mask = wanted == 0 && array.Type >= ElementType.Float16 ? ~(-1L << ((8 << shift) - 1)) : -1;
            long bits = RawBytes.LoadBits(shift, ref pattern[0]) & mask;
            for (int i = start; (uint)i < (uint)end; i += step)
            {
                if ((RawBytes.LoadBits(shift, ref bytes[origin + (i << shift)]) & mask) == bits)
                {
                    return i;
                }
            }
            return -1;
        }
    }
}
