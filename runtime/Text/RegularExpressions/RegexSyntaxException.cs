using System;

namespace Jscil.Runtime.Text
{
    /// <summary>A pattern is not valid. The message is the reason alone, worded as Node words it.</summary>
    internal sealed class RegexSyntaxException : Exception
    {
        public RegexSyntaxException(string reason)
            : base(reason)
        {
        }
    }
}
