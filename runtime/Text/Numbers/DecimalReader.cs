using System;
using System.Numerics;
using System.Text;

namespace Jscil.Runtime.Text
{
    /// <summary>Reads an unsigned decimal number as the nearest double, ties to even.</summary>
    internal static class DecimalReader
    {
        /// <summary>No double, nor any point halfway between two, has this many significant digits.</summary>
        private const int MaxSignificantDigits = 780;

        /// <summary>An exponent is clamped to this, which no string has enough digits to make up for.</summary>
        private const long MaxExponent = 1L << 32;

        /// <summary>The powers of ten that are doubles.</summary>
        private static readonly double[] ExactPowers =
        {
            1e0, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15, 1e16, 1e17, 1e18, 1e19,
            1e20, 1e21, 1e22,
        };

        /// <summary>Reads the longest number that starts at the position, and moves past it. With no digits it is NaN.</summary>
        internal static double Read(string text, ref int position)
        {
            int start = position, at = start, point = -1;
            ulong significand = 0;
            bool isLong = false;
            for (; at < text.Length; at++)
            {
                uint digit = (uint)(text[at] - '0');
                if (digit <= 9)
                {
                    isLong |= significand >= 1000000000000000000;
                    significand = significand * 10 + digit;
                }
                else if (text[at] == '.' && point < 0)
                {
                    point = at;
                }
                else
                {
                    break;
                }
            }
            if (at - start == (point < 0 ? 0 : 1))
            {
                return double.NaN;
            }
            position = at;
            long exponent = ReadExponent(text, ref position) - (point < 0 ? 0 : at - point - 1);
            double number = isLong ? double.NaN : Quickly(significand, exponent);
            return double.IsNaN(number) ? Exactly(text, start, at, exponent) : number;
        }

        private static long ReadExponent(string text, ref int position)
        {
            int at = position + 1;
            if (at >= text.Length || (text[position] | 0x20) != 'e')
            {
                return 0;
            }
            bool negative = NumberParser.ReadSign(text, ref at);
            long exponent = 0;
            for (; at < text.Length && (uint)(text[at] - '0') <= 9; position = ++at)
            {
                exponent = Math.Min(exponent * 10 + (text[at] - '0'), MaxExponent);
            }
            return negative ? -exponent : exponent;
        }

        /// <summary>The answer if machine arithmetic can be sure of it, and otherwise NaN.</summary>
        private static double Quickly(ulong significand, long exponent)
        {
            if (significand <= 1UL << 53 && exponent > -ExactPowers.Length && exponent < ExactPowers.Length)
            {
                // Both operands are exact, so the one rounding is the right one (Clinger).
                double whole = (long)significand;
                return exponent < 0 ? whole / ExactPowers[-exponent] : whole * ExactPowers[exponent];
            }
            if (significand == 0 || exponent < PowerOfTen.Min || exponent > PowerOfTen.Max)
            {
                return significand == 0 ? 0 : double.NaN;
            }
            // The product errs by less than one in its second word, which matters only next to a tie (Eisel and Lemire).
            int zeros = Binary64.LeadingZeros(significand);
            ulong top = PowerOfTen.Of((int)exponent).Times(significand << zeros, out ulong next);
            int dropped = 10 + (int)(top >> 63);
            int twos = PowerOfTen.TopBit((int)exponent) + 1 - zeros + dropped;
            ulong half = 1UL << (dropped - 1), rest = top & (2 * half - 1);
            bool nearTie = (rest == half && next <= 1) || (rest == half - 1 && next == ulong.MaxValue);
            return nearTie || twos < Binary64.MinExponent
                ? double.NaN
                : Binary64.Join((top >> dropped) + (rest >= half ? 1UL : 0), twos);
        }

        private static double Exactly(string text, int start, int end, long exponent)
        {
            var digits = new StringBuilder();
            bool truncated = false;
            for (int i = start; i < end; i++)
            {
                if (text[i] == '.' || (text[i] == '0' && digits.Length == 0))
                {
                    continue;
                }
                if (digits.Length < MaxSignificantDigits)
                {
                    digits.Append(text[i]);
                }
                else
                {
                    truncated |= text[i] != '0';
                    exponent++;
                }
            }
            long magnitude = exponent + digits.Length;
            if (magnitude < PowerOfTen.Min || magnitude > PowerOfTen.Max)
            {
                return magnitude < 0 ? 0 : double.PositiveInfinity;
            }
            // The quotient has over 60 bits, and one more stands for all that is lost below them.
            int twos = 68 - PowerOfTen.TopBit((int)magnitude);
            BigInteger significand = BigNumbers.Parse(digits.ToString(), 0, digits.Length, 10);
            BigInteger quotient = BigNumbers.Scale(significand, twos, (int)exponent, out bool inexact);
            return BigNumbers.ToDouble(quotient * 2 + (inexact || truncated ? 1 : 0), -twos - 1);
        }
    }
}
