using System.Numerics;

namespace Jscil.Runtime.Text
{
    /// <summary>Finds the decimal digits of a finite, non-negative double, exactly.</summary>
    internal static class DecimalDigits
    {
        /// <summary>
        /// The fewest digits that, times ten to the exponent, read back as a positive number; and of those the nearest.
        /// The method is that of Giulietti's "The Schubfach way to render doubles".
        /// </summary>
        internal static ulong Shortest(double number, out int exponent)
        {
            ulong significand = Binary64.Split(number, out int twos);
            // At a power of two, the double below is half as far away as the one above.
            bool lopsided = significand == Binary64.HiddenBit && twos > Binary64.MinExponent;
            // This is the floor of log10 of the interval's width, which therefore scales to between one and ten.
            exponent = (twos * 1262611 - (lopsided ? 524031 : 0)) >> 22;
            PowerOfTen scale = PowerOfTen.Of(-exponent);
            int shift = twos + PowerOfTen.TopBit(-exponent) + 1;

            // These count quarters. An end of the interval reads back as the number only if that is even.
            ulong open = significand & 1;
            ulong value = RoundToOdd(scale, 4 * significand << shift);
            ulong lower = RoundToOdd(scale, (4 * significand - (lopsided ? 1UL : 2)) << shift) + open;
            ulong upper = RoundToOdd(scale, (4 * significand + 2) << shift) - open;

            ulong digits = value / 4, tens = digits / 10;
            if (tens > 0 && (lower <= 40 * tens) != (40 * tens + 40 <= upper))
            {
                digits = lower <= 40 * tens ? tens : tens + 1;
                exponent++;
            }
            else if ((lower <= 4 * digits) != (4 * digits + 4 <= upper))
            {
                digits += lower <= 4 * digits ? 0 : 1UL;
            }
            else if (value + (digits & 1) > 4 * digits + 2)
            {
                digits++;
            }
            for (; digits % 10000 == 0; digits /= 10000)
            {
                exponent += 4;
            }
            for (; digits % 10 == 0; digits /= 10)
            {
                exponent++;
            }
            return digits;
        }

        /// <summary>The digits of the integer nearest to the number times a power of ten. A tie goes up.</summary>
        internal static string Rounded(double number, int tens)
        {
            ulong significand = Binary64.Split(number, out int twos);
            if (tens >= 0 && tens <= 19 && twos < -1 && twos > -128)
            {
                ulong scale = 1;
                for (int i = 0; i < tens; i++)
                {
                    scale *= 10;
                }
                ulong high = Binary64.MultiplyHigh(significand, scale), low = significand * scale;
                int shift = -twos - 1;
                if (shift >= 64 || high >> (shift - 1) == 0)
                {
                    ulong halves = shift >= 64 ? high >> (shift - 64) : high << (64 - shift) | low >> shift;
                    return NumberFormatter.Integer((halves + 1) >> 1, 10);
                }
            }
            return number == 0 ? "0" : RoundedWide(significand, twos, tens);
        }

        /// <summary>So many significant digits, and the power of ten that the first stands for.</summary>
        internal static string Significant(double number, int count, out int leading)
        {
            leading = 0;
            if (number == 0)
            {
                return new string('0', count);
            }
            // The shortest form of a number just below a power of ten may be that power, so start below it.
            ulong shortest = Shortest(number, out leading);
            leading += shortest == 1 ? -1 : NumberFormatter.Integer(shortest, 10).Length - 1;
            for (; ; leading++)
            {
                string digits = Rounded(number, count - 1 - leading);
                if (digits.Length <= count)
                {
                    return digits;
                }
            }
        }

        private static ulong RoundToOdd(PowerOfTen scale, ulong factor) =>
            scale.Times(factor, out ulong fraction) | (fraction > 1 ? 1UL : 0);

        private static string RoundedWide(ulong significand, int twos, int tens)
        {
            BigInteger halves = BigNumbers.Scale(significand, twos + 1, tens, out bool inexact);
            return BigNumbers.Format((halves + 1) >> 1, 10);
        }
    }
}
