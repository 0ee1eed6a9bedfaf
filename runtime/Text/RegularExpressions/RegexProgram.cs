namespace Jscil.Runtime.Text
{
    /// <summary>A compiled pattern. It is never written after compilation, so threads may share it.</summary>
    internal sealed class RegexProgram
    {
        /// <summary>Instructions, as <see cref="RegexOp"/> describes them.</summary>
        public int[] Code;

        /// <summary>The sets that a bitmap and a flag cannot express.</summary>
        public CodePointSet[] Sets;

        /// <summary>Registers hold each group's start and end, and after those the state of loops and lookarounds.</summary>
        public int CaptureRegisters, RegisterCount;

        /// <summary>The most that the stack can grow between two <see cref="RegexOp.Loop"/> instructions.</summary>
        public int StackReserve;

        public bool Unicode;

        public StartScanner Scanner;
    }
}
