using System.Numerics;

namespace Jscil.Runtime.Text
{
    /// <summary>The grammars by which JavaScript reads numbers from strings.</summary>
    internal static class NumberParser
    {
        /// <summary>An integer with more digits than this, in any radix, is too big for a double.</summary>
        private const int MaxFiniteDigits = 1024;

        /// <summary>StringToNumber (ECMA-262 §7.1.4.1.1).</summary>
        internal static double StringToNumber(string text)
        {
            int at = SkipSpace(text, 0);
            if (at == text.Length)
            {
                return 0;
            }
            int radix = ReadPrefix(text, ref at);
            double number = radix == 10 ? ReadDecimal(text, ref at) : ReadInteger(text, ref at, radix);
            return SkipSpace(text, at) == text.Length ? number : double.NaN;
        }

        /// <summary>StringToBigInt (ECMA-262 §7.1.14): a BigInt, or null if the text is none.</summary>
        internal static JsCell StringToBigInt(string text)
        {
            int first = SkipSpace(text, 0), start = first;
            int radix = ReadPrefix(text, ref start);
            bool negative = radix == 10 && ReadSign(text, ref start);
            int end = SkipDigits(text, start, radix);
            if ((end == start && start > first) || SkipSpace(text, end) < text.Length
                || (end - start) * System.Math.Log(radix, 2) > BigInts.MaxBits)
            {
                return null;
            }
            BigInteger size = BigNumbers.Parse(text, start, end, radix);
            return new JsBigInt(negative ? -size : size);
        }

        /// <summary><c>parseFloat</c>.</summary>
        internal static double ParseFloat(string text)
        {
            int at = SkipSpace(text, 0);
            return ReadDecimal(text, ref at);
        }

        /// <summary><c>parseInt</c>. A radix of zero leaves the choice to the text.</summary>
        internal static double ParseInt(string text, int radix)
        {
            if (radix < 0 || radix == 1 || radix > 36)
            {
                return double.NaN;
            }
            int at = SkipSpace(text, 0);
            bool negative = ReadSign(text, ref at);
            int afterPrefix = at;
            if ((radix == 0 || radix == 16) && ReadPrefix(text, ref afterPrefix) == 16)
            {
                radix = 16;
                at = afterPrefix;
            }
            double size = ReadInteger(text, ref at, radix == 0 ? 10 : radix);
            return negative ? -size : size;
        }

        /// <summary>The value of a digit of any radix, or 36 for anything else.</summary>
        internal static int DigitValue(char unit) =>
            (uint)(unit - '0') <= 9 ? unit - '0' : (uint)((unit | 0x20) - 'a') < 26 ? (unit | 0x20) - 'a' + 10 : 36;

        /// <summary>Moves past a sign if there is one, and says whether it is a minus.</summary>
        internal static bool ReadSign(string text, ref int at) =>
            at < text.Length && (text[at] == '+' || text[at] == '-') && text[at++] == '-';

        private static int ReadPrefix(string text, ref int at)
        {
            int letter = at + 1 < text.Length && text[at] == '0' ? text[at + 1] | 0x20 : 0;
            int radix = letter == 'x' ? 16 : letter == 'o' ? 8 : letter == 'b' ? 2 : 10;
            at += radix == 10 ? 0 : 2;
            return radix;
        }

        private static double ReadDecimal(string text, ref int at)
        {
            const string Infinity = "Infinity";
            bool negative = ReadSign(text, ref at);
            double size = DecimalReader.Read(text, ref at);
            if (double.IsNaN(size) && string.CompareOrdinal(text, at, Infinity, 0, Infinity.Length) == 0)
            {
                size = double.PositiveInfinity;
                at += Infinity.Length;
            }
            return negative ? -size : size;
        }

        private static double ReadInteger(string text, ref int at, int radix)
        {
            int start = at;
            at = SkipDigits(text, start, radix);
            long value = 0;
            for (int i = start; i < at; i++)
            {
                if (value > long.MaxValue / 64)
                {
                    return ReadLongInteger(text.Substring(start, at - start).TrimStart('0'), radix);
                }
                value = value * radix + DigitValue(text[i]);
            }
            return at == start ? double.NaN : value;
        }

        private static double ReadLongInteger(string digits, int radix) =>
            digits.Length > MaxFiniteDigits
                ? double.PositiveInfinity
                : BigNumbers.ToDouble(BigNumbers.Parse(digits, 0, digits.Length, radix));

        private static int SkipDigits(string text, int at, int radix)
        {
            while (at < text.Length && DigitValue(text[at]) < radix)
            {
                at++;
            }
            return at;
        }

        private static int SkipSpace(string text, int at)
        {
            while (at < text.Length && Utf16.IsWhiteSpace(text[at]))
            {
                at++;
            }
            return at;
        }
    }
}
