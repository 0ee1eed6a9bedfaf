using System.Collections.Generic;
using System.Text;

namespace Jscil.Runtime.Builtins
{
    /// <summary>Turns arrays and typed arrays into text. As in Node, an array inside itself gives nothing.</summary>
    internal sealed class ArrayJoiner
    {
        /// <summary><c>Array.prototype.toString</c>, which typed arrays share.</summary>
        internal readonly JsFunction ToStringFunction;

        private readonly List<JsObject> active = new List<JsObject>();

        internal ArrayJoiner(Realm realm)
        {
            ToStringFunction = new NativeFunction(realm, "toString", 0, ArrayToString);
        }

        internal JsString Join(JsObject source, long length, JsValue separator)
        {
            string between = separator.IsUndefined ? "," : Conversions.ToText(separator);
            JsArray array = ArrayLikes.AsSimple(source, length);
            return (array == null ? null : JoinPrimitives(array, between)) ?? JoinAny(source, length, between, null);
        }

        internal JsString JoinLocalized(JsObject source, long length, JsValue locales, JsValue options) =>
            JoinAny(source, length, ",", new[] { locales, options });

        private static JsValue ArrayToString(JsValue self)
        {
            JsObject source = Conversions.ToObject(self);
            JsFunction join = source.Get("join").AsFunction;
            return join?.Call(source) ?? ((ObjectPrototype)source.Realm.Intrinsics.ObjectPrototype).Describe(source);
        }

        /// <summary>Null if the array holds an object. Otherwise no user code runs, and the size is known at once.</summary>
        private static JsString JoinPrimitives(JsArray array, string between)
        {
            int count = array.DenseCount;
            if (count == 0 || array.Elements[0].IsObject)
            {
                return count == 0 ? JsString.Empty : null;
            }
            var parts = new string[count];
            long size = (count - 1L) * between.Length;
            for (int i = 0; i < parts.Length; i++)
            {
                JsValue element = array.Elements[i];
                if (element.IsObject)
                {
                    return null;
                }
                parts[i] = element.IsNullish || element.IsHole ? "" : Conversions.ToText(element);
                size += parts[i].Length;
            }
            JsString.CheckLength(size);
            return JsString.Of(between.Length == 0 ? string.Concat(parts) : string.Join(between, parts));
        }

        /// <param name="localeArguments">What to pass to each element's <c>toLocaleString</c>, or null.</param>
        private JsString JoinAny(JsObject source, long length, string between, JsValue[] localeArguments)
        {
            if (active.Contains(source))
            {
                return JsString.Empty;
            }
            JsString.CheckLength((length - 1.0) * between.Length);
            var text = new StringBuilder();
            active.Add(source);
            try
            {
                for (long i = 0; i < length; i++)
                {
                    JsValue element = ArrayLikes.Read(source, i);
                    string part = element.IsNullish ? "" : Conversions.ToText(
                        localeArguments == null ? element : Operations.Invoke(element, "toLocaleString", localeArguments));
                    string before = i == 0 ? "" : between;
                    JsString.CheckLength((long)text.Length + before.Length + part.Length);
                    text.Append(before).Append(part);
                }
            }
            finally
            {
                active.RemoveAt(active.Count - 1);
            }
            return JsString.Of(text.ToString());
        }
    }
}
