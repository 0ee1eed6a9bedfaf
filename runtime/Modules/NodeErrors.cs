using Jscil.Runtime.CompilerServices;

namespace Jscil.Runtime.Modules
{
    /// <summary>The errors of Node's own functions, which have a <c>code</c>.</summary>
    internal static class NodeErrors
    {
        private const int LongestQuotedString = 28;

        internal static JsException Of(ErrorKind kind, string code, string message)
        {
            JsException error = Errors.Of(kind, message);
            error.Value.AsObject.Store("code", code);
            return error;
        }

        /// <param name="expected">What follows "must be", such as "of type string".</param>
        internal static JsException ArgumentType(string parameter, string expected, JsValue received) =>
            Of(
                ErrorKind.TypeError,
                "ERR_INVALID_ARG_TYPE",
                "The " + (parameter.IndexOf(' ') < 0 ? "\"" + parameter + "\" argument" : parameter)
                + " must be " + expected + ". Received " + Describe(received));

        internal static JsException OutOfRange(string parameter, string expected, JsValue received) =>
            Of(
                ErrorKind.RangeError,
                "ERR_OUT_OF_RANGE",
                "The value of \"" + parameter + "\" is out of range. It must be " + expected + ". Received "
                + Errors.Describe(received));

        internal static JsException InvalidThis(string type) =>
            Of(ErrorKind.TypeError, "ERR_INVALID_THIS", "Value of \"this\" must be of type " + type);

        private static string Describe(JsValue value)
        {
            if (value.IsNullish)
            {
                return Errors.Describe(value);
            }
            if (value.IsCallable)
            {
                return "function " + Errors.Describe(value.AsObject.Get(Names.Name));
            }
            if (value.IsObject)
            {
                JsString name = value.AsObject.Get(Names.Constructor).AsObject?.Get(Names.Name).AsString;
                return name == null ? "[Object: null prototype] {}" : "an instance of " + name;
            }
            string text = Errors.Describe(value);
            if (value.IsString)
            {
                text = "'" + (text.Length > LongestQuotedString ? text.Substring(0, 25) + "..." : text) + "'";
            }
            return "type " + Operators.TypeOf(value) + " (" + text + (value.IsBigInt ? "n)" : ")");
        }
    }
}
