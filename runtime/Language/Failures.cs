using System.ComponentModel;

namespace Jscil.Runtime.CompilerServices
{
    /// <summary>Errors that the compiler can tell a piece of code will throw.</summary>
    [EditorBrowsable(EditorBrowsableState.Never)]
    public static class Failures
    {
        /// <summary>Throws a <c>TypeError</c>.</summary>
        public static void ThrowTypeError(JsValue message) => throw Errors.Type(message.AsString.Text);

        /// <summary>Throws a <c>ReferenceError</c>.</summary>
        public static void ThrowReferenceError(JsValue message) => throw Errors.Reference(message.AsString.Text);

        /// <summary>Throws a <c>SyntaxError</c>.</summary>
        public static void ThrowSyntaxError(JsValue message) => throw Errors.Syntax(message.AsString.Text);

        /// <summary>Throws because an object pattern was given a nullish value. Either text may be empty.</summary>
        public static void ThrowNotDestructurable(JsValue value, JsValue description, JsValue firstProperty)
        {
            string source = description.IsTruthy ? description.AsString.Text : DescribeWithType(value);
            string property = firstProperty.IsTruthy ? "property '" + firstProperty.Cell + "' of " : "";
            throw Errors.Type(
                "Cannot destructure " + property + "'" + source + "' as it is " + Errors.Describe(value) + ".");
        }

        /// <summary>The error for a value with no iterator. The description of its source may be empty.</summary>
        internal static JsException NotIterable(JsValue value, JsValue description, string adjective)
        {
            const string Call = "(...)";
            string source = description.AsString.Text;
            if (source.Length == 0)
            {
                return NotIterable(value);
            }
            if (source.EndsWith(Call, System.StringComparison.Ordinal))
            {
                source = source.Substring(0, source.Length - Call.Length) + " is not a function or its return value";
            }
            return Errors.Type(source + " is not " + adjective);
        }

        /// <summary>The same where there is no source to quote, as for the argument of a built-in.</summary>
        internal static JsException NotIterable(JsValue value) =>
            Errors.Type(DescribeWithType(value) + " is not iterable (cannot read property Symbol(Symbol.iterator))");

        /// <summary>How Node names a value that has no source text to quote.</summary>
        private static string DescribeWithType(JsValue value)
        {
            string type = Operators.TypeOf(value).ToString();
            return value.IsString ? type + " \"" + value.Cell + "\""
                : value.IsNull || value.IsNumber || value.IsBoolean ? type + " " + Errors.Describe(value)
                : type;
        }
    }
}
