using System;
using System.Runtime.CompilerServices;

namespace Jscil.Runtime.Text
{
    /// <summary>The parts of a double, and the wide integer arithmetic that converting one needs.</summary>
    internal static class Binary64
    {
        /// <summary>The least double is two to this power.</summary>
        internal const int MinExponent = -1074;

        /// <summary>The leading bit of a normal significand.</summary>
        internal const ulong HiddenBit = 1UL << 52;

        internal static double NegativeZero => BitConverter.Int64BitsToDouble(long.MinValue);

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        internal static bool IsFinite(double number) => Math.Abs(number) <= double.MaxValue;

        internal static bool IsInteger(double number) => IsFinite(number) && Math.Floor(number) == number;

        /// <summary>The integer that gives a finite number's magnitude when multiplied by two to the exponent.</summary>
        internal static ulong Split(double number, out int exponent)
        {
            var bits = (ulong)BitConverter.DoubleToInt64Bits(number);
            int biased = (int)(bits >> 52) & 0x7FF;
            exponent = biased == 0 ? MinExponent : biased - 1 + MinExponent;
            return (bits & (HiddenBit - 1)) | (biased == 0 ? 0 : HiddenBit);
        }

        /// <summary>The inverse of <see cref="Split"/>. The significand may have been rounded up to 54 bits.</summary>
        internal static double Join(ulong significand, long exponent)
        {
            // The hidden bit, and a carry out of it, add themselves to the exponent's field.
            long biased = exponent - MinExponent;
            return biased >= 0x7FE
                ? double.PositiveInfinity
                : BitConverter.Int64BitsToDouble((biased << 52) + (long)significand);
        }

        /// <summary>A power of two that is a normal number.</summary>
        internal static double PowerOfTwo(int exponent) => BitConverter.Int64BitsToDouble((long)(exponent + 1023) << 52);

        internal static int LeadingZeros(ulong bits)
        {
            // A 32-bit integer converts exactly, and the exponent of the result is the place of its top bit.
            long upper = (long)(bits >> 32), half = upper != 0 ? upper : (long)bits;
            int top = half == 0 ? -1 : (int)(BitConverter.DoubleToInt64Bits(half) >> 52) - 1023;
            return (upper != 0 ? 31 : 63) - top;
        }

        /// <summary>The high half of a 128-bit product.</summary>
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        internal static ulong MultiplyHigh(ulong x, ulong y)
        {
            ulong xLow = (uint)x, xHigh = x >> 32, yLow = (uint)y, yHigh = y >> 32;
            ulong middle = xHigh * yLow + (xLow * yLow >> 32);
            return xHigh * yHigh + (middle >> 32) + ((xLow * yHigh + (uint)middle) >> 32);
        }
    }
}
