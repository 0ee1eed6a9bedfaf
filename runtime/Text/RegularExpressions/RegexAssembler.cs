using System;
using System.Collections.Generic;

namespace Jscil.Runtime.Text
{
    /// <summary>Writes instructions and resolves their labels.</summary>
    internal sealed class RegexAssembler
    {
        private readonly List<int> code = new List<int>();
        private readonly List<int> labelAddresses = new List<int>();
        private readonly List<int> labelUses = new List<int>();
        private readonly List<int> jumps = new List<int>();
        private readonly List<CodePointSet> sets = new List<CodePointSet>();

        /// <summary>Writes an opcode; the calls that follow write its operands.</summary>
        public RegexAssembler Op(RegexOp op) => Word((int)op);

        public RegexAssembler Word(int value)
        {
            code.Add(value);
            return this;
        }

        public RegexAssembler Flag(bool value) => Word(value ? 1 : 0);

        public RegexAssembler Target(int label)
        {
            labelUses.Add(code.Count);
            return Word(label);
        }

        /// <summary>Writes a set whose members above <paramref name="last"/> will never be asked for.</summary>
        public void Set(CodePointSet set, int last)
        {
            int high = !set.ContainsAny(CharFilter.ExactUnits, last) ? RegexOperands.NoHigh
                : set.ContainsAll(CharFilter.ExactUnits, last) ? RegexOperands.AllHigh
                : ~sets.Count;
            if (high < 0)
            {
                sets.Add(set);
            }
            Bitmap(CharFilter.Of(set), high);
        }

        public void Filter(CharFilter filter, bool wholeCodePoints = false)
        {
            int high = wholeCodePoints ? RegexOperands.WholeCodePoints : RegexOperands.AllHigh;
            Bitmap(filter, filter.High ? high : RegexOperands.NoHigh);
        }

        public void Jump(int label)
        {
            jumps.Add(code.Count);
            Op(RegexOp.Jump).Target(label);
        }

        public int NewLabel()
        {
            labelAddresses.Add(-1);
            return labelAddresses.Count - 1;
        }

        public void Bind(int label) => labelAddresses[label] = code.Count;

        public CodePointSet[] Sets() => sets.ToArray();

        public int[] Finish()
        {
            int[] words = code.ToArray();
            foreach (int use in labelUses)
            {
                words[use] = labelAddresses[words[use]];
            }
            // A jump to a jump, or to the end, becomes what it leads to. Later ones go first, which collapses chains.
            for (int i = jumps.Count - 1; i >= 0; i--)
            {
                int target = words[jumps[i] + 1];
                var op = (RegexOp)words[target];
                if (op == RegexOp.Jump || op == RegexOp.Loop || op == RegexOp.Accept)
                {
                    Array.Copy(words, target, words, jumps[i], op == RegexOp.Accept ? 1 : 2);
                }
            }
            return words;
        }

        private void Bitmap(CharFilter filter, int high)
        {
            for (int i = 0; i < RegexOperands.High; i++)
            {
                code.Add(filter.Bits(i));
            }
            code.Add(high);
        }
    }
}
