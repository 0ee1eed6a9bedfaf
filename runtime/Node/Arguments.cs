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
