using System;
using System.Collections.Generic;
using System.Numerics;
using System.Text;

namespace Jscil.Runtime.Text
{
    /// <summary>Exact conversions between big integers, doubles and digits. Using it loads System.Numerics.</summary>
    internal static class BigNumbers
    {
        /// <summary>This many digits of any radix fit in a <c>long</c>.</summary>
        private const int DigitsPerWord = 12;

        /// <summary>The floor of a non-negative integer times a power of two and a power of ten.</summary>
        internal static BigInteger Scale(BigInteger value, int twos, int tens, out bool inexact)
        {
            BigInteger numerator = (value * BigInteger.Pow(10, Math.Max(tens, 0))) << Math.Max(twos, 0);
            BigInteger denominator = BigInteger.Pow(10, Math.Max(-tens, 0)) << Math.Max(-twos, 0);
            BigInteger quotient = BigInteger.DivRem(numerator, denominator, out BigInteger remainder);
            inexact = !remainder.IsZero;
            return quotient;
        }

        /// <summary>How many bits a non-negative integer has.</summary>
        internal static int BitLength(BigInteger value)
        {
            byte[] bytes = value.ToByteArray();
            return (bytes.Length - 1) * 8 + 64 - Binary64.LeadingZeros(bytes[bytes.Length - 1]);
        }

        /// <summary>The double nearest to an integer times a power of two. The CLR's own conversion truncates.</summary>
        internal static double ToDouble(BigInteger value, int twos = 0)
        {
            if (value.Sign <= 0)
            {
                return value.IsZero ? 0 : -ToDouble(-value, twos);
            }
            int dropped = Math.Max(BitLength(value) - 53, Binary64.MinExponent - twos);
            if (dropped <= 0)
            {
                return Binary64.Join((ulong)value << -dropped, twos + dropped);
            }
            var halves = (ulong)(value >> (dropped - 1));
            bool roundsUp = (halves & 1) != 0 && ((halves & 2) != 0 || (BigInteger)halves << (dropped - 1) != value);
            return Binary64.Join((halves >> 1) + (roundsUp ? 1UL : 0), (long)twos + dropped);
        }

        /// <summary>The value of digits that are all valid. Halving the work keeps a long number from being slow.</summary>
        internal static BigInteger Parse(string text, int start, int end, int radix)
        {
            if (end - start <= DigitsPerWord)
            {
                long value = 0;
                for (int i = start; i < end; i++)
                {
                    value = value * radix + NumberParser.DigitValue(text[i]);
                }
                return value;
            }
            int middle = start + (end - start) / 2, bits = BitsPerDigit(radix);
            BigInteger upper = Parse(text, start, middle, radix);
            return (bits > 0 ? upper << (bits * (end - middle)) : upper * BigInteger.Pow(radix, end - middle))
                + Parse(text, middle, end, radix);
        }

        internal static string Format(BigInteger value, int radix)
        {
            if (value.Sign < 0)
            {
                return "-" + Format(-value, radix);
            }
            if (value <= ulong.MaxValue)
            {
                return NumberFormatter.Integer((ulong)value, radix);
            }
            if (BitsPerDigit(radix) > 0)
            {
                return FormatBits(value, BitsPerDigit(radix));
            }
            var squares = new List<BigInteger> { BigInteger.Pow(radix, DigitsPerWord) };
            for (int bits = BitLength(value); 2 * (BitLength(squares[squares.Count - 1]) - 1) < bits;)
            {
                squares.Add(BigInteger.Pow(squares[squares.Count - 1], 2));
            }
            var digits = new StringBuilder();
            AppendHalves(digits, value, radix, squares, squares.Count - 1);
            return digits.ToString().TrimStart('0');
        }

        /// <summary>How many bits a digit stands for, or zero if the radix is no power of two.</summary>
        private static int BitsPerDigit(int radix) =>
            (radix & (radix - 1)) == 0 ? 63 - Binary64.LeadingZeros((ulong)radix) : 0;

        private static string FormatBits(BigInteger value, int width)
        {
            byte[] bytes = value.ToByteArray();
            var digits = new char[(BitLength(value) + width - 1) / width];
            for (int i = 0; i < digits.Length; i++)
            {
                int bit = i * width, at = bit / 8;
                int pair = bytes[at] | (at + 1 < bytes.Length ? bytes[at + 1] << 8 : 0);
                digits[digits.Length - 1 - i] = NumberFormatter.Digits[(pair >> (bit % 8)) & ((1 << width) - 1)];
            }
            return new string(digits);
        }

        /// <summary>Appends, padded with zeros, a value that is less than the square of <c>squares[level]</c>.</summary>
        private static void AppendHalves(
            StringBuilder digits, BigInteger value, int radix, List<BigInteger> squares, int level)
        {
            if (level < 0)
            {
                digits.Append(NumberFormatter.Integer((ulong)value, radix).PadLeft(DigitsPerWord, '0'));
                return;
            }
            BigInteger upper = BigInteger.DivRem(value, squares[level], out BigInteger lower);
            AppendHalves(digits, upper, radix, squares, level - 1);
            AppendHalves(digits, lower, radix, squares, level - 1);
        }
    }
}
