using System.Globalization;

namespace Jscil.Runtime.Builtins
{
    /// <summary>Text on a terminal: its colours, and how much room it takes.</summary>
    internal static class Styles
    {
        private const char Escape = '\x1b';

        /// <summary>The first and last code point of each range that is two columns wide, in order.</summary>
        private static readonly int[] Wide =
        {
            0x1100, 0x115F, 0x231A, 0x231B, 0x2329, 0x232A, 0x23E9, 0x23EC, 0x2614, 0x2615, 0x2648, 0x2653,
            0x26A1, 0x26A1, 0x26AA, 0x26AB, 0x26BD, 0x26BE, 0x2705, 0x2705, 0x2728, 0x2728, 0x274C, 0x274C,
            0x2753, 0x2755, 0x2757, 0x2757, 0x2B50, 0x2B50, 0x2B55, 0x2B55, 0x2E80, 0x303E, 0x3040, 0x3247,
            0x3250, 0x4DBF, 0x4E00, 0xA4C6, 0xA960, 0xA97C, 0xAC00, 0xD7A3, 0xF900, 0xFAFF, 0xFE10, 0xFE19,
            0xFE30, 0xFE6B, 0xFF01, 0xFF60, 0xFFE0, 0xFFE6, 0x1B000, 0x1B2FB, 0x1F1E6, 0x1F265, 0x1F300, 0x1F64F,
            0x1F680, 0x1F6FC, 0x1F7E0, 0x1F7F0, 0x1F90C, 0x1F9FF, 0x1FA70, 0x1FAFF, 0x20000, 0x3FFFD,
        };

        internal static string Apply(string text, string style)
        {
            switch (style)
            {
                case "number": case "bigint": case "boolean": return Wrap(text, "33", "39");
                case "string": case "symbol": return Wrap(text, "32", "39");
                case "special": return Wrap(text, "36", "39");
                case "undefined": return Wrap(text, "90", "39");
                case "date": return Wrap(text, "35", "39");
                case "regexp": return Wrap(text, "31", "39");
                case "null": return Wrap(text, "1", "22");
                case "module": return Wrap(text, "4", "24");
                default: return text;
            }
        }

        /// <summary>The length of a text without its colours.</summary>
        internal static int Length(string text)
        {
            int length = 0;
            for (int i = SkipColors(text, 0); i < text.Length; i = SkipColors(text, i + 1))
            {
                length++;
            }
            return length;
        }

        /// <summary>How many columns a text takes.</summary>
        internal static int Width(string text)
        {
            int width = 0;
            for (int i = SkipColors(text, 0); i < text.Length; i = SkipColors(text, i + 1))
            {
                if (text[i] < 0x7F)
                {
                    width += text[i] >= ' ' ? 1 : 0;
                    continue;
                }
                bool paired = char.IsSurrogatePair(text, i);
                width += IsInvisible(char.GetUnicodeCategory(text, i)) ? 0
                    : IsWide(paired ? char.ConvertToUtf32(text, i) : text[i]) ? 2
                    : 1;
                i += paired ? 1 : 0;
            }
            return width;
        }

        private static string Wrap(string text, string on, string off) => Escape + "[" + on + "m" + text + Escape + "[" + off + "m";

        private static int SkipColors(string text, int at)
        {
            while (at + 1 < text.Length && text[at] == Escape && text[at + 1] == '[')
            {
                int end = at + 2;
                while (end < text.Length && ((uint)(text[end] - '0') <= 9 || text[end] == ';'))
                {
                    end++;
                }
                if (end == text.Length || text[end] != 'm')
                {
                    break;
                }
                at = end + 1;
            }
            return at;
        }

        private static bool IsInvisible(UnicodeCategory category) =>
            category == UnicodeCategory.Control
            || category == UnicodeCategory.Format
            || category == UnicodeCategory.NonSpacingMark
            || category == UnicodeCategory.EnclosingMark;

        private static bool IsWide(int codePoint)
        {
            for (int i = 0; i < Wide.Length && Wide[i] <= codePoint; i += 2)
            {
                if (codePoint <= Wide[i + 1])
                {
                    return true;
                }
            }
            return false;
        }
    }
}
