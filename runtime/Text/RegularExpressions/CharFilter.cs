using System;

namespace Jscil.Runtime.Text
{
    /// <summary>
    /// An over-estimate of which code units can come next: exact below 256, with one flag for all the others. The end
    /// of the input counts as unit 0, since that is what the matcher reads after the last character of a CLR string.
    /// </summary>
    internal struct CharFilter
    {
        public const int ExactUnits = 256;

        private ulong word0, word1, word2, word3;

        /// <summary>Whether units from <see cref="ExactUnits"/> up pass.</summary>
        public bool High { get; private set; }

        public static CharFilter All => ~default(CharFilter);

        public static CharFilter EndOfInput => new CharFilter { word0 = 1 };

        public static CharFilter AnyHigh => new CharFilter { High = true };

        public bool IsAll => High && (word0 & word1 & word2 & word3) == ulong.MaxValue;

        /// <summary>The units with which a member of the set can start.</summary>
        public static CharFilter Of(CodePointSet set)
        {
            var filter = new CharFilter { High = set.Last >= ExactUnits };
            int[] boundaries = set.Boundaries;
            for (int i = 0; i < boundaries.Length && boundaries[i] < ExactUnits; i += 2)
            {
                int start = boundaries[i], end = boundaries[i + 1];
                filter.word0 |= Below(end) & ~Below(start);
                filter.word1 |= Below(end - 64) & ~Below(start - 64);
                filter.word2 |= Below(end - 128) & ~Below(start - 128);
                filter.word3 |= Below(end - 192) & ~Below(start - 192);
            }
            return filter;
        }

        public static CharFilter operator |(CharFilter a, CharFilter b)
        {
            a.word0 |= b.word0;
            a.word1 |= b.word1;
            a.word2 |= b.word2;
            a.word3 |= b.word3;
            a.High |= b.High;
            return a;
        }

        public static CharFilter operator &(CharFilter a, CharFilter b)
        {
            a.word0 &= b.word0;
            a.word1 &= b.word1;
            a.word2 &= b.word2;
            a.word3 &= b.word3;
            a.High &= b.High;
            return a;
        }

        /// <summary>Inverts the exact part. The high units still pass, as some of them may have been left out.</summary>
        public static CharFilter operator ~(CharFilter a)
        {
            return new CharFilter { word0 = ~a.word0, word1 = ~a.word1, word2 = ~a.word2, word3 = ~a.word3, High = true };
        }

        public bool Overlaps(CharFilter other)
        {
            CharFilter both = this & other;
            return both.High || (both.word0 | both.word1 | both.word2 | both.word3) != 0;
        }

        /// <summary>The bits of units <c>32 * index</c> and up.</summary>
        public int Bits(int index)
        {
            ulong word = index < 2 ? word0 : index < 4 ? word1 : index < 6 ? word2 : word3;
            return (int)(word >> (32 * (index & 1)));
        }

        /// <summary>The lowest exact unit that passes from <paramref name="unit"/> on, or -1.</summary>
        public int Next(int unit)
        {
            for (; unit < ExactUnits; unit = (unit | 31) + 1)
            {
                for (uint bits = (uint)Bits(unit >> 5) >> unit; bits != 0; bits >>= 1, unit++)
                {
                    if ((bits & 1) != 0)
                    {
                        return unit;
                    }
                }
            }
            return -1;
        }

        private static ulong Below(int bit) => bit >= 64 ? ulong.MaxValue : (1UL << Math.Max(bit, 0)) - 1;
    }
}
