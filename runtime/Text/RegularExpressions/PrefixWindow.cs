using System.Runtime.CompilerServices;

namespace Jscil.Runtime.Text
{
    /// <summary>Works out which units can stand at each of the first few offsets of a match.</summary>
    internal sealed class PrefixWindow
    {
        private readonly CharFilter[] filters;
        private readonly bool unicode;
        private readonly int allOffsets;

        /// <summary>Nested repeats visit their bodies many times over, so the visits are rationed.</summary>
        private int visitsLeft = 20000;

        private PrefixWindow(int length, bool unicode)
        {
            filters = new CharFilter[length];
            allOffsets = (1 << length) - 1;
            this.unicode = unicode;
        }

        /// <summary>One filter per offset. Only the first may lie beyond the shortest match.</summary>
        public static CharFilter[] Of(RegexNode root, int length, bool unicode)
        {
            var window = new PrefixWindow(length, unicode);
            if (length > 1)
            {
                window.Visit(root, 1);
            }
            window.filters[0] = RegexSummary.Of(root, unicode).Start(CharFilter.All);
            return window.filters;
        }

        /// <summary>Takes the offsets at which a node can start, as bits, and returns those at which it can end.</summary>
        private int Visit(RegexNode node, int offsets)
        {
            if (offsets == 0)
            {
                return 0;
            }
            if (--visitsLeft < 0 || node.Kind == RegexNodeKind.Backreference)
            {
                int fromFirstOn = -(offsets & -offsets) & allOffsets;
                Allow(fromFirstOn, CharFilter.All);
                return fromFirstOn;
            }

            switch (node.Kind)
            {
                case RegexNodeKind.Character:
                    RegexSummary summary = RegexSummary.Of(node, unicode);
                    Allow(offsets, summary.Consumes);
                    if (summary.MaxLength > 1)
                    {
                        Allow(offsets << 1, CharFilter.AnyHigh);
                        offsets |= offsets << 1;
                    }
                    return (offsets << 1) & allOffsets;
                case RegexNodeKind.Sequence:
                case RegexNodeKind.Alternation:
                    return VisitChildren(node, offsets);
                case RegexNodeKind.Capture:
                    return Visit(node.Body, offsets);
                case RegexNodeKind.Repeat:
                    return VisitRepeat(node, offsets);
                default:
                    return offsets;
            }
        }

        private int VisitChildren(RegexNode node, int offsets)
        {
            RuntimeHelpers.EnsureSufficientExecutionStack();
            bool inTurn = node.Kind == RegexNodeKind.Sequence;
            int ends = inTurn ? offsets : 0;
            foreach (RegexNode child in node.Children)
            {
                ends = inTurn ? Visit(child, ends) : ends | Visit(child, offsets);
            }
            return ends;
        }

        private int VisitRepeat(RegexNode node, int offsets)
        {
            // The offsets either move out of the window or, if the body can be empty, fill it and stop changing.
            int ends = node.Min == 0 ? offsets : 0;
            for (int iterations = 1; iterations <= node.Max; iterations++)
            {
                int next = Visit(node.Body, offsets);
                if (next == offsets)
                {
                    return ends | next;
                }
                offsets = next;
                ends |= iterations >= node.Min ? offsets : 0;
            }
            return ends;
        }

        private void Allow(int offsets, CharFilter filter)
        {
            for (int i = 0; i < filters.Length; i++)
            {
                if ((offsets & (1 << i)) != 0)
                {
                    filters[i] |= filter;
                }
            }
        }
    }
}
