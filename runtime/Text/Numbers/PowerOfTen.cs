using System.Numerics;
using System.Threading;

namespace Jscil.Runtime.Text
{
    /// <summary>The leading 128 bits of a power of ten, rounded up. Each is computed when it is first needed.</summary>
    internal sealed class PowerOfTen
    {
        internal const int Min = -326;
        internal const int Max = 324;

        /// <summary>The greatest power of five that fits in 128 bits, and so needs no <see cref="BigInteger"/>.</summary>
        private const int MaxExact = 55;

        private static readonly PowerOfTen[] Known = new PowerOfTen[Max - Min + 1];

        private readonly ulong high;
        private readonly ulong low;

        private PowerOfTen(ulong high, ulong low)
        {
            this.high = high;
            this.low = low;
        }

        internal static PowerOfTen Of(int exponent)
        {
            PowerOfTen power = Known[exponent - Min];
            if (power == null)
            {
                power = exponent >= 0 && exponent <= MaxExact ? Exact(exponent) : Rounded(exponent);
                Volatile.Write(ref Known[exponent - Min], power);
            }
            return power;
        }

        /// <summary>The place of the top bit of a power of ten. The multiplier is log2(10) in fixed point.</summary>
        internal static int TopBit(int exponent) => (exponent * 1741647) >> 19;

        /// <summary>The top word of the 192-bit product, and the word below it.</summary>
        internal ulong Times(ulong factor, out ulong next)
        {
            ulong carry = Binary64.MultiplyHigh(low, factor);
            next = high * factor + carry;
            return Binary64.MultiplyHigh(high, factor) + (next < carry ? 1UL : 0);
        }

        private static PowerOfTen Exact(int exponent)
        {
            ulong high = 0, low = 1;
            for (int i = 0; i < exponent; i++)
            {
                high = high * 5 + Binary64.MultiplyHigh(low, 5);
                low *= 5;
            }
            for (; (long)high >= 0; low <<= 1)
            {
                high = high << 1 | low >> 63;
            }
            return new PowerOfTen(high, low);
        }

        private static PowerOfTen Rounded(int exponent)
        {
            BigInteger bits = BigNumbers.Scale(1, 127 - TopBit(exponent), exponent, out bool inexact) + (inexact ? 1 : 0);
            return new PowerOfTen((ulong)(bits >> 64), (ulong)(bits & ulong.MaxValue));
        }
    }
}
