using System;
using System.Text;

namespace Jscil.Runtime.Text
{
    /// <summary>A valid pattern with its flags. It is compiled on its first match, and threads may share it.</summary>
    internal sealed class RegexPattern
    {
        private readonly bool hasBackreferences;
        private RegexNode tree;
        private volatile RegexProgram program;

        public readonly string Source;
        public readonly RegexFlags Flags;

        /// <summary>The number of groups, counting the whole match as group 0.</summary>
        public readonly int GroupCount;

        /// <summary>Each group's name or null; itself null if no group has a name. A name may occur twice.</summary>
        public readonly string[] GroupNames;

        /// <exception cref="RegexSyntaxException">The pattern is not valid.</exception>
        /// <exception cref="InsufficientExecutionStackException">The thread's stack is too full to parse it.</exception>
        public RegexPattern(string source, RegexFlags flags)
        {
            var parser = new RegexParser(source, flags);
            tree = parser.Parse();
            Source = source;
            Flags = flags;
            GroupCount = parser.GroupCount;
            GroupNames = parser.GroupNames;
            hasBackreferences = parser.HasBackreferences;
        }

        /// <exception cref="InsufficientExecutionStackException">The thread's stack is too full to compile it.</exception>
        public RegexProgram Program => program ?? Compile();

        public bool Has(RegexFlags flag) => (Flags & flag) != 0;

        /// <summary>EscapeRegExpPattern (ECMA-262 22.2.6.13.1): the source as it would stand between slashes.</summary>
        public string EscapedSource()
        {
            var result = new StringBuilder(Source.Length == 0 ? "(?:)" : "");
            bool inClass = false, escaped = false;
            foreach (char c in Source)
            {
                bool breaksLine = Utf16.IsLineTerminator(c);
                if (!escaped && (breaksLine || (c == '/' && !inClass)))
                {
                    result.Append('\\');
                }
                if (breaksLine)
                {
                    result.Append(c == '\n' ? "n" : c == '\r' ? "r" : c == '\u2028' ? "u2028" : "u2029");
                }
                else
                {
                    result.Append(c);
                }
                inClass = escaped ? inClass : c == '[' || (inClass && c != ']');
                escaped = !escaped && c == '\\';
            }
            return result.ToString();
        }

        private RegexProgram Compile()
        {
            // Compiling memoises in the tree, so only one thread may do it.
            lock (this)
            {
                if (program == null)
                {
                    program = RegexCompiler.Compile(tree, GroupCount, Has(RegexFlags.EitherUnicode), hasBackreferences);
                    tree = null;
                }
                return program;
            }
        }
    }
}
