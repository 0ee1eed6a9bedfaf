using System.Collections.Generic;

namespace Jscil.Runtime.Text
{
    internal enum RegexNodeKind
    {
        /// <summary>One character of <see cref="RegexNode.Set"/>.</summary>
        Character,
        Sequence,
        Alternation,
        Capture,
        Repeat,
        Backreference,
        Lookahead,
        Lookbehind,
        InputStart,
        InputEnd,
        LineStart,
        LineEnd,
        WordBoundary,
    }

    /// <summary>A node of a parsed pattern. The parser has already applied the flags <c>i</c>, <c>m</c> and <c>s</c>.</summary>
    internal sealed class RegexNode
    {
        /// <summary>The <see cref="Max"/> of an open-ended repeat. No string is that long.</summary>
        public const int Unbounded = int.MaxValue;

        public readonly RegexNodeKind Kind;

        public CodePointSet Set;

        /// <summary>The parts of a sequence or an alternation.</summary>
        public List<RegexNode> Children;

        /// <summary>The operand of a capture, a repeat or a lookaround.</summary>
        public RegexNode Body;

        /// <summary>The group that a capture sets or a backreference reads.</summary>
        public int Group;

        /// <summary>The groups inside a repeat or a lookaround: from the first up to, but without, the end.</summary>
        public int FirstGroup, EndGroup;

        public int Min, Max;

        public bool Lazy;

        /// <summary>Inverts a lookaround or a word boundary.</summary>
        public bool Negated;

        /// <summary>For a backreference or a word boundary.</summary>
        public bool IgnoreCase;

        /// <summary>The memo of <see cref="RegexSummary.Of"/>.</summary>
        public RegexSummary Summary;

        public RegexNode(RegexNodeKind kind)
        {
            Kind = kind;
        }

        public static RegexNode Character(CodePointSet set) => new RegexNode(RegexNodeKind.Character) { Set = set };

        public static RegexNode Sequence(List<RegexNode> terms)
        {
            return terms.Count == 1 ? terms[0] : new RegexNode(RegexNodeKind.Sequence) { Children = terms };
        }

        /// <summary>Makes an alternation, in which neighbours that are single characters become one set.</summary>
        public static RegexNode Alternation(List<RegexNode> alternatives)
        {
            var merged = new List<RegexNode>(alternatives.Count);
            foreach (RegexNode alternative in alternatives)
            {
                int last = merged.Count - 1;
                if (last >= 0 && alternative.Set != null && merged[last].Set != null)
                {
                    merged[last] = Character(merged[last].Set.Union(alternative.Set));
                }
                else
                {
                    merged.Add(alternative);
                }
            }
            return merged.Count == 1 ? merged[0] : new RegexNode(RegexNodeKind.Alternation) { Children = merged };
        }
    }
}
