using System.Collections.Generic;
using System.Runtime.CompilerServices;

namespace Jscil.Runtime.Text
{
    /// <summary>
    /// Turns a pattern's tree into a <see cref="RegexProgram"/>.
    /// <para>
    /// Every node is compiled knowing its <i>follow</i>: a filter on the unit that must come after it for the whole
    /// match to succeed. That decides most choices by one look at the input, and shows when a choice can never be
    /// worth coming back to, so that nothing is pushed for it. Lookbehinds run backwards and go without filters.
    /// </para>
    /// </summary>
    internal sealed class RegexCompiler
    {
        /// <summary>The fewest alternatives for which a jump table beats testing each.</summary>
        private const int SwitchThreshold = 4;

        // Words on the backtrack stack.
        private const int EntrySize = 2, RunEntrySize = 3;

        private readonly RegexAssembler code = new RegexAssembler();
        private readonly bool unicode, hasBackreferences;
        private int registers, stackReserve;
        private bool backward;

        /// <summary>How many enclosing constructs let a match succeed without passing through here last.</summary>
        private int optionalDepth;

        private RegexCompiler(int groupCount, bool unicode, bool hasBackreferences)
        {
            registers = 2 * groupCount;
            this.unicode = unicode;
            this.hasBackreferences = hasBackreferences;
        }

        public static RegexProgram Compile(RegexNode root, int groupCount, bool unicode, bool hasBackreferences)
        {
            var compiler = new RegexCompiler(groupCount, unicode, hasBackreferences);
            compiler.Emit(root, CharFilter.All);
            compiler.code.Op(RegexOp.Accept);
            return new RegexProgram
            {
                Code = compiler.code.Finish(),
                Sets = compiler.code.Sets(),
                CaptureRegisters = 2 * groupCount,
                RegisterCount = compiler.registers,
                StackReserve = compiler.stackReserve,
                Unicode = unicode,
                Scanner = new StartScanner(root, unicode, hasBackreferences),
            };
        }

        private void Emit(RegexNode node, CharFilter follow)
        {
            RuntimeHelpers.EnsureSufficientExecutionStack();
            switch (node.Kind)
            {
                case RegexNodeKind.Character:
                    EmitCharacter(node);
                    break;
                case RegexNodeKind.Sequence:
                    EmitSequence(node.Children, follow);
                    break;
                case RegexNodeKind.Alternation:
                    EmitAlternation(node.Children, follow, null);
                    break;
                case RegexNodeKind.Capture:
                    EmitSave(2 * node.Group + (backward ? 1 : 0));
                    Emit(node.Body, follow);
                    EmitSave(2 * node.Group + (backward ? 0 : 1));
                    break;
                case RegexNodeKind.Repeat:
                    EmitRepeat(node, follow);
                    break;
                case RegexNodeKind.Backreference:
                    code.Op(RegexOp.Backreference).Word(2 * node.Group).Flag(node.IgnoreCase).Flag(backward);
                    break;
                case RegexNodeKind.Lookahead:
                case RegexNodeKind.Lookbehind:
                    EmitLookaround(node);
                    break;
                case RegexNodeKind.InputStart:
                    code.Op(RegexOp.InputStart);
                    break;
                case RegexNodeKind.InputEnd:
                    code.Op(RegexOp.InputEnd);
                    break;
                case RegexNodeKind.LineStart:
                    code.Op(RegexOp.LineStart);
                    break;
                case RegexNodeKind.LineEnd:
                    code.Op(RegexOp.LineEnd);
                    break;
                case RegexNodeKind.WordBoundary:
                    code.Op(RegexOp.WordBoundary).Flag(!node.Negated).Flag(unicode && node.IgnoreCase);
                    break;
            }
        }

        private void EmitCharacter(RegexNode node)
        {
            int unit = LiteralWord(node);
            if (unit != 0)
            {
                EmitLiteral(new List<int> { unit });
            }
            else if (backward)
            {
                code.Op(RegexOp.SetBehind).Set(node.Set, Utf16.MaxCodePoint);
            }
            else if (IsWide(node.Set))
            {
                code.Op(RegexOp.WideSet).Set(node.Set, Utf16.MaxCodePoint);
            }
            else
            {
                code.Op(RegexOp.Set).Set(node.Set, char.MaxValue);
            }
        }

        /// <summary>The operand word for a node that is one unit or one ASCII letter in both cases; else 0.</summary>
        private int LiteralWord(RegexNode node)
        {
            if (backward || node.Set == null || IsWide(node.Set))
            {
                return 0;
            }
            int[] b = node.Set.Boundaries;
            if (b.Length == 4 && Utf16.IsAsciiLetter(b[0]) && b[1] == b[0] + 1 && b[2] == (b[0] ^ 0x20) && b[3] == b[2] + 1)
            {
                return (0x20 << 16) | b[2];
            }
            return (uint)node.Set.Single <= char.MaxValue ? node.Set.Single : 0;
        }

        private void EmitLiteral(List<int> words)
        {
            if (words.Count == 1 && words[0] <= char.MaxValue)
            {
                code.Op(RegexOp.Unit).Word(words[0]);
            }
            else if (words.Count > 0)
            {
                code.Op(RegexOp.Literal).Word(words.Count);
                foreach (int word in words)
                {
                    code.Word(word);
                }
            }
            words.Clear();
        }

        private void EmitSequence(List<RegexNode> terms, CharFilter follow)
        {
            var follows = new CharFilter[terms.Count];
            for (int i = terms.Count - 1; i >= 0; i--)
            {
                follows[i] = follow;
                follow = Start(terms[i], follow);
            }

            var literal = new List<int>();
            for (int i = 0; i < terms.Count; i++)
            {
                RegexNode term = terms[backward ? terms.Count - 1 - i : i];
                int word = LiteralWord(term);
                if (word != 0)
                {
                    literal.Add(word);
                    continue;
                }
                EmitLiteral(literal);
                Emit(term, follows[i]);
            }
            EmitLiteral(literal);
        }

        /// <param name="loopExit">
        /// The follow of the enclosing loop, if the alternation is all of its body and iterations leave no trace.
        /// </param>
        private void EmitAlternation(List<RegexNode> alternatives, CharFilter follow, CharFilter? loopExit)
        {
            int count = alternatives.Count;
            var starts = new CharFilter[count];
            var later = new CharFilter[count + 1];
            var labels = new int[count];
            for (int i = count - 1; i >= 0; i--)
            {
                starts[i] = Start(alternatives[i], follow);
                later[i] = later[i + 1] | starts[i];
                labels[i] = code.NewLabel();
            }
            if (count >= SwitchThreshold && !backward)
            {
                EmitSwitch(starts, labels);
            }

            int end = code.NewLabel();
            CharFilter earlier = default(CharFilter);
            optionalDepth++;
            for (int i = 0; i < count; i++)
            {
                code.Bind(labels[i]);
                if (i < count - 1)
                {
                    // After a failure, only an alternative that can start with the same unit is worth trying.
                    int rival = starts[i].Overlaps(later[i + 1]) ? i + 1 : -1;
                    while (rival >= 0 && !starts[i].Overlaps(starts[rival]))
                    {
                        rival++;
                    }
                    EmitChoice(starts[i], labels[i + 1], rival < 0 ? -1 : labels[rival]);
                }

                // In (?:[^"\\]|\\.)*" only the class can take its members, so one iteration may take a run of them.
                CodePointSet set = alternatives[i].Set;
                if (set != null && loopExit.HasValue && !SplitsPairs(set)
                    && !starts[i].Overlaps(earlier | later[i + 1] | loopExit.Value))
                {
                    code.Op(RegexOp.Span).Word(1).Word(RegexNode.Unbounded).Set(set, char.MaxValue);
                }
                else
                {
                    Emit(alternatives[i], follow);
                }
                earlier |= starts[i];
                if (i < count - 1)
                {
                    code.Jump(end);
                }
            }
            optionalDepth--;
            code.Bind(end);
        }

        private void EmitSwitch(CharFilter[] starts, int[] labels)
        {
            // A unit that starts no alternative goes to the last one, which then fails.
            var targets = new int[RegexOperands.SwitchSize];
            for (int i = starts.Length - 1; i >= 0; i--)
            {
                CharFilter start = i == starts.Length - 1 ? CharFilter.All : starts[i];
                for (int unit = start.Next(0); (uint)unit < targets.Length; unit = start.Next(unit + 1))
                {
                    targets[unit] = labels[i];
                }
            }
            code.Op(RegexOp.Switch);
            foreach (int target in targets)
            {
                code.Target(target);
            }
        }

        /// <summary>
        /// Goes on if the next unit passes <paramref name="start"/>, else jumps to <paramref name="otherwise"/>.
        /// A later failure resumes at <paramref name="retry"/>, unless that is -1.
        /// </summary>
        private void EmitChoice(CharFilter start, int otherwise, int retry)
        {
            stackReserve += EntrySize;
            if (retry < 0)
            {
                code.Op(RegexOp.Test).Target(otherwise).Filter(start);
            }
            else if (start.IsAll)
            {
                code.Op(RegexOp.Fork).Target(retry);
            }
            else
            {
                code.Op(RegexOp.TestFork).Target(otherwise).Target(retry).Filter(start);
            }
        }

        private void EmitRepeat(RegexNode node, CharFilter follow)
        {
            // An optional iteration that takes nothing is rejected, and more mandatory ones would change nothing.
            bool takesNothing = Summary(node.Body).MaxLength == 0;
            if (node.Max == 0 || (takesNothing && node.Min == 0))
            {
                return;
            }
            if (takesNothing || (node.Min == 1 && node.Max == 1))
            {
                Emit(node.Body, follow);
                return;
            }

            CodePointSet set = node.Body.Set;
            bool openEnded = node.Min <= 1 && node.Max == RegexNode.Unbounded;
            if (set != null && !backward && (!IsWide(set) || (openEnded && !(node.Lazy && SplitsPairs(set)))))
            {
                EmitRun(node, follow);
            }
            else
            {
                optionalDepth++;
                EmitLoop(node, follow, !openEnded && node.Max > 1);
                optionalDepth--;
            }
        }

        /// <summary>A repeat of one set, which needs no loop of instructions.</summary>
        private void EmitRun(RegexNode node, CharFilter follow)
        {
            CodePointSet set = node.Body.Set;
            bool wide = SplitsPairs(set);

            // If what follows cannot start with a member, the only place to stop is the end of the run.
            bool possessive = node.Min == node.Max || !Summary(node.Body).Consumes.Overlaps(follow);
            RegexOp op = wide ? RegexOp.WideGreedy : possessive ? RegexOp.Span : node.Lazy ? RegexOp.Lazy : RegexOp.Greedy;
            code.Op(op).Word(node.Min).Word(node.Max).Set(set, wide ? Utf16.MaxCodePoint : char.MaxValue);
            if (op != RegexOp.Span)
            {
                code.Op(op == RegexOp.Lazy ? RegexOp.LazyRetry : RegexOp.GreedyRetry).Filter(follow, IsWide(set));
                stackReserve += RunEntrySize;
            }
        }

        private void EmitLoop(RegexNode node, CharFilter follow, bool counted)
        {
            bool mayBeEmpty = Summary(node.Body).MinLength == 0;
            counted |= mayBeEmpty && node.Min > 0;
            int counter = counted ? registers++ : 0, entry = mayBeEmpty ? registers++ : 0;
            int head = code.NewLabel(), body = code.NewLabel(), exit = code.NewLabel();
            CharFilter bodyFollow = node.Max > 1 ? follow | Summary(node.Body).Consumes : follow;
            stackReserve += 3 * EntrySize;

            if (counted)
            {
                code.Op(RegexOp.ResetCounter).Word(counter).Bind(head);
                code.Op(RegexOp.CheckCount).Word(counter).Word(node.Min).Word(node.Max).Target(body).Target(exit);
            }
            else
            {
                if (node.Min == 1)
                {
                    code.Jump(body);
                }
                code.Bind(head);
            }
            EmitLoopChoice(node.Lazy, Start(node.Body, bodyFollow), follow, body, exit);

            code.Bind(body);
            if (mayBeEmpty)
            {
                code.Op(RegexOp.Save).Word(entry);
            }
            EmitIteration(node, bodyFollow, counted || node.Max == 1 ? (CharFilter?)null : follow);
            if (mayBeEmpty)
            {
                code.Op(RegexOp.CheckProgress).Word(entry).Word(counter).Word(node.Min);
            }
            if (counted)
            {
                code.Op(RegexOp.Count).Word(counter);
            }
            if (node.Max > 1)
            {
                code.Op(RegexOp.Loop).Target(head);
            }
            code.Bind(exit);
        }

        private void EmitLoopChoice(bool lazy, CharFilter start, CharFilter follow, int body, int exit)
        {
            bool ambiguous = start.Overlaps(follow);
            if (lazy && ambiguous)
            {
                EmitChoice(follow, body, body);
                code.Jump(exit);
            }
            else
            {
                EmitChoice(start, exit, ambiguous ? exit : -1);
            }
        }

        private void EmitIteration(RegexNode node, CharFilter bodyFollow, CharFilter? loopExit)
        {
            // Each iteration starts with its groups unset, but a group that is the whole body is about to be set anyway.
            int firstGroup = node.FirstGroup + (node.Body.Kind == RegexNodeKind.Capture && !hasBackreferences ? 1 : 0);
            if (node.Max > 1)
            {
                EmitClear(firstGroup, node.EndGroup);
            }
            if (node.Body.Kind == RegexNodeKind.Alternation)
            {
                EmitAlternation(node.Body.Children, bodyFollow, loopExit);
            }
            else
            {
                Emit(node.Body, bodyFollow);
            }
        }

        private void EmitLookaround(RegexNode node)
        {
            bool behind = node.Kind == RegexNodeKind.Lookbehind;
            if (!behind && node.Body.Set != null && !IsWide(node.Body.Set))
            {
                code.Op(RegexOp.Peek).Flag(!node.Negated).Set(node.Body.Set, char.MaxValue);
                return;
            }

            // Leaving drops the body's entries from the stack, so its groups get their undo entries here, below those.
            EmitClear(node.FirstGroup, node.EndGroup);
            int register = registers, end = code.NewLabel();
            registers += 2;
            code.Op(RegexOp.LookBegin).Word(register);

            bool outerDirection = backward;
            backward = behind;
            if (node.Negated)
            {
                EmitChoice(Start(node.Body, CharFilter.All), end, end);
            }
            optionalDepth++;
            Emit(node.Body, CharFilter.All);
            optionalDepth--;
            backward = outerDirection;
            code.Op(node.Negated ? RegexOp.LookReject : RegexOp.LookAccept).Word(register).Bind(end);
        }

        private void EmitSave(int register)
        {
            code.Op(optionalDepth > 0 || hasBackreferences ? RegexOp.Save : RegexOp.SaveFinal).Word(register);
            stackReserve += EntrySize;
        }

        private void EmitClear(int firstGroup, int endGroup)
        {
            if (firstGroup < endGroup)
            {
                code.Op(RegexOp.Clear).Word(2 * firstGroup).Word(2 * endGroup);
                stackReserve += 2 * (endGroup - firstGroup) * EntrySize;
            }
        }

        private RegexSummary Summary(RegexNode node) => RegexSummary.Of(node, unicode);

        private CharFilter Start(RegexNode node, CharFilter follow)
        {
            return backward ? CharFilter.All : Summary(node).Start(follow);
        }

        /// <summary>Whether surrogates must be paired up before they are looked up in the set.</summary>
        private bool IsWide(CodePointSet set) => unicode && (set.Last > char.MaxValue || set.ContainsAny(0xD800, 0xDFFF));

        /// <summary>Whether a run of members cannot be scanned by units, as it can if all surrogates belong.</summary>
        private bool SplitsPairs(CodePointSet set)
        {
            return IsWide(set) && !(set.ContainsAll(0xD800, 0xDFFF) && set.ContainsAll(0x10000, Utf16.MaxCodePoint));
        }
    }
}
