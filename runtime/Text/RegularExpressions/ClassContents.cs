using System.Collections.Generic;
using System.Text;

namespace Jscil.Runtime.Text
{
    /// <summary>The members of a character class: code points and, under the <c>v</c> flag, strings.</summary>
    internal sealed class ClassContents
    {
        // Strings of any length but one. Under the i flag they are canonicalized, so that equal keys match alike.
        private Dictionary<string, int[]> strings = new Dictionary<string, int[]>();

        public CodePointSet Characters;

        /// <summary>The specification's MayContainStrings, which goes by syntax and not by the result.</summary>
        public bool MayContainStrings { get; private set; }

        public ClassContents(CodePointSet characters)
        {
            Characters = characters;
        }

        public static ClassContents FromStrings(List<int[]> sequences, PatternReader reader)
        {
            var contents = new ClassContents(null);
            var characters = new CodePointSet.Builder();
            foreach (int[] sequence in sequences)
            {
                if (sequence.Length == 1)
                {
                    characters.Add(sequence[0]);
                    continue;
                }
                var key = new StringBuilder();
                foreach (int c in sequence)
                {
                    int canonical = reader.Has(RegexFlags.IgnoreCase) ? CaseEquivalence.Canonicalize(c, true) : c;
                    key.Append((char)(canonical >> 16)).Append((char)canonical);
                }
                contents.strings[key.ToString()] = sequence;
                contents.MayContainStrings = true;
            }
            contents.Characters = reader.ApplyCase(characters.ToSet());
            return contents;
        }

        public void UnionWith(ClassContents other)
        {
            Characters = Characters.Union(other.Characters);
            MayContainStrings |= other.MayContainStrings;
            foreach (KeyValuePair<string, int[]> entry in other.strings)
            {
                strings[entry.Key] = entry.Value;
            }
        }

        public void IntersectWith(ClassContents other)
        {
            Characters = Characters.Intersect(other.Characters);
            MayContainStrings &= other.MayContainStrings;
            KeepStrings(other, true);
        }

        public void ExceptWith(ClassContents other)
        {
            Characters = Characters.Except(other.Characters);
            KeepStrings(other, false);
        }

        /// <summary>The alternation that tries longer members first.</summary>
        public RegexNode ToNode(PatternReader reader)
        {
            var sequences = new List<int[]>(strings.Values);
            sequences.Sort((a, b) => b.Length - a.Length);
            var alternatives = new List<RegexNode>();
            foreach (int[] sequence in sequences)
            {
                var terms = new List<RegexNode>(sequence.Length);
                foreach (int c in sequence)
                {
                    terms.Add(RegexNode.Character(reader.ApplyCase(CodePointSet.Of(c))));
                }
                alternatives.Add(RegexNode.Sequence(terms));
            }
            alternatives.Insert(alternatives.Count - (strings.ContainsKey("") ? 1 : 0), RegexNode.Character(Characters));
            return RegexNode.Alternation(alternatives);
        }

        private void KeepStrings(ClassContents other, bool shared)
        {
            var kept = new Dictionary<string, int[]>();
            foreach (KeyValuePair<string, int[]> entry in strings)
            {
                if (other.strings.ContainsKey(entry.Key) == shared)
                {
                    kept[entry.Key] = entry.Value;
                }
            }
            strings = kept;
        }
    }
}
