using System.Collections.Generic;
using System.Text;

namespace Jscil.Runtime.Text
{
    /// <summary>The four normalization forms of UAX #15.</summary>
    internal sealed class Normalizer
    {
        // Hangul syllables compose arithmetically from leading consonants, vowels and trailing consonants.
        private const int Syllables = 0xAC00, Leads = 0x1100, Vowels = 0x1161, Trails = 0x11A7;
        private const int LeadCount = 19, VowelCount = 21, TrailCount = 28;
        private const int SyllableCount = LeadCount * VowelCount * TrailCount;

        private const int FirstCombiningMark = 0x300;

        // Immutable once built, so a race only builds it twice.
        private static volatile Normalizer shared;

        private readonly CodePointMap canonical = new CodePointMap("normalize/canonical");
        private readonly CodePointMap compatibility = new CodePointMap("normalize/compatibility");
        private readonly Dictionary<int, int> classes = new Dictionary<int, int>();
        private readonly Dictionary<long, int> composites = new Dictionary<long, int>();

        private Normalizer()
        {
            int[] pairs = UnicodeData.Table("normalize/classes");
            for (int i = 0; i < pairs.Length; i += 2)
            {
                classes[pairs[i]] = pairs[i + 1];
            }
            var parts = new CodePointMap("normalize/composites");
            foreach (int composite in parts.Keys)
            {
                composites[PairKey(parts[composite][0], parts[composite][1])] = composite;
            }
        }

        public static Normalizer Shared => shared ?? (shared = new Normalizer());

        public static string Normalize(string text, bool compose, bool compatible)
        {
            if (Utf16.IsAscii(text))
            {
                return text;
            }
            List<int> codePoints = Shared.Decompose(text, compatible);
            int count = compose ? Shared.Compose(codePoints) : codePoints.Count;
            var result = new StringBuilder(count);
            for (int i = 0; i < count; i++)
            {
                Utf16.Append(result, codePoints[i]);
            }
            return result.ToString();
        }

        /// <summary>A code point's compatibility decomposition, or null if that is just its canonical one.</summary>
        public int[] CompatibilityDecomposition(int codePoint) => compatibility[codePoint];

        /// <summary>The code points of the text in NFD or NFKD.</summary>
        public List<int> Decompose(string text, bool compatible)
        {
            var output = new List<int>(text.Length + 4);
            for (int i = 0; i < text.Length;)
            {
                int codePoint = Utf16.CodePointAt(text, i);
                i += Utf16.Width(codePoint);
                int[] parts = (compatible ? compatibility[codePoint] : null) ?? canonical[codePoint];
                int syllable = codePoint - Syllables;
                if (parts != null)
                {
                    foreach (int part in parts)
                    {
                        AppendInOrder(output, part);
                    }
                }
                else if ((uint)syllable < SyllableCount)
                {
                    output.Add(Leads + syllable / (VowelCount * TrailCount));
                    output.Add(Vowels + syllable / TrailCount % VowelCount);
                    if (syllable % TrailCount != 0)
                    {
                        output.Add(Trails + syllable % TrailCount);
                    }
                }
                else
                {
                    AppendInOrder(output, codePoint);
                }
            }
            return output;
        }

        private void AppendInOrder(List<int> output, int codePoint)
        {
            int ownClass = ClassOf(codePoint);
            int index = output.Count;
            while (ownClass != 0 && index > 0 && ClassOf(output[index - 1]) > ownClass)
            {
                index--;
            }
            output.Insert(index, codePoint);
        }

        /// <summary>Composes in place and returns the new length.</summary>
        private int Compose(List<int> codePoints)
        {
            int count = 0, starter = -1, previousClass = 0;
            for (int i = 0; i < codePoints.Count; i++)
            {
                int codePoint = codePoints[i];
                int ownClass = ClassOf(codePoint);
                bool reachesStarter = starter >= 0 && (starter == count - 1 || previousClass < ownClass);
                if (reachesStarter && TryCompose(codePoints[starter], codePoint, out int composite))
                {
                    codePoints[starter] = composite;
                    continue;
                }
                if (ownClass == 0)
                {
                    starter = count;
                }
                previousClass = ownClass;
                codePoints[count++] = codePoint;
            }
            return count;
        }

        private bool TryCompose(int first, int second, out int composite)
        {
            if ((uint)(first - Leads) < LeadCount && (uint)(second - Vowels) < VowelCount)
            {
                composite = Syllables + ((first - Leads) * VowelCount + second - Vowels) * TrailCount;
                return true;
            }
            int syllable = first - Syllables;
            if ((uint)syllable < SyllableCount && syllable % TrailCount == 0
                && second > Trails && second < Trails + TrailCount)
            {
                composite = first + second - Trails;
                return true;
            }
            return composites.TryGetValue(PairKey(first, second), out composite);
        }

        private int ClassOf(int codePoint)
        {
            return codePoint >= FirstCombiningMark && classes.TryGetValue(codePoint, out int value) ? value : 0;
        }

        private static long PairKey(int first, int second) => ((long)first << 21) + second;
    }
}
