using System.Collections.Generic;

namespace Jscil.Runtime.Text
{
    /// <summary>An immutable map from code points to sequences of them, read from <see cref="UnicodeData"/>.</summary>
    internal sealed class CodePointMap
    {
        private const int PageBits = 7, PageMask = (1 << PageBits) - 1;

        private readonly int[][][] pages = new int[(Utf16.MaxCodePoint >> PageBits) + 1][][];

        /// <summary>The code points that have an entry, ascending.</summary>
        public readonly int[] Keys;

        public CodePointMap(string tableName)
        {
            int[] table = UnicodeData.Table(tableName);
            var keys = new List<int>();
            for (int i = 0, key = 0; i < table.Length;)
            {
                key += table[i++];
                var sequence = new int[table[i++]];
                for (int j = 0; j < sequence.Length; j++)
                {
                    sequence[j] = key + table[i++];
                }
                int[][] page = pages[key >> PageBits] ?? (pages[key >> PageBits] = new int[PageMask + 1][]);
                page[key & PageMask] = sequence;
                keys.Add(key);
            }
            Keys = keys.ToArray();
        }

        /// <summary>The sequence for a code point, or null if it has no entry.</summary>
        public int[] this[int codePoint] => pages[codePoint >> PageBits]?[codePoint & PageMask];
    }
}
