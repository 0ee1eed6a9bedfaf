using System;

namespace Jscil.Runtime.Hosting
{
    /// <summary>A JavaScript <c>throw</c>, or a promise's rejection, that has reached the host.</summary>
    /// <remarks>If it began as an exception of the host's, that is its <see cref="Exception.InnerException"/>.</remarks>
    public sealed class ScriptException : Exception
    {
        internal ScriptException(ScriptValue value, Exception cause) : base(Errors.Describe(value.Raw), cause)
        {
            Value = value;
        }

        /// <summary>What was thrown.</summary>
        public ScriptValue Value { get; }
    }
}
