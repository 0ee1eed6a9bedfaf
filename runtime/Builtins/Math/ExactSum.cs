using System;
using System.Numerics;
using Jscil.Runtime.Text;

namespace Jscil.Runtime.Builtins
{
    /// <summary>Adds doubles without rounding, in fixed point wide enough for all of them.</summary>
    internal sealed class ExactSum
    {
        private const int LimbBits = 32;
        private const long LimbMask = (1L << LimbBits) - 1;

        /// <summary>Limb 0 counts the least double. A limb has room for the carries of this many additions.</summary>
        private const int AdditionsPerCarry = 1 << 30;

        private readonly long[] limbs = new long[68];
        private int additions;

        /// <summary>The sum of the zeros, infinities and NaNs, for which IEEE addition gives the right answer.</summary>
        private double special = Binary64.NegativeZero;

        internal void Add(double number)
        {
            if (number == 0 || !Binary64.IsFinite(number))
            {
                special += number;
                return;
            }
            special += 0.0 * Math.Abs(number);
            ulong significand = Binary64.Split(number, out int exponent);
            int position = exponent - Binary64.MinExponent, limb = position / LimbBits, shift = position % LimbBits;
            long sign = number < 0 ? -1 : 1, upper = (long)(significand >> (LimbBits - shift));
            limbs[limb] += sign * ((long)(significand << shift) & LimbMask);
            limbs[limb + 1] += sign * (upper & LimbMask);
            limbs[limb + 2] += sign * (upper >> LimbBits);
            if (++additions % AdditionsPerCarry == 0)
            {
                Carry();
            }
        }

        internal double Round()
        {
            BigInteger total = BigInteger.Zero;
            for (int i = limbs.Length; i-- > 0;)
            {
                total = total * (1L << LimbBits) + limbs[i];
            }
            return special != 0 || total.IsZero ? special : BigNumbers.ToDouble(total, Binary64.MinExponent);
        }

        private void Carry()
        {
            for (int i = 0; i + 1 < limbs.Length; i++)
            {
                limbs[i + 1] += limbs[i] >> LimbBits;
                limbs[i] &= LimbMask;
            }
        }
    }
}
