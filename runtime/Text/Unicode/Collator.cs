using System;
using System.Collections.Generic;

namespace Jscil.Runtime.Text
{
    /// <summary>The differences that a <see cref="Collator"/> heeds besides those between base letters.</summary>
    [Flags]
    internal enum CollationOptions
    {
        None = 0,
        Accents = 1,
        Case = 2,

        /// <summary>Runs of digits compare by value.</summary>
        Numeric = 4,
    }

    /// <summary>
    /// Compares text in Unicode's root collation order, which is also English's: by letters, then by accents, then
    /// by case. It has no contractions, and orders ideographs by code point.
    /// </summary>
    internal sealed class Collator
    {
        // A weight packs the three levels. Accents have no letter weight, and ignorable characters weigh nothing.
        private const int LetterShift = 32, AccentShift = 16;
        private const long LetterMask = -1L << LetterShift, AccentMask = 0xFFFFL << AccentShift, CaseMask = 0xFFFF;
        private const long Plain = (1 << AccentShift) | 1;
        private const long Expanded = 0x100;
        private const long FirstUnlisted = 0x100000;

        /// <summary>The ASCII characters that are not ignorable, in order, without the capitals.</summary>
        private const string AsciiOrder =
            "\t\n\v\f\r _-,;:!?.'\"()[]{}@*/\\&#%`^+<=>|~$0123456789abcdefghijklmnopqrstuvwxyz";

        // Immutable once built, so a race only builds one twice.
        private static volatile byte[] asciiRanks;
        private static volatile Collator shared;

        private readonly Dictionary<int, long> weights = new Dictionary<int, long>();
        private readonly CodePointMap expansions = new CodePointMap("collate/expansions");

        private Collator()
        {
            int codePoint = 0;
            long weight = 0;
            foreach (int step in UnicodeData.Table("collate/order"))
            {
                codePoint += step >> 2;
                switch (step & 3)
                {
                    case 1:
                        weight = (weight & LetterMask) + (1L << LetterShift) + Plain;
                        break;
                    case 2:
                        weight = (weight & ~CaseMask) + Plain;
                        break;
                    case 3:
                        weight++;
                        break;
                }
                weights[codePoint] = weight;
            }
        }

        /// <summary>Returns -1, 0 or 1.</summary>
        public static int Compare(string left, string right, CollationOptions options)
        {
            if ((options & CollationOptions.Numeric) == 0 && TryCompareAscii(left, right, options, out int order))
            {
                return order;
            }

            Collator collator = shared ?? (shared = new Collator());
            List<long> a = collator.Weigh(left, options), b = collator.Weigh(right, options);
            order = CompareLevel(a, b, LetterMask, LetterMask);
            if (order == 0 && (options & CollationOptions.Accents) != 0)
            {
                order = CompareLevel(a, b, AccentMask, AccentMask);
            }
            if (order == 0 && (options & CollationOptions.Case) != 0)
            {
                order = CompareLevel(a, b, CaseMask, (options & CollationOptions.Accents) != 0 ? CaseMask : LetterMask);
            }
            return order;
        }

        /// <summary>Decides without the tables, unless a control or non-ASCII character comes before the answer.</summary>
        private static bool TryCompareAscii(string left, string right, CollationOptions options, out int order)
        {
            byte[] ranks = asciiRanks ?? (asciiRanks = RankAscii());
            order = 0;
            for (int i = 0; i < left.Length || i < right.Length; i++)
            {
                int a = i >= left.Length ? -1 : left[i] < 0x80 ? ranks[left[i]] : 0;
                int b = i >= right.Length ? -1 : right[i] < 0x80 ? ranks[right[i]] : 0;
                if (a == 0 || b == 0)
                {
                    return false;
                }
                if (a != b)
                {
                    order = a < b ? -1 : 1;
                    return true;
                }
                if (order == 0 && left[i] != right[i] && (options & CollationOptions.Case) != 0)
                {
                    order = left[i] > right[i] ? -1 : 1;
                }
            }
            return true;
        }

        private static byte[] RankAscii()
        {
            var ranks = new byte[0x80];
            for (int c = 0; c < ranks.Length; c++)
            {
                ranks[c] = (byte)(AsciiOrder.IndexOf((char)(Utf16.IsAsciiLetter(c) ? c | 0x20 : c)) + 1);
            }
            return ranks;
        }

        /// <summary>Compares one level, among the weights that have a bit of <paramref name="present"/>.</summary>
        private static int CompareLevel(List<long> a, List<long> b, long level, long present)
        {
            for (int i = 0, j = 0; ; i++, j++)
            {
                while (i < a.Count && (a[i] & present) == 0)
                {
                    i++;
                }
                while (j < b.Count && (b[j] & present) == 0)
                {
                    j++;
                }
                long x = i < a.Count ? a[i] & level : -1, y = j < b.Count ? b[j] & level : -1;
                if (x != y || x < 0)
                {
                    return Math.Sign(x - y);
                }
            }
        }

        private List<long> Weigh(string text, CollationOptions options)
        {
            Normalizer normalizer = Normalizer.Shared;
            List<int> codePoints = normalizer.Decompose(text, false);
            var result = new List<long>(codePoints.Count);
            for (int i = 0; i < codePoints.Count; i++)
            {
                int codePoint = codePoints[i];
                int[] parts = normalizer.CompatibilityDecomposition(codePoint) ?? expansions[codePoint];
                if (parts != null)
                {
                    foreach (int part in parts)
                    {
                        result.Add(WeightOf(part) + Expanded);
                    }
                }
                else if ((options & CollationOptions.Numeric) != 0 && Utf16.IsAsciiDigit(codePoint))
                {
                    i = WeighNumber(codePoints, i, result) - 1;
                }
                else
                {
                    result.Add(WeightOf(codePoint));
                }
            }
            return result;
        }

        /// <summary>Weighs a run of digits as a zero, its length and its significant digits; returns its end.</summary>
        private int WeighNumber(List<int> codePoints, int start, List<long> result)
        {
            int end = start;
            while (end < codePoints.Count && Utf16.IsAsciiDigit(codePoints[end]))
            {
                end++;
            }
            while (start < end - 1 && codePoints[start] == '0')
            {
                start++;
            }
            result.Add(WeightOf('0'));
            result.Add(((long)(end - start) << LetterShift) + Plain);
            for (int i = start; i < end; i++)
            {
                result.Add(WeightOf(codePoints[i]));
            }
            return end;
        }

        private long WeightOf(int codePoint)
        {
            return weights.TryGetValue(codePoint, out long weight)
                ? weight
                : ((FirstUnlisted + codePoint) << LetterShift) + Plain;
        }
    }
}
