using System;
using System.Text;

namespace Jscil.Runtime.Text
{
    /// <summary>Writes numbers as JavaScript does. No CLR formatting is used, so every CLR gives the same text.</summary>
    internal static unsafe class NumberFormatter
    {
        internal const string Digits = "0123456789abcdefghijklmnopqrstuvwxyz";

        /// <summary>The room that <see cref="WriteShortest"/> needs.</summary>
        internal const int MaxShortestLength = 32;

        /// <summary>Number::toString, in base ten.</summary>
        internal static string Shortest(double number)
        {
            char* text = stackalloc char[MaxShortestLength];
            return new string(text, 0, WriteShortest(number, text));
        }

        /// <summary>Writes what <see cref="Shortest"/> gives, and returns its length.</summary>
        internal static int WriteShortest(double number, char* text)
        {
            char* at = text;
            if (number < 0)
            {
                *at++ = '-';
                number = -number;
            }
            at = number <= Conversions.MaxSafeInteger && (long)number == number ? WriteInteger((ulong)(long)number, at)
                : Binary64.IsFinite(number) ? WriteDecimal(number, at)
                : Write(number > 0 ? "Infinity" : "NaN", at);
            return (int)(at - text);
        }

        internal static string Integer(ulong value, int radix)
        {
            char* text = stackalloc char[64];
            int start = 64;
            do
            {
                ulong rest = radix == 10 ? value / 10 : value / (ulong)radix;
                text[--start] = Digits[(int)(value - rest * (ulong)radix)];
                value = rest;
            }
            while (value != 0);
            return new string(text, start, 64 - start);
        }

        /// <summary>The text of <c>toFixed</c>.</summary>
        internal static string Fixed(double number, int places) =>
            Math.Abs(number) < 1e21
                ? SignOf(number) + WithPoint(DecimalDigits.Rounded(Math.Abs(number), places), places)
                : Shortest(number);

        /// <summary>The text of <c>toExponential</c> for a finite number. Negative places mean as many as it needs.</summary>
        internal static string Exponential(double number, int places)
        {
            if (places >= 0 || number == 0)
            {
                string rounded = DecimalDigits.Significant(Math.Abs(number), Math.Max(places, 0) + 1, out int leading);
                return SignOf(number) + WithExponent(rounded, leading);
            }
            string digits = Integer(DecimalDigits.Shortest(Math.Abs(number), out int exponent), 10);
            return SignOf(number) + WithExponent(digits, exponent + digits.Length - 1);
        }

        /// <summary>The text of <c>toPrecision</c> for a finite number.</summary>
        internal static string Precision(double number, int count)
        {
            string digits = DecimalDigits.Significant(Math.Abs(number), count, out int leading);
            return SignOf(number)
                + (leading < -6 || leading >= count ? WithExponent(digits, leading) : WithPoint(digits, count - 1 - leading));
        }

        /// <summary>Number::toString, in any base. As in Node, digits beyond a double's precision are zeros.</summary>
        internal static string InRadix(double number, int radix)
        {
            if (radix == 10 || !Binary64.IsFinite(number))
            {
                return Shortest(number);
            }
            double size = Math.Abs(number), whole = Math.Floor(size);
            string fraction = whole == size ? "" : FractionInRadix(size, radix, ref whole);
            return SignOf(number) + WholeInRadix(whole, radix) + fraction;
        }

        /// <summary>Puts a point before the last <paramref name="places"/> digits, with zeros in front if need be.</summary>
        internal static string WithPoint(string digits, int places)
        {
            digits = digits.PadLeft(places + 1, '0');
            return places == 0 ? digits : digits.Insert(digits.Length - places, ".");
        }

        private static string SignOf(double number) => number < 0 ? "-" : "";

        private static string WithExponent(string digits, int exponent) =>
            WithPoint(digits, digits.Length - 1) + (exponent < 0 ? "e" : "e+") + Shortest(exponent);

        /// <summary>It has no loop, as the JIT would then optimise it, slowly, on its first call.</summary>
        private static char* WriteDecimal(double number, char* at)
        {
            char* digits = stackalloc char[20];
            int count = (int)(WriteInteger(DecimalDigits.Shortest(number, out int exponent), digits) - digits);
            return WriteWithPoint(digits, count, count + exponent, at);
        }

        private static char* WriteWithPoint(char* digits, int count, int point, char* at)
        {
            bool isPlain = point > -6 && point <= 21;
            int before = isPlain ? point : 1;
            for (int i = Math.Min(before - 1, 0); i < Math.Max(count, before); i++)
            {
                if (i == before)
                {
                    *at++ = '.';
                }
                *at++ = i >= 0 && i < count ? digits[i] : '0';
            }
            return isPlain ? at : WriteInteger((ulong)Math.Abs(point - 1), Write(point > 0 ? "e+" : "e-", at));
        }

        private static char* WriteInteger(ulong value, char* at)
        {
            char* end = at + 1;
            for (ulong limit = 10; limit <= value; limit *= 10)
            {
                end++;
            }
            for (char* digit = end; digit > at;)
            {
                ulong rest = value / 10;
                *--digit = (char)('0' + (value - rest * 10));
                value = rest;
            }
            return end;
        }

        private static char* Write(string word, char* at)
        {
            foreach (char letter in word)
            {
                *at++ = letter;
            }
            return at;
        }

        private static string WholeInRadix(double whole, int radix)
        {
            string tail = "";
            for (; whole / radix > Conversions.MaxSafeInteger; whole /= radix)
            {
                tail += "0";
            }
            for (; whole > Conversions.MaxSafeInteger; whole = (whole - whole % radix) / radix)
            {
                tail = Digits[(int)(whole % radix)] + tail;
            }
            return Integer((ulong)whole, radix) + tail;
        }

        /// <summary>Generates digits until they tell the number from its neighbours. Rounding may carry into the whole.</summary>
        private static string FractionInRadix(double size, int radix, ref double whole)
        {
            double next = BitConverter.Int64BitsToDouble(BitConverter.DoubleToInt64Bits(size) + 1);
            double rest = size - whole, slack = Math.Max((next - size) / 2, double.Epsilon);
            var text = new StringBuilder(".");
            while (rest >= slack)
            {
                rest *= radix;
                slack *= radix;
                int digit = (int)rest;
                rest -= digit;
                if ((rest > 0.5 || (rest == 0.5 && digit % 2 == 1)) && rest + slack > 1)
                {
                    for (; digit == radix - 1 && text.Length > 1; text.Length--)
                    {
                        digit = NumberParser.DigitValue(text[text.Length - 1]);
                    }
                    if (digit < radix - 1)
                    {
                        return text.Append(Digits[digit + 1]).ToString();
                    }
                    whole++;
                    return "";
                }
                text.Append(Digits[digit]);
            }
            return text.ToString();
        }
    }
}
