using System;
using System.Collections.Generic;
using Jscil.Runtime.CompilerServices;

namespace Jscil.Runtime.Builtins
{
    /// <summary>The text that stands for a function, an error or a wrapped primitive, before any properties.</summary>
    internal static class Heads
    {
        private const StringComparison Ordinal = StringComparison.Ordinal;

        internal static string OfFunction(JsFunction function, ObjectName name)
        {
            if (function is ClassConstructor)
            {
                return OfClass(function, name);
            }
            FunctionKind? kind = function.Code.Info?.Kind;
            string type = kind == FunctionKind.Generator ? "GeneratorFunction"
                : kind == FunctionKind.Async ? "AsyncFunction"
                : kind == FunctionKind.AsyncGenerator ? "AsyncGeneratorFunction"
                : "Function";
            string own = PrimitiveText.Plain(function.Get(Names.Name));
            return "[" + type + (name.Constructor == null ? " (null prototype)" : "")
                + (own.Length == 0 ? " (anonymous)]" : ": " + own + "]")
                + (name.Constructor == null || name.Constructor == type ? "" : " " + name.Constructor)
                + name.TagSuffix;
        }

        internal static string OfWrapper(JsValue value, ObjectName name, InspectOptions options)
        {
            string style = Operators.TypeOf(value).ToString();
            string type = value.IsBigInt ? "BigInt" : char.ToUpperInvariant(style[0]) + style.Substring(1);
            string origin = name.Constructor == type ? "" : " (" + (name.Constructor ?? "null prototype") + ")";
            InspectOptions plain = options.Copy();
            plain.Colors = false;
            return options.Paint("[" + type + origin + ": " + PrimitiveText.Of(value, plain, 0) + "]" + name.TagSuffix, style);
        }

        /// <summary>An error's stack, in brackets if it has no frames.</summary>
        internal static string OfError(JsObject error, ObjectName name)
        {
            JsValue stack = error.Get("stack");
            string text = Retitled(Conversions.ToText(stack.IsTruthy ? stack : ErrorPrototype.Summarize(error)), error, name);
            string message = error.Get(Names.Message).AsString?.Text ?? "";
            int start = text.IndexOf(message, Ordinal);
            return text.IndexOf("\n    at", start < 0 ? 0 : start + message.Length, Ordinal) < 0 ? "[" + text + "]" : text;
        }

        /// <summary>Leaves out the keys that an error's text has covered, and adds those of its inner errors.</summary>
        internal static void AdjustErrorKeys(JsObject error, string text, List<PropertyKey> keys, bool hidden)
        {
            foreach (string covered in hidden ? new string[0] : new[] { "name", "message", "stack" })
            {
                int index = InspectedKeys.Find(keys, covered);
                if (index >= 0 && !error.Get(covered).IsObject && text.Contains(PrimitiveText.Plain(error.Get(covered))))
                {
                    keys.RemoveAt(index);
                }
            }
            if (error.HasProperty("cause") && InspectedKeys.Find(keys, "cause") < 0)
            {
                keys.Add("cause");
            }
            if (Operations.IsArray(error.Get("errors")) && InspectedKeys.Find(keys, "errors") < 0)
            {
                keys.Add("errors");
            }
        }

        private static string OfClass(JsFunction function, ObjectName name)
        {
            JsValue own = function.HasOwnProperty(Names.Name) ? function.Get(Names.Name) : JsValue.Undefined;
            JsValue parent = name.Constructor == null ? "[null prototype]" : function.GetPrototypeOf().Get(Names.Name);
            return "[class " + (own.IsTruthy ? PrimitiveText.Plain(own) : "(anonymous)")
                + (name.Constructor == null || name.Constructor == "Function" ? "" : " [" + name.Constructor + "]")
                + name.TagSuffix
                + (parent.IsTruthy ? " extends " + PrimitiveText.Plain(parent) : "") + "]";
        }

        /// <summary>Names the class of an error whose text begins with the name that it inherited.</summary>
        private static string Retitled(string text, JsObject error, ObjectName name)
        {
            JsValue given = error.Get(Names.Name);
            string own = given.IsNullish ? "Error" : PrimitiveText.Plain(given);
            int end = text.IndexOfAny(new[] { ':', '\n' });
            if (!own.EndsWith("Error", Ordinal) || (end < 0 ? text : text.Substring(0, end)) != own)
            {
                return text;
            }
            string title = name.Title(own);
            return (title.Contains(own) ? title : title + " [" + own + "]") + text.Substring(own.Length);
        }
    }
}
