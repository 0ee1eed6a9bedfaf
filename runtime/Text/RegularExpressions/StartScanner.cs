using System;
using System.Runtime.CompilerServices;

namespace Jscil.Runtime.Text
{
    /// <summary>
    /// Finds the positions at which a match could start, far more cheaply than trying the pattern at each. It is
    /// immutable. A candidate must fit a window of filters over the first few units; the window moves by the shift-and
    /// method (Baeza-Yates and Gonnet), or by a vectorised search if one offset allows only a single unit.
    /// </summary>
    internal sealed unsafe class StartScanner
    {
        private const int MaxWindow = 8;

        /// <summary>The shortest stretch of input for which a vectorised search repays its set-up.</summary>
        private const int MinVectorSearch = 12;

        /// <summary>A rough order of the commonest characters in prose and source code, commonest last.</summary>
        private const string CommonUnits = "bvwyg,.\nfpmhudclrsnioate ";

        /// <summary>For each unit, a bit for each offset at which it can stand. The last entry is for high units.</summary>
        private readonly byte[] offsetsOfUnit = new byte[CharFilter.ExactUnits + 1];
        private readonly int windowLength;

        /// <summary>The rarest unit that has a fixed offset, and that offset; -1 if there is none.</summary>
        private readonly int keyUnit = -1, keyOffset;

        /// <summary>A unit that every match holds somewhere, or -1.</summary>
        private readonly int requiredUnit = -1;

        /// <summary>The longest match, if the pattern ends with the end of the input.</summary>
        private readonly int maxLengthBeforeEnd = RegexNode.Unbounded;

        private readonly bool startsLine;

        /// <summary>The set of an open-ended run with which the pattern starts, or null.</summary>
        private readonly CodePointSet leadingRun;

        public readonly int MinLength;

        /// <summary>Whether a match can start only at the start of the input.</summary>
        public readonly bool Anchored;

        public StartScanner(RegexNode root, bool unicode, bool hasBackreferences)
        {
            RegexSummary summary = RegexSummary.Of(root, unicode);
            MinLength = summary.MinLength;
            Anchored = IsBoundedBy(root, RegexNodeKind.InputStart, true);
            startsLine = IsBoundedBy(root, RegexNodeKind.LineStart, true);
            if (IsBoundedBy(root, RegexNodeKind.InputEnd, false))
            {
                maxLengthBeforeEnd = summary.MaxLength;
            }

            windowLength = Anchored ? 1 : Math.Max(1, Math.Min(MinLength, MaxWindow));
            CharFilter[] window = PrefixWindow.Of(root, windowLength, unicode);
            for (int offset = 0; offset < windowLength; offset++)
            {
                CharFilter filter = window[offset];
                int first = filter.Next(0);
                for (int unit = first; unit >= 0; unit = filter.Next(unit + 1))
                {
                    offsetsOfUnit[unit] |= (byte)(1 << offset);
                }
                offsetsOfUnit[CharFilter.ExactUnits] |= (byte)(filter.High ? 1 << offset : 0);
                bool isSingle = first > 0 && !filter.High && filter.Next(first + 1) < 0;
                if (isSingle && offset < MinLength && IsRarer(first, keyUnit))
                {
                    keyUnit = first;
                    keyOffset = offset;
                }
            }
            requiredUnit = keyUnit < 0 ? RequiredUnit(root) : -1;
            leadingRun = hasBackreferences ? null : LeadingRun(root, unicode);
        }

        /// <summary>Whether a match could start with the unit, which is 0 at the end of the input.</summary>
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public bool CanStartWith(int unit) => (offsetsOfUnit[Math.Min(unit, CharFilter.ExactUnits)] & 1) != 0;

        /// <summary>The first candidate from <paramref name="start"/> on, or -1. The text is the pinned input.</summary>
        public int First(string input, char* text, int origin, int start)
        {
            if (requiredUnit >= 0 && input.Length - start >= MinVectorSearch && input.IndexOf((char)requiredUnit, start) < 0)
            {
                return -1;
            }
            return Scan(input, text, origin, Math.Max(start, input.Length - maxLengthBeforeEnd));
        }

        /// <summary>The next candidate after one at which the pattern failed, or -1.</summary>
        public int Next(string input, char* text, int origin, int failed)
        {
            // If \w+@ failed at the start of a word, it has already tried every end that a later start could reach.
            while (leadingRun != null && failed < input.Length && leadingRun.Contains(text[failed]))
            {
                failed++;
            }
            return Scan(input, text, origin, failed + 1);
        }

        private int Scan(string input, char* text, int origin, int start)
        {
            int last = input.Length - MinLength;
            while (start <= last)
            {
                start = keyUnit >= 0 && last - start >= MinVectorSearch
                    ? ScanForKey(input, text, start, last)
                    : ScanWindow(text, start, last);
                if (!startsLine || start <= origin || Utf16.IsLineTerminator(text[start - 1]))
                {
                    return start;
                }
                while (start < last && !Utf16.IsLineTerminator(text[start]))
                {
                    start++;
                }
                start++;
            }
            return -1;
        }

        private int ScanForKey(string input, char* text, int start, int last)
        {
            for (; start <= last; start++)
            {
                start = input.IndexOf((char)keyUnit, start + keyOffset, last - start + 1) - keyOffset;
                if (start < 0)
                {
                    break;
                }
                int offset = 0;
                while (offset < windowLength
                    && ((offsetsOfUnit[Math.Min((int)text[start + offset], CharFilter.ExactUnits)] >> offset) & 1) != 0)
                {
                    offset++;
                }
                if (offset == windowLength)
                {
                    return start;
                }
            }
            return -1;
        }

        private int ScanWindow(char* text, int start, int last)
        {
            int lastOffset = windowLength - 1, complete = 1 << lastOffset;
            fixed (byte* offsets = &offsetsOfUnit[0])
            {
                // Bit i of the state says that the last i + 1 units fit the start of the window.
                int state = 0;
                for (char* next = text + start, end = text + last + lastOffset; next <= end; next++)
                {
                    uint unit = *next;
                    if (unit > CharFilter.ExactUnits)
                    {
                        unit = CharFilter.ExactUnits;
                    }
                    state = (2 * state + 1) & offsets[unit];
                    if (state >= complete)
                    {
                        return (int)(next - text) - lastOffset;
                    }
                }
            }
            return -1;
        }

        private static bool IsRarer(int unit, int other)
        {
            return other < 0 || CommonUnits.IndexOf((char)unit) < CommonUnits.IndexOf((char)other);
        }

        /// <summary>Whether every match starts, or ends, with that assertion.</summary>
        private static bool IsBoundedBy(RegexNode node, RegexNodeKind assertion, bool atStart)
        {
            node = Edge(node, atStart);
            if (node.Kind != RegexNodeKind.Alternation)
            {
                return node.Kind == assertion;
            }
            foreach (RegexNode alternative in node.Children)
            {
                if (!IsBoundedBy(alternative, assertion, atStart))
                {
                    return false;
                }
            }
            return true;
        }

        /// <summary>The first or last node that is neither a capture nor a sequence of others.</summary>
        private static RegexNode Edge(RegexNode node, bool atStart)
        {
            while (node.Kind == RegexNodeKind.Capture || (node.Kind == RegexNodeKind.Sequence && node.Children.Count > 0))
            {
                node = node.Body ?? node.Children[atStart ? 0 : node.Children.Count - 1];
            }
            return node;
        }

        private static CodePointSet LeadingRun(RegexNode root, bool unicode)
        {
            RegexNode first = Edge(root, true);
            CodePointSet set = first.Kind == RegexNodeKind.Repeat && first.Max == RegexNode.Unbounded ? first.Body.Set : null;
            // The run is skipped by units, which could pass over a pair that is not a member.
            return unicode && set != null && set.ContainsAny(0xD800, 0xDFFF) ? null : set;
        }

        private static int RequiredUnit(RegexNode node)
        {
            if (node.Kind == RegexNodeKind.Capture || (node.Kind == RegexNodeKind.Repeat && node.Min > 0))
            {
                return RequiredUnit(node.Body);
            }
            int rarest = node.Set != null && node.Set.Single <= char.MaxValue ? node.Set.Single : -1;
            for (int i = 0; node.Kind == RegexNodeKind.Sequence && i < node.Children.Count; i++)
            {
                int unit = RequiredUnit(node.Children[i]);
                rarest = unit >= 0 && IsRarer(unit, rarest) ? unit : rarest;
            }
            return rarest;
        }
    }
}
