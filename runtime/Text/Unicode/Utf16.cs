using System.Runtime.CompilerServices;
using System.Text;

namespace Jscil.Runtime.Text
{
    /// <summary>Code points in UTF-16 text. Unlike the base library's helpers, these accept lone surrogates.</summary>
    internal static class Utf16
    {
        public const int MaxCodePoint = 0x10FFFF;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public static bool IsLead(int unit) => (unit & ~0x3FF) == 0xD800;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public static bool IsTrail(int unit) => (unit & ~0x3FF) == 0xDC00;

        public static bool IsSurrogate(int unit) => (unit & ~0x7FF) == 0xD800;

        public static int Combine(int lead, int trail) => ((lead - 0xD800) << 10) + (trail - 0xDC00) + 0x10000;

        public static char Lead(int codePoint) => (char)(0xD800 + ((codePoint - 0x10000) >> 10));

        public static char Trail(int codePoint) => (char)(0xDC00 + (codePoint & 0x3FF));

        /// <summary>The number of code units that a code point takes.</summary>
        public static int Width(int codePoint) => codePoint > 0xFFFF ? 2 : 1;

        public static int CodePointAt(string text, int index)
        {
            char unit = text[index];
            return IsLead(unit) && index + 1 < text.Length && IsTrail(text[index + 1])
                ? Combine(unit, text[index + 1])
                : unit;
        }

        /// <summary>The code point that ends just before <paramref name="index"/>.</summary>
        public static int CodePointBefore(string text, int index)
        {
            char unit = text[index - 1];
            return IsTrail(unit) && index > 1 && IsLead(text[index - 2]) ? Combine(text[index - 2], unit) : unit;
        }

        public static void Append(StringBuilder builder, int codePoint)
        {
            if (codePoint > 0xFFFF)
            {
                builder.Append(Lead(codePoint)).Append(Trail(codePoint));
            }
            else
            {
                builder.Append((char)codePoint);
            }
        }

        /// <summary>The value of a hexadecimal digit, or -1.</summary>
        public static int HexValue(int c)
        {
            if ((uint)(c - '0') < 10)
            {
                return c - '0';
            }
            return (uint)((c | 0x20) - 'a') < 6 ? (c | 0x20) - 'a' + 10 : -1;
        }

        /// <summary>The value of exactly <paramref name="count"/> hexadecimal digits, or -1.</summary>
        public static int ParseHex(string text, int start, int count)
        {
            if (count > text.Length - start)
            {
                return -1;
            }
            int value = 0;
            for (int i = start; i < start + count && value >= 0; i++)
            {
                value = (value << 4) | HexValue(text[i]);
            }
            return value;
        }

        public static bool IsAscii(string text)
        {
            int bits = 0;
            foreach (char c in text)
            {
                bits |= c;
            }
            return bits < 0x80;
        }

        public static bool IsAsciiLetter(int c) => (uint)((c | 0x20) - 'a') < 26;

        public static bool IsAsciiDigit(int c) => (uint)(c - '0') < 10;

        public static bool IsLineTerminator(int c) => c == '\n' || c == '\r' || (c | 1) == 0x2029;

        /// <summary>Whether a code point is ECMA-262's WhiteSpace or LineTerminator.</summary>
        public static bool IsWhiteSpace(int c) =>
            c < 0xA0
                ? c == ' ' || (uint)(c - '\t') <= '\r' - '\t'
                : c == 0xA0 || c == 0x1680 || (c >= 0x2000 && c <= 0x200A) || IsLineTerminator(c)
                    || c == 0x202F || c == 0x205F || c == 0x3000 || c == 0xFEFF;
    }
}
