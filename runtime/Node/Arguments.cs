using System;
using Jscil.Runtime.Modules;

namespace Jscil.Runtime.Node
{
    /// <summary>Checks the arguments of Node's functions, with Node's errors.</summary>
    internal static class Arguments
    {
        internal static string Text(JsValue value, string parameter) =>
            value.AsString?.Text ?? throw NodeErrors.ArgumentType(parameter, "of type string", value);

        internal static JsFunction Function(JsValue value, string parameter) =>
            value.AsFunction ?? throw NodeErrors.ArgumentType(parameter, "of type function", value);

        internal static JsObject Object(JsValue value, string parameter) =>
            value.AsObject ?? throw NodeErrors.ArgumentType(parameter, "of type object", value);

        /// <summary>A whole number within limits, which are both allowed.</summary>
        internal static long Integer(JsValue value, string parameter, double least, double most)
        {
            double number = value.IsNumber ? value.Number : throw NodeErrors.ArgumentType(parameter, "of type number", value);
            if (Math.Floor(number) != number)
            {
                throw NodeErrors.OutOfRange(parameter, "an integer", value);
            }
            return number >= least && number <= most
                ? (long)number
                : throw NodeErrors.OutOfRange(
                    parameter, ">= " + Errors.Describe(least) + " && <= " + Errors.Describe(most), value);
        }

        /// <summary>A property of an options object, or <c>undefined</c> if there is no such object.</summary>
        internal static JsValue Option(JsValue options, string name) => options.AsObject?.Get(name) ?? JsValue.Undefined;

        /// <summary>A path, given as one, or as a <c>file:</c> URL in a string or in an object's <c>href</c>.</summary>
        internal static string PathOrUrl(JsValue value, string parameter)
        {
            string text = (value.AsString ?? Option(value, "href").AsString)?.Text
                ?? throw NodeErrors.ArgumentType(parameter, "of type string or an instance of Buffer or URL", value);
            string path = FileUrl.ToPath(text);
            return path == null ? text : SlashPath.ToNative(path);
        }
    }
}
