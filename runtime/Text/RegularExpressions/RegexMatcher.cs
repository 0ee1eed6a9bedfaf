using System;
using System.Runtime.CompilerServices;

namespace Jscil.Runtime.Text
{
    /// <summary>
    /// Searches strings for patterns. It owns the working memory, so a match allocates nothing, and only one thread may
    /// use it at a time.
    /// </summary>
    internal sealed unsafe class RegexMatcher
    {
        private const int InitialStackSize = 1 << 10, RetainedStackSize = 1 << 18, MaxStackSize = 1 << 26;

        private readonly RegexInterpreter interpreter;
        private int[] stack = new int[InitialStackSize];

        // A match works in one bank of registers while the other keeps the last success.
        private int[] evenRegisters = new int[32], oddRegisters = new int[32];
        private bool oddIsResult;

        /// <param name="poll">Called now and then during a long match, which it may end by throwing.</param>
        public RegexMatcher(Action poll)
        {
            interpreter = new RegexInterpreter(poll);
        }

        /// <summary>
        /// The start and end of each group of the last successful match, with -1 for a group that took no part.
        /// The array is reused, so read it before matching again.
        /// </summary>
        public int[] Captures => oddIsResult ? oddRegisters : evenRegisters;

        /// <summary>Finds the first match from <paramref name="start"/> on or, if sticky, exactly there.</summary>
        /// <remarks>The subject is the input from <paramref name="origin"/> on, and positions count from there.</remarks>
        /// <exception cref="InsufficientExecutionStackException">There is too much to backtrack to.</exception>
        public bool Match(RegexProgram program, string input, int origin, int start, bool sticky)
        {
            start += origin;
            StartScanner scanner = program.Scanner;
            if (program.Unicode && SplitsPair(input, origin, start))
            {
                start--;
            }
            bool onePosition = sticky | scanner.Anchored;
            if (input.Length - start < scanner.MinLength
                || (onePosition && !scanner.CanStartWith(start < input.Length ? input[start] : 0)))
            {
                return false;
            }

            fixed (char* text = input)
            {
                start = onePosition ? start : scanner.First(input, text, origin, start);
                return start >= 0 && Search(program, input, text, origin, start, onePosition);
            }
        }

        private bool Search(RegexProgram program, string input, char* text, int origin, int start, bool onePosition)
        {
            if (program.RegisterCount > (oddIsResult ? evenRegisters : oddRegisters).Length)
            {
                GrowRegisters(program.RegisterCount);
            }

            int end;
            fixed (int* code = &program.Code[0], registers = &(oddIsResult ? evenRegisters : oddRegisters)[0])
            {
                // A failed attempt undoes its own captures, so they need clearing only once.
                ClearCaptures(program, registers);
                while (true)
                {
                    fixed (int* bottom = &stack[0])
                    {
                        int* limit = bottom + (stack.Length - program.StackReserve - 1);
                        end = program.Unicode && SplitsPair(input, origin, start) ? RegexInterpreter.NoMatch
                            : limit <= bottom ? RegexInterpreter.StackFull
                            : interpreter.Run(
                                program, code, text + origin, input.Length - origin, start - origin, registers, bottom, limit);
                    }
                    if (end == RegexInterpreter.StackFull)
                    {
                        // Starting over with four times the room costs a constant factor, and keeps growth out of Run.
                        GrowStack();
                        ClearCaptures(program, registers);
                    }
                    else if (end >= 0 || onePosition || (start = program.Scanner.Next(input, text, origin, start)) < 0)
                    {
                        break;
                    }
                }
                registers[0] = start - origin;
                registers[1] = end;
            }

            if (stack.Length > RetainedStackSize)
            {
                stack = new int[InitialStackSize];
            }
            oddIsResult ^= end >= 0;
            return end >= 0;
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        private static void ClearCaptures(RegexProgram program, int* registers)
        {
            for (int i = program.CaptureRegisters - 2; i > 0; i -= 2)
            {
                *(long*)(registers + i) = -1;
            }
        }

        private static bool SplitsPair(string input, int origin, int index)
        {
            return index > origin && index < input.Length && Utf16.IsTrail(input[index]) && Utf16.IsLead(input[index - 1]);
        }

        private void GrowRegisters(int count)
        {
            if (oddIsResult)
            {
                evenRegisters = new int[count];
            }
            else
            {
                oddRegisters = new int[count];
            }
        }

        private void GrowStack()
        {
            if (stack.Length >= MaxStackSize)
            {
                stack = new int[InitialStackSize];
                throw new InsufficientExecutionStackException();
            }
            stack = new int[stack.Length * 4];
        }
    }
}
