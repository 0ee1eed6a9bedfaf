namespace Jscil.Runtime.Text
{
    /// <summary>
    /// The matcher's instructions. Each is followed by its operands, which are listed first below.
    /// A <i>target</i> is an index into the code. A <i>set</i> or a <i>filter</i> is a bitmap of the units below 256
    /// and then one word for the rest (see <see cref="RegexOperands"/>); a set is exact, and a filter may let too much
    /// pass. An instruction that does not match backtracks.
    /// </summary>
    internal enum RegexOp
    {
        Accept,

        /// <summary>unit: matches that unit, which is not 0.</summary>
        Unit,

        /// <summary>count, units: each word has a unit, and above it bits to set in the input before comparing.</summary>
        Literal,

        /// <summary>set: matches one unit.</summary>
        Set,

        /// <summary>set: matches one code point.</summary>
        WideSet,

        /// <summary>set: matches the character before the position and moves back over it.</summary>
        SetBehind,

        /// <summary>min, max, set: takes as many units as it can, and never gives any back.</summary>
        Span,

        /// <summary>min, max, set: takes as many units as it can. <see cref="GreedyRetry"/> follows.</summary>
        Greedy,

        /// <summary>min, max, set: the same for any number of code points.</summary>
        WideGreedy,

        /// <summary>filter: gives units back until the filter passes. One stack entry serves the whole run.</summary>
        GreedyRetry,

        /// <summary>min, max, set: takes the minimum. <see cref="LazyRetry"/> follows.</summary>
        Lazy,

        /// <summary>filter: takes more units until the filter passes.</summary>
        LazyRetry,

        /// <summary>target.</summary>
        Jump,

        /// <summary>target: jumps backwards. This is the one place that checks for room on the stack.</summary>
        Loop,

        /// <summary>target: goes on, and resumes at the target on failure.</summary>
        Fork,

        /// <summary>target, filter: jumps unless the filter passes.</summary>
        Test,

        /// <summary>target, fork target, filter: jumps unless the filter passes, and forks if it does.</summary>
        TestFork,

        /// <summary>128 targets: jumps by the next unit if it is ASCII.</summary>
        Switch,

        /// <summary>register: stores the position, undoably.</summary>
        Save,

        /// <summary>register: stores the position where every path to a match will store it again.</summary>
        SaveFinal,

        /// <summary>first register, end register: unsets captures, undoably.</summary>
        Clear,

        /// <summary>register: zeroes a counter, undoably.</summary>
        ResetCounter,

        /// <summary>register: adds one to a counter, undoably.</summary>
        Count,

        /// <summary>register, min, max, target below min, target at max.</summary>
        CheckCount,

        /// <summary>position register, counter register, min: rejects an optional iteration that took nothing.</summary>
        CheckProgress,

        /// <summary>register: stores the position there and the stack's height in the next.</summary>
        LookBegin,

        /// <summary>register: restores both, which drops the choices made inside the lookaround.</summary>
        LookAccept,

        /// <summary>register: restores the stack's height and fails.</summary>
        LookReject,

        /// <summary>expected, set: whether the next unit is in the set must be as expected (0 or 1).</summary>
        Peek,

        InputStart,
        InputEnd,
        LineStart,
        LineEnd,

        /// <summary>expected, whether the two letters that fold into ASCII are word characters.</summary>
        WordBoundary,

        /// <summary>register, ignore case, backwards.</summary>
        Backreference,
    }

    /// <summary>The layout of the operands of <see cref="RegexOp"/>.</summary>
    internal static class RegexOperands
    {
        /// <summary>The size of a set or a filter, and the index of its last word.</summary>
        public const int SetSize = 9, High = 8;

        /// <summary>Values of the last word. In a set, any lower value is the complement of an index of a full set.</summary>
        public const int NoHigh = 0, AllHigh = 1;

        /// <summary>In a filter: all high units pass, but not between the halves of a surrogate pair.</summary>
        public const int WholeCodePoints = 2;

        /// <summary>The size of a loop instruction over a set.</summary>
        public const int RunSize = 3 + SetSize;

        public const int SwitchSize = 128;
    }
}
