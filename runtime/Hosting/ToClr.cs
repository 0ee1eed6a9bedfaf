using System;
using System.Collections;
using System.Collections.Generic;
using System.Globalization;
using System.Threading.Tasks;
using Jscil.Runtime.Builtins;

namespace Jscil.Runtime.Hosting
{
    /// <summary>Converts values to the types that the host asks for. It never coerces: <c>"1"</c> is no number.</summary>
    internal static class ToClr
    {
        /// <summary>The type is known by name so that other conversions do not load its assembly.</summary>
        internal const string BigIntegerName = "System.Numerics.BigInteger";

        /// <summary>Only an object or a task needs the realm to have been entered.</summary>
        internal static object Convert(EmbeddedHost host, JsValue value, Type type)
        {
            if (type == typeof(ScriptValue))
            {
                return new ScriptValue(host, value);
            }
            if (type == typeof(Task) || (type.IsGenericType && type.GetGenericTypeDefinition() == typeof(Task<>)))
            {
                return host != null ? Tasks.FromPromise(host, value, type) : throw Mismatch(value, type);
            }
            Type underlying = Nullable.GetUnderlyingType(type);
            if (value.IsNullish && (underlying != null || !type.IsValueType))
            {
                return null;
            }
            Type wanted = type == typeof(object) ? NaturalType(value) : underlying ?? type;
            object result = wanted == typeof(ScriptValue) ? new ScriptValue(host, value)
                : value.IsObject ? FromObject(host, value.AsObject, wanted)
                : FromPrimitive(value, wanted);
            return result ?? throw Mismatch(value, wanted);
        }

        /// <summary>The enumerable own string keys.</summary>
        internal static List<string> KeysOf(JsObject source)
        {
            var names = new List<string>();
            foreach (PropertyKey key in source.OwnKeys())
            {
                if (!key.IsSymbol && source.GetOwnProperty(key, out PropertyDescriptor found) && found.Enumerable)
                {
                    names.Add(key.ToString());
                }
            }
            return names;
        }

        private static InvalidCastException Mismatch(JsValue value, Type type) =>
            new InvalidCastException(
                "Cannot convert " + (value.IsString ? "a string" : Errors.Describe(value)) + " to " + type.Name);

        /// <summary>What a value becomes when the host asks for an <c>object</c>.</summary>
        private static Type NaturalType(JsValue value)
        {
            if (!value.IsObject)
            {
                return value.IsNumber ? typeof(double)
                    : value.IsString ? typeof(string)
                    : value.IsBoolean ? typeof(bool)
                    : value.IsBigInt ? BigInteger(value).GetType()
                    : typeof(ScriptValue);
            }
            JsObject prototype = value.Cell.Shape.Prototype;
            bool plain = value.Cell.Kind == CellKind.Object
                && (value.Cell.Flags & CellFlags.Exotic) == 0
                && (prototype == null || prototype == prototype.Realm.Intrinsics.ObjectPrototype);
            return value.AsArray != null ? typeof(object[]) : plain ? typeof(Dictionary<string, object>) : typeof(ScriptValue);
        }

        private static object BigInteger(JsValue value) => ((JsBigInt)value.Cell).Value;

        private static object FromPrimitive(JsValue value, Type type)
        {
            if (type.IsEnum)
            {
                string name = value.AsString?.Text;
                return name != null && Enum.IsDefined(type, name) ? Enum.Parse(type, name) : null;
            }
            TypeCode code = Type.GetTypeCode(type);
            switch (code)
            {
                case TypeCode.Boolean: return value.IsBoolean ? (object)value.IsTruthy : null;
                case TypeCode.String: return value.AsString?.Text;
                case TypeCode.Char: return value.AsString?.Length == 1 ? (object)value.AsString.Text[0] : null;
                case TypeCode.Double: return value.IsNumber ? (object)value.Number : null;
                case TypeCode.Object: return value.IsBigInt && type.FullName == BigIntegerName ? BigInteger(value) : null;
                default: return code >= TypeCode.SByte && code <= TypeCode.Decimal ? Narrow(value, code) : null;
            }
        }

        private static object Narrow(JsValue value, TypeCode code)
        {
            bool fits = value.IsNumber ? code > TypeCode.UInt64 || value.Number == Math.Floor(value.Number) : value.IsBigInt;
            try
            {
                object source = value.IsBigInt ? (object)value.Cell.ToString() : value.Number;
                return fits ? System.Convert.ChangeType(source, code, CultureInfo.InvariantCulture) : null;
            }
            catch (OverflowException)
            {
                return null;
            }
        }

        private static object FromObject(EmbeddedHost host, JsObject source, Type type)
        {
            host.Realm.CheckStack();
            if (type.IsInstanceOfType(source))
            {
                return source;
            }
            if (typeof(Delegate).IsAssignableFrom(type))
            {
                return source is HostFunction function && type.IsInstanceOfType(function.Target) ? function.Target
                    : source is JsFunction ? ScriptDelegate.Create(new ScriptValue(host, source), type)
                    : null;
            }
            if (source is JsDate date)
            {
                return Moment(date.Time, type);
            }
            if (type == typeof(byte[]) && source is JsArrayBuffer buffer)
            {
                return Bytes(buffer, 0, buffer.ByteLength);
            }
            if (type == typeof(byte[]) && source is JsTypedArray view && view.Type == ElementType.Uint8)
            {
                return Bytes(view.Buffer, view.ByteOffset, view.Length);
            }
            Type[] of = type.IsArray ? new[] { type.GetElementType() } : type.GetGenericArguments();
            if (of.Length == 1 && (source.Kind == CellKind.Array || source.Kind == CellKind.TypedArray))
            {
                return Sequence(host, source, type, of[0]);
            }
            return of.Length == 2 && of[0] == typeof(string) ? Dictionary(host, source, type, of) : null;
        }

        private static byte[] Bytes(JsArrayBuffer buffer, int offset, int count)
        {
            var copy = new byte[count];
            // A view that its buffer has shrunk away from is empty, and starts past the end.
            Buffer.BlockCopy(buffer.Bytes, count == 0 ? 0 : offset, copy, 0, count);
            return copy;
        }

        private static object Moment(double time, Type type)
        {
            if (!(time >= DateTimeOffset.MinValue.ToUnixTimeMilliseconds()
                && time <= DateTimeOffset.MaxValue.ToUnixTimeMilliseconds()))
            {
                return null;
            }
            DateTimeOffset moment = DateTimeOffset.FromUnixTimeMilliseconds((long)time);
            return type == typeof(DateTime) ? moment.UtcDateTime : type == typeof(DateTimeOffset) ? (object)moment : null;
        }

        private static object Sequence(EmbeddedHost host, JsObject source, Type type, Type element)
        {
            Type list = type == element.MakeArrayType() ? null : typeof(List<>).MakeGenericType(element);
            if (list != null && !type.IsAssignableFrom(list))
            {
                return null;
            }
            JsValue[] values = Operations.CreateListFromArrayLike(source);
            Array items = Array.CreateInstance(element, values.Length);
            for (int i = 0; i < values.Length; i++)
            {
                items.SetValue(Convert(host, values[i], element), i);
            }
            return list == null ? items : Activator.CreateInstance(list, new object[] { items });
        }

        private static object Dictionary(EmbeddedHost host, JsObject source, Type type, Type[] of)
        {
            Type concrete = typeof(Dictionary<,>).MakeGenericType(of);
            if (!type.IsAssignableFrom(concrete))
            {
                return null;
            }
            var entries = (IDictionary)Activator.CreateInstance(concrete);
            foreach (string name in KeysOf(source))
            {
                entries[name] = Convert(host, source.Get(name), of[1]);
            }
            return entries;
        }
    }
}
