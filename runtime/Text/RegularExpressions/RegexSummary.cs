using System;
using System.Runtime.CompilerServices;

namespace Jscil.Runtime.Text
{
    /// <summary>What the optimiser knows about a node: how it can start when matched forwards, and how long it is.</summary>
    internal sealed class RegexSummary
    {
        /// <summary>The first units of its non-empty matches.</summary>
        public CharFilter Consumes;

        /// <summary>The units before which it can match the empty string.</summary>
        public CharFilter Passes;

        /// <summary>Bounds in code units, which saturate at <see cref="RegexNode.Unbounded"/>.</summary>
        public int MinLength, MaxLength;

        /// <summary>The units that can be next when the node is entered, given those that can be next after it.</summary>
        public CharFilter Start(CharFilter follow) => Consumes | (Passes & follow);

        public static RegexSummary Of(RegexNode node, bool unicode)
        {
            return node.Summary ?? (node.Summary = Summarize(node, unicode));
        }

        private static RegexSummary Summarize(RegexNode node, bool unicode)
        {
            switch (node.Kind)
            {
                case RegexNodeKind.Character:
                    int width = unicode ? Utf16.Width(node.Set.Last) : 1;
                    return new RegexSummary { Consumes = CharFilter.Of(node.Set), MinLength = 1, MaxLength = width };
                case RegexNodeKind.Sequence:
                    return OfSequence(node, unicode);
                case RegexNodeKind.Alternation:
                    return OfAlternation(node, unicode);
                case RegexNodeKind.Capture:
                    return Of(node.Body, unicode);
                case RegexNodeKind.Repeat:
                    return OfRepeat(node, Of(node.Body, unicode));
                case RegexNodeKind.Backreference:
                    CharFilter all = CharFilter.All;
                    return new RegexSummary { Consumes = all, Passes = all, MaxLength = RegexNode.Unbounded };
                default:
                    return new RegexSummary { Passes = AssertionPasses(node, unicode) };
            }
        }

        private static RegexSummary OfSequence(RegexNode node, bool unicode)
        {
            RuntimeHelpers.EnsureSufficientExecutionStack();
            var result = new RegexSummary { Passes = CharFilter.All };
            foreach (RegexNode child in node.Children)
            {
                RegexSummary next = Of(child, unicode);
                if (result.MinLength == 0)
                {
                    result.Consumes |= result.Passes & next.Consumes;
                    result.Passes &= next.Passes;
                }
                result.MinLength = Saturate((long)result.MinLength + next.MinLength);
                result.MaxLength = Saturate((long)result.MaxLength + next.MaxLength);
            }
            return result;
        }

        private static RegexSummary OfAlternation(RegexNode node, bool unicode)
        {
            RuntimeHelpers.EnsureSufficientExecutionStack();
            var result = new RegexSummary { MinLength = RegexNode.Unbounded };
            foreach (RegexNode child in node.Children)
            {
                RegexSummary next = Of(child, unicode);
                result.Consumes |= next.Consumes;
                result.Passes |= next.Passes;
                result.MinLength = Math.Min(result.MinLength, next.MinLength);
                result.MaxLength = Math.Max(result.MaxLength, next.MaxLength);
            }
            return result;
        }

        private static RegexSummary OfRepeat(RegexNode node, RegexSummary body)
        {
            return new RegexSummary
            {
                Consumes = body.Consumes,
                Passes = node.Min == 0 ? CharFilter.All : body.Passes,
                MinLength = Saturate((long)body.MinLength * node.Min),
                MaxLength = Saturate((long)body.MaxLength * node.Max),
            };
        }

        private static CharFilter AssertionPasses(RegexNode node, bool unicode)
        {
            switch (node.Kind)
            {
                case RegexNodeKind.InputEnd:
                    return CharFilter.EndOfInput;
                case RegexNodeKind.LineEnd:
                    return CharFilter.EndOfInput | CharFilter.Of(ClassParser.LineTerminators());
                case RegexNodeKind.Lookahead:
                    return !node.Negated ? Of(node.Body, unicode).Start(CharFilter.All)
                        : node.Body.Set != null ? CharFilter.EndOfInput | ~CharFilter.Of(node.Body.Set)
                        : CharFilter.All;
                default:
                    return CharFilter.All;
            }
        }

        private static int Saturate(long length) => (int)Math.Min(length, RegexNode.Unbounded);
    }
}
