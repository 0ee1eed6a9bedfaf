using System.Text;

namespace Jscil.Runtime.Text
{
    /// <summary>Unicode's default case conversion, with the special casings that depend on no language.</summary>
    internal static class CaseConversion
    {
        private const int CapitalSigma = 0x3A3;
        private const char FinalSigma = '\u03C2';

        // Immutable once built, so a race only builds one twice.
        private static volatile CodePointMap upper, lower;

        public static string ToUpper(string text) => ConvertAscii(text, 'a') ?? Convert(text, true);

        public static string ToLower(string text) => ConvertAscii(text, 'A') ?? Convert(text, false);

        /// <summary>Flips the case of the 26 letters from <paramref name="a"/>; null unless the text is ASCII.</summary>
        private static unsafe string ConvertAscii(string text, char a)
        {
            int bits = 0;
            bool changes = false;
            foreach (char c in text)
            {
                bits |= c;
                changes |= (uint)(c - a) < 26;
            }
            if (bits >= 0x80)
            {
                return null;
            }
            if (!changes)
            {
                return text;
            }

            var result = new string('\0', text.Length);
            fixed (char* output = result)
            {
                for (int i = 0; i < text.Length; i++)
                {
                    // Both differences are negative only for a letter, which selects it without a branch.
                    int c = text[i];
                    output[i] = (char)(c ^ ((((a - 1 - c) & (c - a - 26)) >> 31) & 0x20));
                }
            }
            return result;
        }

        private static string Convert(string text, bool toUpper)
        {
            CodePointMap map = toUpper
                ? upper ?? (upper = new CodePointMap("case/upper"))
                : lower ?? (lower = new CodePointMap("case/lower"));
            var result = new StringBuilder(text.Length);
            for (int i = 0; i < text.Length;)
            {
                int codePoint = Utf16.CodePointAt(text, i);
                int[] mapped = map[codePoint];
                if (mapped == null)
                {
                    Utf16.Append(result, codePoint);
                }
                else if (codePoint == CapitalSigma && EndsWord(text, i))
                {
                    result.Append(FinalSigma);
                }
                else
                {
                    foreach (int member in mapped)
                    {
                        Utf16.Append(result, member);
                    }
                }
                i += Utf16.Width(codePoint);
            }
            return result.ToString();
        }

        /// <summary>The Final_Sigma condition: a cased letter comes before, and none after.</summary>
        private static bool EndsWord(string text, int index)
        {
            return NextIsCased(text, index, -1) && !NextIsCased(text, index + 1, 1);
        }

        private static bool NextIsCased(string text, int position, int direction)
        {
            CodePointSet ignorable = UnicodeProperties.Binary("Case_Ignorable");
            while (direction < 0 ? position > 0 : position < text.Length)
            {
                int c = direction < 0 ? Utf16.CodePointBefore(text, position) : Utf16.CodePointAt(text, position);
                if (!ignorable.Contains(c))
                {
                    return UnicodeProperties.Binary("Cased").Contains(c);
                }
                position += direction * Utf16.Width(c);
            }
            return false;
        }
    }
}
