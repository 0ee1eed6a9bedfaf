using System;
using System.Collections.Generic;
using Jscil.Runtime.CompilerServices;
using Jscil.Runtime.Text;

namespace Jscil.Runtime.Builtins
{
    /// <summary>One call of <c>JSON.stringify</c> (ECMA-262 §25.5.2).</summary>
    internal sealed class JsonSerializer
    {
        private const int MaxGap = 10;

        private static readonly JsString ToJson = new JsString("toJSON");

        private readonly Realm realm;
        private readonly NameCache toJson;
        private readonly JsFunction replacer;
        private readonly List<PropertyKey> allowed;
        private readonly string gap;
        private readonly TextBuffer output;
        private readonly JsonPath path = new JsonPath();

        internal JsonSerializer(Realm realm, JsValue replacer, JsValue space)
        {
            this.realm = realm;
            this.replacer = replacer.AsFunction;
            allowed = !replacer.IsCallable && Operations.IsArray(replacer) ? ReadAllowed(replacer.AsObject) : null;
            gap = space.IsUndefined ? "" : ReadGap(space);
            toJson = realm.CacheOf(ToJson);
            output = TextBuffer.Rent(realm);
        }

        internal JsValue Serialize(JsValue value)
        {
            JsObject wrapper = replacer == null ? null : realm.NewObject();
            wrapper?.Store(JsString.Empty, value);
            value = Prepare(wrapper, JsString.Empty, value);
            if (value.IsUndefined)
            {
                return value;
            }
            Write(JsString.Empty, value);
            return output.Finish();
        }

        private static List<PropertyKey> ReadAllowed(JsObject list)
        {
            var keys = new List<PropertyKey>();
            var seen = new HashSet<string>();
            for (long i = 0, length = list.LengthOfArrayLike(); i < length; i++)
            {
                JsValue item = list.Get(i), primitive = PrimitiveObject.Unwrap(item);
                JsString name = primitive.IsString || primitive.IsNumber ? Conversions.ToJsString(item) : null;
                if (name != null && seen.Add(name.Text))
                {
                    keys.Add(name);
                }
            }
            return keys;
        }

        private static string ReadGap(JsValue space)
        {
            JsValue primitive = PrimitiveObject.Unwrap(space);
            if (primitive.IsNumber)
            {
                return new string(' ', (int)Math.Max(0, Math.Min(Conversions.ToInteger(space), MaxGap)));
            }
            string text = primitive.IsString ? Conversions.ToText(space) : "";
            return text.Substring(0, Math.Min(text.Length, MaxGap));
        }

        /// <summary>The first steps of SerializeJSONProperty: what to write, or <c>undefined</c> for nothing.</summary>
        private JsValue Prepare(JsObject holder, PropertyKey key, JsValue value)
        {
            if (value.Cell != null && value.Cell.Kind >= CellKind.BigInt)
            {
                value = toJson.Get(value).AsFunction?.Call(value, key.ToName()) ?? value;
            }
            if (replacer != null)
            {
                value = replacer.Call(holder, key.ToName(), value);
            }
            return value.IsSymbol || value.IsCallable ? JsValue.Undefined : value;
        }

        private void Write(PropertyKey key, JsValue value)
        {
            if (value.IsNumber)
            {
                WriteNumber(value.Number);
                return;
            }
            switch (value.Cell.Kind)
            {
                case CellKind.String:
                    WriteString(value.AsString.Text);
                    break;
                case CellKind.Undefined:
                case CellKind.Null:
                case CellKind.Boolean:
                    output.Append(!value.IsBoolean ? "null" : value.IsTruthy ? "true" : "false");
                    break;
                case CellKind.BigInt:
                    throw Errors.Type("Do not know how to serialize a BigInt");
                default:
                    WriteObject(key, value.AsObject);
                    break;
            }
        }

        private void WriteObject(PropertyKey key, JsObject value)
        {
            // Neither a wrapper nor raw JSON has inline slots, and nearly everything else that is not an array has.
            if (value.Shape.InlineCapacity == 0 && value.Kind == CellKind.Object && WriteAsPrimitive(key, value))
            {
                return;
            }
            realm.CheckStack();
            bool isArray = Operations.IsArray(value);
            path.Enter(key, value);
            output.Append(isArray ? '[' : '{');
            bool any = isArray ? WriteElements(value)
                : allowed == null && EnumerableProperties.IsDescribedByShape(value) ? WriteSlots(value)
                : WriteMembers(value);
            path.Leave();
            if (any)
            {
                Separate(afterMember: false);
            }
            output.Append(isArray ? ']' : '}');
        }

        private bool WriteAsPrimitive(PropertyKey key, JsObject value)
        {
            if (value is RawJson raw)
            {
                output.Append(raw.Text);
                return true;
            }
            JsValue inner = PrimitiveObject.Unwrap(value);
            if (inner.IsObject || inner.IsSymbol)
            {
                return false;
            }
            Write(key, inner.IsNumber ? Conversions.ToNumber(value) : inner.IsString ? Conversions.ToJsString(value) : inner);
            return true;
        }

        private bool WriteElements(JsObject array)
        {
            long length = array.LengthOfArrayLike();
            JsString.CheckLength(2.0 * length);
            for (long i = 0; i < length; i++)
            {
                Separate(afterMember: i > 0);
                Write(i, Prepare(array, i, Elements.GetAt(array, i)));
            }
            return length > 0;
        }

        /// <summary>The shape that the object starts with stays as it is, and so serves as the list of its keys.</summary>
        private bool WriteSlots(JsObject holder)
        {
            Shape shape = holder.Shape;
            bool any = false;
            for (int slot = 0; slot < shape.Count; slot++)
            {
                var key = new PropertyKey(shape.NameAt(slot), 0);
                PropertyFlags flags = shape.FlagsAt(slot);
                if ((flags & PropertyFlags.Enumerable) != 0 && !key.IsSymbol)
                {
                    bool isStored = holder.Shape == shape && (flags & PropertyFlags.Accessor) == 0;
                    any |= WriteMember(holder, key, isStored ? holder.Slot(slot) : holder.Get(key), any);
                }
            }
            return any;
        }

        private bool WriteMembers(JsObject holder)
        {
            bool any = false;
            foreach (PropertyKey key in allowed ?? EnumerableProperties.KeysOf(holder))
            {
                any |= WriteMember(holder, key, holder.Get(key), any);
            }
            return any;
        }

        private bool WriteMember(JsObject holder, PropertyKey key, JsValue value, bool afterMember)
        {
            value = Prepare(holder, key, value);
            if (value.IsUndefined)
            {
                return false;
            }
            Separate(afterMember);
            WriteString(Unchecked.As<JsString>(key.ToName()).Text);
            output.Append(':');
            if (gap.Length > 0)
            {
                output.Append(' ');
            }
            Write(key, value);
            return true;
        }

        private void Separate(bool afterMember)
        {
            if (afterMember)
            {
                output.Append(',');
            }
            if (gap.Length > 0)
            {
                output.Append('\n');
                for (int level = 0; level < path.Depth; level++)
                {
                    output.Append(gap);
                }
            }
        }

        private unsafe void WriteNumber(double number)
        {
            if (!Binary64.IsFinite(number))
            {
                output.Append("null");
                return;
            }
            char* text = stackalloc char[NumberFormatter.MaxShortestLength];
            for (int i = 0, length = NumberFormatter.WriteShortest(number, text); i < length; i++)
            {
                output.Append(text[i]);
            }
        }

        /// <summary>QuoteJSONString.</summary>
        private void WriteString(string text)
        {
            output.Append('"');
            int written = 0;
            for (int i = 0; i < text.Length; i++)
            {
                char unit = text[i];
                if (unit >= ' ' && unit != '"' && unit != '\\' && !Utf16.IsSurrogate(unit))
                {
                    continue;
                }
                if (Utf16.CodePointAt(text, i) > char.MaxValue)
                {
                    i++;
                    continue;
                }
                output.Append(text, written, i - written);
                written = i + 1;
                WriteEscape(unit);
            }
            output.Append(text, written, text.Length - written);
            output.Append('"');
        }

        private void WriteEscape(char unit)
        {
            int index = "\"\\\b\f\n\r\t".IndexOf(unit);
            output.Append('\\');
            output.Append(index < 0 ? 'u' : "\"\\bfnrt"[index]);
            if (index < 0)
            {
                output.AppendHex(unit, 4, 'a');
            }
        }
    }
}
