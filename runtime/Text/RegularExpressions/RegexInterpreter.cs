using System;
using System.Runtime.CompilerServices;
using static Jscil.Runtime.Text.RegexOperands;

namespace Jscil.Runtime.Text
{
    /// <summary>
    /// Tries a program at one position, by backtracking over an explicit stack. The top word of an entry says what it is:
    /// <code>
    /// old value, ~register        undo a store
    /// position, address           resume a choice
    /// bound, position, address    resume a run, whose retry instruction pops the bound
    /// </code>
    /// The text must be a pinned string. Its terminating zero is read in place of checking for the end.
    /// </summary>
    internal sealed unsafe class RegexInterpreter
    {
        public const int NoMatch = -1, StackFull = -2;

        private const int FailuresPerPoll = 2048;

        private readonly Action poll;
        private int failuresUntilPoll = FailuresPerPoll;

        public RegexInterpreter(Action poll)
        {
            this.poll = poll;
        }

        /// <summary>Returns where the match ends, <see cref="NoMatch"/> or <see cref="StackFull"/>.</summary>
        public int Run(RegexProgram program, int* code, char* text, int length, int position, int* registers, int* bottom, int* limit)
        {
            // One method holds every instruction, so that the machine's state stays in processor registers.
            int* pc = code, top = bottom;
            int bound;
            while (true)
            {
                switch ((RegexOp)(*pc))
                {
                    case RegexOp.Accept:
                        return position;

                    case RegexOp.Unit:
                        if (text[position] != pc[1])
                        {
                            break;
                        }
                        position++;
                        pc += 2;
                        continue;

                    case RegexOp.Literal:
                        for (bound = position + pc[1], pc += 2; position < bound; position++, pc++)
                        {
                            if ((text[position] | (*pc >> 16)) != (char)*pc)
                            {
                                goto Fail;
                            }
                        }
                        continue;

                    case RegexOp.Set:
                        if (position == length || !InSet(program, pc + 1, text[position]))
                        {
                            break;
                        }
                        position++;
                        pc += 1 + SetSize;
                        continue;

                    case RegexOp.WideSet:
                        position = StepWide(program, pc + 1, text, length, position);
                        pc += 1 + SetSize;
                        goto FailIfNegative;

                    case RegexOp.SetBehind:
                        position = StepBack(program, pc + 1, text, position);
                        pc += 1 + SetSize;
                        goto FailIfNegative;

                    case RegexOp.Span:
                        bound = position;
                        position = SkipMembers(program, pc + 3, text, position, RunLimit(pc, position, length));
                        if (position - bound < pc[1])
                        {
                            break;
                        }
                        pc += RunSize;
                        continue;

                    case RegexOp.Greedy:
                        bound = position;
                        position = SkipMembers(program, pc + 3, text, position, RunLimit(pc, position, length));
                        goto EndGreedy;

                    case RegexOp.WideGreedy:
                        bound = position;
                        position = SkipWideMembers(program, pc + 3, text, length, position);
                    EndGreedy:
                        if (position - bound < pc[1])
                        {
                            break;
                        }
                        bound += pc[1];
                        pc += RunSize;
                        goto Retreat;

                    case RegexOp.GreedyRetry:
                        bound = *--top;
                        position--;
                    Retreat:
                        for (; !CanStopAt(pc + 1, text, position); position--)
                        {
                            if (position == bound)
                            {
                                goto Fail;
                            }
                        }
                        goto EndRun;

                    case RegexOp.Lazy:
                        if (length - position < pc[1])
                        {
                            break;
                        }
                        bound = RunLimit(pc, position, length);
                        for (int end = position + pc[1]; position < end; position++)
                        {
                            if (!InSet(program, pc + 3, text[position]))
                            {
                                goto Fail;
                            }
                        }
                        pc += RunSize;
                        goto Advance;

                    case RegexOp.LazyRetry:
                        bound = *--top;
                        if (!InSet(program, pc - SetSize, text[position++]))
                        {
                            break;
                        }
                    Advance:
                        for (; !CanStopAt(pc + 1, text, position); position++)
                        {
                            if (position == bound || !InSet(program, pc - SetSize, text[position]))
                            {
                                goto Fail;
                            }
                        }
                    EndRun:
                        if (position != bound)
                        {
                            *top = bound;
                            top = Push(top + 1, position, (int)(pc - code));
                        }
                        pc += 1 + SetSize;
                        continue;

                    case RegexOp.Jump:
                        pc = code + pc[1];
                        continue;

                    case RegexOp.Loop:
                        if (top >= limit)
                        {
                            return StackFull;
                        }
                        pc = code + pc[1];
                        continue;

                    case RegexOp.Fork:
                        top = Push(top, position, pc[1]);
                        pc += 2;
                        continue;

                    case RegexOp.Test:
                        pc = Passes(pc + 2, text[position]) ? pc + (2 + SetSize) : code + pc[1];
                        continue;

                    case RegexOp.TestFork:
                        if (!Passes(pc + 3, text[position]))
                        {
                            pc = code + pc[1];
                            continue;
                        }
                        top = Push(top, position, pc[2]);
                        pc += 3 + SetSize;
                        continue;

                    case RegexOp.Switch:
                        pc = text[position] < SwitchSize ? code + pc[1 + text[position]] : pc + (1 + SwitchSize);
                        continue;

                    case RegexOp.Save:
                        top = Store(top, registers, pc[1], position);
                        pc += 2;
                        continue;

                    case RegexOp.SaveFinal:
                        registers[pc[1]] = position;
                        pc += 2;
                        continue;

                    case RegexOp.Clear:
                        for (int register = pc[1]; register < pc[2]; register++)
                        {
                            top = Store(top, registers, register, -1);
                        }
                        pc += 3;
                        continue;

                    case RegexOp.ResetCounter:
                        top = Store(top, registers, pc[1], 0);
                        pc += 2;
                        continue;

                    case RegexOp.Count:
                        top = Store(top, registers, pc[1], registers[pc[1]] + 1);
                        pc += 2;
                        continue;

                    case RegexOp.CheckCount:
                        bound = registers[pc[1]];
                        pc = bound < pc[2] ? code + pc[4] : bound >= pc[3] ? code + pc[5] : pc + 6;
                        continue;

                    case RegexOp.CheckProgress:
                        if (position == registers[pc[1]] && (pc[3] == 0 || registers[pc[2]] >= pc[3]))
                        {
                            break;
                        }
                        pc += 4;
                        continue;

                    case RegexOp.LookBegin:
                        registers[pc[1]] = position;
                        registers[pc[1] + 1] = (int)(top - bottom);
                        pc += 2;
                        continue;

                    case RegexOp.LookAccept:
                        position = registers[pc[1]];
                        top = bottom + registers[pc[1] + 1];
                        pc += 2;
                        continue;

                    case RegexOp.LookReject:
                        top = bottom + registers[pc[1] + 1];
                        break;

                    case RegexOp.Peek:
                        if ((position < length && InSet(program, pc + 2, text[position])) != (pc[1] != 0))
                        {
                            break;
                        }
                        pc += 2 + SetSize;
                        continue;

                    case RegexOp.InputStart:
                        if (position != 0)
                        {
                            break;
                        }
                        pc++;
                        continue;

                    case RegexOp.InputEnd:
                        if (position != length)
                        {
                            break;
                        }
                        pc++;
                        continue;

                    case RegexOp.LineStart:
                        if (position != 0 && !Utf16.IsLineTerminator(text[position - 1]))
                        {
                            break;
                        }
                        pc++;
                        continue;

                    case RegexOp.LineEnd:
                        if (position != length && !Utf16.IsLineTerminator(text[position]))
                        {
                            break;
                        }
                        pc++;
                        continue;

                    case RegexOp.WordBoundary:
                        if ((WordBit(text[position], pc) ^ (position > 0 ? WordBit(text[position - 1], pc) : 0)) != pc[1])
                        {
                            break;
                        }
                        pc += 3;
                        continue;

                    case RegexOp.Backreference:
                        position = StepOverCapture(program, pc, registers, text, length, position);
                        pc += 4;
                    FailIfNegative:
                        if (position < 0)
                        {
                            break;
                        }
                        continue;
                }

            Fail:
                if (--failuresUntilPoll == 0)
                {
                    Poll();
                }
                for (; top != bottom && top[-1] < 0; top -= 2)
                {
                    registers[~top[-1]] = top[-2];
                }
                if (top == bottom)
                {
                    return NoMatch;
                }
                top -= 2;
                position = top[0];
                pc = code + top[1];
            }
        }

        [MethodImpl(MethodImplOptions.NoInlining)]
        private void Poll()
        {
            failuresUntilPoll = FailuresPerPoll;
            poll();
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        private static int* Push(int* top, int value, int tag)
        {
            top[0] = value;
            top[1] = tag;
            return top + 2;
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        private static int* Store(int* top, int* registers, int register, int value)
        {
            top = Push(top, registers[register], ~register);
            registers[register] = value;
            return top;
        }

        /// <summary>How far the run instruction at <paramref name="pc"/> may go.</summary>
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        private static int RunLimit(int* pc, int position, int length) => pc[2] < length - position ? position + pc[2] : length;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        private static bool InBitmap(int* bitmap, uint unit) => ((bitmap[unit >> 5] >> (int)unit) & 1) != 0;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        private static bool InSet(RegexProgram program, int* set, uint c)
        {
            return c < CharFilter.ExactUnits ? InBitmap(set, c) : InHighSet(program, set[High], c);
        }

        [MethodImpl(MethodImplOptions.NoInlining)]
        private static bool InHighSet(RegexProgram program, int high, uint c)
        {
            return high < 0 ? program.Sets[~high].Contains((int)c) : high == AllHigh;
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        private static bool Passes(int* filter, uint unit)
        {
            return unit < CharFilter.ExactUnits ? InBitmap(filter, unit) : filter[High] != NoHigh;
        }

        /// <summary>Whether what follows a run could match if the run ended here.</summary>
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        private static bool CanStopAt(int* filter, char* text, int position)
        {
            uint unit = text[position];
            return unit < CharFilter.ExactUnits
                ? InBitmap(filter, unit)
                : filter[High] == AllHigh || (filter[High] == WholeCodePoints && !SplitsPair(text, position));
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        private static int SkipMembers(RegexProgram program, int* set, char* text, int position, int limit)
        {
            while (position < limit && InSet(program, set, text[position]))
            {
                position++;
            }
            return position;
        }

        /// <summary>1 for a word character and 0 for any other, for the instruction at <paramref name="pc"/>.</summary>
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        private static int WordBit(int unit, int* pc)
        {
            const ulong Digits = 0x03FF000000000000, LettersAndUnderscore = 0x07FFFFFE87FFFFFE;
            if (unit < 0x80)
            {
                return (int)((unit < 0x40 ? Digits : LettersAndUnderscore) >> unit) & 1;
            }
            return unit == CaseEquivalence.LongS || unit == CaseEquivalence.Kelvin ? pc[2] : 0;
        }

        private static bool SplitsPair(char* text, int position)
        {
            return Utf16.IsTrail(text[position]) && position > 0 && Utf16.IsLead(text[position - 1]);
        }

        private static int CharacterAt(char* text, int position, bool unicode)
        {
            char unit = text[position];
            return unicode && Utf16.IsLead(unit) && Utf16.IsTrail(text[position + 1])
                ? Utf16.Combine(unit, text[position + 1])
                : unit;
        }

        /// <summary>The position after a code point of the set, or -1.</summary>
        private static int StepWide(RegexProgram program, int* set, char* text, int length, int position)
        {
            if (position == length)
            {
                return -1;
            }
            int c = CharacterAt(text, position, true);
            return InSet(program, set, (uint)c) ? position + Utf16.Width(c) : -1;
        }

        private static int SkipWideMembers(RegexProgram program, int* set, char* text, int length, int position)
        {
            for (int next = position; next >= 0; next = StepWide(program, set, text, length, position))
            {
                position = next;
            }
            return position;
        }

        /// <summary>The position before a character of the set, or -1.</summary>
        private static int StepBack(RegexProgram program, int* set, char* text, int position)
        {
            if (position == 0)
            {
                return -1;
            }
            position -= program.Unicode && SplitsPair(text, position - 1) ? 2 : 1;
            return InSet(program, set, (uint)CharacterAt(text, position, program.Unicode)) ? position : -1;
        }

        /// <summary>The position on the other side of another copy of a group's text, or -1.</summary>
        private static int StepOverCapture(RegexProgram program, int* pc, int* registers, char* text, int length, int position)
        {
            int start = registers[pc[1]], end = registers[pc[1] + 1];
            bool ignoreCase = pc[2] != 0, backward = pc[3] != 0, unicode = program.Unicode;
            if (start < 0 || end < 0)
            {
                return position;
            }
            int count = end - start;
            if (count > (backward ? position : length - position))
            {
                return -1;
            }

            // Characters that match each other have the same width, so the two stretches stay in step.
            int copy = backward ? position - count : position;
            for (int i = 0; i < count;)
            {
                int a = CharacterAt(text, start + i, unicode), b = CharacterAt(text, copy + i, unicode);
                if (a != b && !(ignoreCase && CaseEquivalence.Canonicalize(a, unicode) == CaseEquivalence.Canonicalize(b, unicode)))
                {
                    return -1;
                }
                i += Utf16.Width(a);
            }
            position = backward ? copy : copy + count;
            return unicode && SplitsPair(text, position) ? -1 : position;
        }
    }
}
