namespace Jscil.Runtime.Text
{
    /// <summary>
    /// Which characters match each other under the <c>i</c> flag (Canonicalize, ECMA-262 22.2.2.7.3). Sets are
    /// closed over case when they are parsed, so that only backreferences compare case while matching.
    /// </summary>
    internal static class CaseEquivalence
    {
        // The only characters outside ASCII that fold into it, and only in the Unicode modes.
        public const int LongS = 0x17F, Kelvin = 0x212A;

        // Immutable once built, so a race only builds one twice.
        private static volatile CodePointMap folding, legacy;

        /// <summary>A value that two characters share exactly when they match each other.</summary>
        public static int Canonicalize(int c, bool unicode)
        {
            if (c < 0x80)
            {
                return Utf16.IsAsciiLetter(c) ? c | 0x20 : c;
            }
            return Map(unicode)[c]?[0] ?? c;
        }

        /// <summary>Every character that matches a member of the set.</summary>
        public static CodePointSet Close(CodePointSet set, bool unicode)
        {
            return set.Last < 0x80 ? CloseAscii(set, unicode) : Close(set, Map(unicode));
        }

        private static CodePointSet CloseAscii(CodePointSet set, bool unicode)
        {
            var added = new CodePointSet.Builder();
            for (int i = 0; i < set.Boundaries.Length; i += 2)
            {
                for (int c = set.Boundaries[i]; c < set.Boundaries[i + 1]; c++)
                {
                    if (Utf16.IsAsciiLetter(c))
                    {
                        added.Add(c ^ 0x20);
                    }
                    if (unicode && ((c | 0x20) == 's' || (c | 0x20) == 'k'))
                    {
                        added.Add((c | 0x20) == 's' ? LongS : Kelvin);
                    }
                }
            }
            return set.Union(added.ToSet());
        }

        private static CodePointSet Close(CodePointSet set, CodePointMap map)
        {
            var added = new CodePointSet.Builder();
            foreach (int c in map.Keys)
            {
                if (set.Contains(c))
                {
                    added.Add(map[c][0]);
                }
            }
            set = set.Union(added.ToSet());
            foreach (int c in map.Keys)
            {
                if (set.Contains(map[c][0]))
                {
                    added.Add(c);
                }
            }
            return set.Union(added.ToSet());
        }

        private static CodePointMap Map(bool unicode)
        {
            return unicode
                ? folding ?? (folding = new CodePointMap("case/fold"))
                : legacy ?? (legacy = new CodePointMap("case/canonicalize"));
        }
    }
}
