using System;

namespace Jscil.Runtime.Text
{
    /// <summary>An immutable set of code points.</summary>
    internal sealed class CodePointSet
    {
        private const int Limit = Utf16.MaxCodePoint + 1;

        // Bit (2 * inLeft + inRight) says whether a code point is in the result of a Combine.
        private const int Either = 0xE, Both = 0x8, OnlyLeft = 0x4;

        /// <summary>
        /// Ascending boundaries: each even one starts a range, and the next is one past its end. Never written.
        /// </summary>
        public readonly int[] Boundaries;

        public CodePointSet(params int[] boundaries)
        {
            Boundaries = boundaries;
        }

        public static CodePointSet Of(int codePoint) => new CodePointSet(codePoint, codePoint + 1);

        public static CodePointSet Range(int first, int last) => new CodePointSet(first, last + 1);

        public bool IsEmpty => Boundaries.Length == 0;

        /// <summary>The highest member, or -1.</summary>
        public int Last => IsEmpty ? -1 : Boundaries[Boundaries.Length - 1] - 1;

        /// <summary>The only member, or -1 if there is not exactly one.</summary>
        public int Single => Boundaries.Length == 2 && Boundaries[0] == Last ? Last : -1;

        public bool Contains(int codePoint) => (Rank(codePoint) & 1) != 0;

        public bool ContainsAll(int first, int last) => Contains(first) && Rank(first) == Rank(last);

        public bool ContainsAny(int first, int last) => Contains(first) || Rank(first) != Rank(last);

        public CodePointSet Union(CodePointSet other) => IsEmpty ? other : Combine(other, Either);

        public CodePointSet Intersect(CodePointSet other) => Combine(other, Both);

        public CodePointSet Except(CodePointSet other) => Combine(other, OnlyLeft);

        public CodePointSet Complement() => new CodePointSet(0, Limit).Except(this);

        /// <summary>The number of boundaries at or below a code point.</summary>
        private int Rank(int codePoint)
        {
            int low = 0, high = Boundaries.Length;
            while (low < high)
            {
                int middle = (low + high) >> 1;
                if (Boundaries[middle] <= codePoint)
                {
                    low = middle + 1;
                }
                else
                {
                    high = middle;
                }
            }
            return low;
        }

        private CodePointSet Combine(CodePointSet other, int truthTable)
        {
            int[] left = Boundaries, right = other.Boundaries;
            var result = new int[left.Length + right.Length];
            int count = 0;
            for (int i = 0, j = 0; i < left.Length || j < right.Length;)
            {
                int a = i < left.Length ? left[i] : int.MaxValue;
                int b = j < right.Length ? right[j] : int.MaxValue;
                i += a <= b ? 1 : 0;
                j += b <= a ? 1 : 0;
                if (((truthTable >> (2 * (i & 1) + (j & 1))) & 1) != (count & 1))
                {
                    result[count++] = Math.Min(a, b);
                }
            }
            return new CodePointSet(Prefix(result, count));
        }

        private static int[] Prefix(int[] values, int count)
        {
            var prefix = new int[count];
            Array.Copy(values, prefix, count);
            return prefix;
        }

        /// <summary>Collects ranges in any order; ascending order is the quickest.</summary>
        internal sealed class Builder
        {
            private int[] boundaries = new int[16];
            private int count;

            public void Add(int codePoint) => Add(codePoint, codePoint);

            public void Add(int first, int last)
            {
                // The ranges in [from, to) touch the new one and merge with it.
                int start = first, end = last + 1, to = count;
                while (to > 0 && boundaries[to - 2] > end)
                {
                    to -= 2;
                }
                int from = to;
                for (; from > 0 && boundaries[from - 1] >= start; from -= 2)
                {
                    start = Math.Min(start, boundaries[from - 2]);
                    end = Math.Max(end, boundaries[from - 1]);
                }

                int[] old = boundaries;
                if (count == old.Length)
                {
                    boundaries = new int[count * 2];
                    Array.Copy(old, boundaries, from);
                }
                Array.Copy(old, to, boundaries, from + 2, count - to);
                boundaries[from] = start;
                boundaries[from + 1] = end;
                count += 2 - (to - from);
            }

            public CodePointSet ToSet() => new CodePointSet(Prefix(boundaries, count));
        }
    }
}
