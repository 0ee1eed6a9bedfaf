using System.Collections.Generic;

namespace Jscil.Runtime.Text
{
    /// <summary>Unicode properties by the exact names that ECMA-262 allows.</summary>
    internal static class UnicodeProperties
    {
        private static readonly Dictionary<string, CodePointSet> Loaded = new Dictionary<string, CodePointSet>();

        /// <summary>A binary property such as <c>ID_Start</c>, or null if there is no such property.</summary>
        public static CodePointSet Binary(string name) => Load("binary/" + name);

        /// <summary>The set for <c>\p{name}</c>, or null.</summary>
        public static CodePointSet Find(string name) => Load("gc/" + name) ?? Binary(name);

        /// <summary>The set for <c>\p{name=value}</c>, or null.</summary>
        public static CodePointSet Find(string name, string value)
        {
            if (name == "General_Category" || name == "gc")
            {
                return Load("gc/" + value);
            }
            if (name == "Script" || name == "sc")
            {
                return Load("sc/" + value);
            }
            return name == "Script_Extensions" || name == "scx" ? Load("scx/" + value) : null;
        }

        /// <summary>The sequences of a property of strings, or null if there is no such property.</summary>
        public static List<int[]> FindStrings(string name)
        {
            var sequences = new List<int[]>();
            if (name != "RGI_Emoji")
            {
                return AddStrings(name, sequences) ? sequences : null;
            }
            AddStrings("Basic_Emoji", sequences);
            AddStrings("Emoji_Keycap_Sequence", sequences);
            AddStrings("RGI_Emoji_Flag_Sequence", sequences);
            AddStrings("RGI_Emoji_Modifier_Sequence", sequences);
            AddStrings("RGI_Emoji_Tag_Sequence", sequences);
            AddStrings("RGI_Emoji_ZWJ_Sequence", sequences);
            return sequences;
        }

        private static bool AddStrings(string name, List<int[]> sequences)
        {
            int[] table = UnicodeData.Find("strings/" + name);
            if (table == null)
            {
                return false;
            }
            var previous = new int[0];
            for (int i = 0; i < table.Length;)
            {
                var sequence = new int[table[i++]];
                for (int j = 0; j < sequence.Length; j++)
                {
                    sequence[j] = table[i++] + (j < previous.Length ? previous[j] : 0);
                }
                sequences.Add(previous = sequence);
            }
            return true;
        }

        private static CodePointSet Load(string tableName)
        {
            lock (Loaded)
            {
                if (Loaded.TryGetValue(tableName, out CodePointSet set))
                {
                    return set;
                }
                int[] boundaries = UnicodeData.Find(tableName);
                if (boundaries == null)
                {
                    return null;
                }
                for (int i = 1; i < boundaries.Length; i++)
                {
                    boundaries[i] += boundaries[i - 1];
                }
                return Loaded[tableName] = new CodePointSet(boundaries);
            }
        }
    }
}
