using System;
using System.Collections;
using System.Collections.Generic;
using System.Globalization;
using System.Numerics;
using System.Runtime.CompilerServices;
using System.Threading.Tasks;
using Jscil.Runtime.Builtins;

namespace Jscil.Runtime.Hosting
{
    /// <summary>Converts the host's values for one realm. Collections are copied, and nothing else is reflected.</summary>
    internal sealed class ToScript
    {
        private readonly EmbeddedHost host;

        /// <summary>A delegate is the same function each time, so that a script can remove it as a listener.</summary>
        private ConditionalWeakTable<Delegate, HostFunction> functions;

        internal ToScript(EmbeddedHost host)
        {
            this.host = host;
        }

        /// <param name="arguments">C# passes a lone <c>null</c> argument as a null list.</param>
        internal JsValue[] Arguments(object[] arguments)
        {
            // It also takes a lone array of strings, or of any other reference type, for the list.
            if (arguments == null || arguments.GetType() != typeof(object[]))
            {
                return new[] { Convert(arguments) };
            }
            var values = new JsValue[arguments.Length];
            for (int i = 0; i < values.Length; i++)
            {
                values[i] = Convert(arguments[i]);
            }
            return values;
        }

        internal JsValue Convert(object value)
        {
            if (value == null)
            {
                return JsValue.Null;
            }
            if (value is string || value is char || value is Enum)
            {
                return value.ToString();
            }
            if (value is bool)
            {
                return (bool)value;
            }
            if (value is ScriptValue)
            {
                return Adopt((ScriptValue)value);
            }
            TypeCode code = Type.GetTypeCode(value.GetType());
            return code >= TypeCode.SByte && code <= TypeCode.Decimal ? Number(value, code) : Compound(value);
        }

        private static JsValue Number(object value, TypeCode code)
        {
            double number = ((IConvertible)value).ToDouble(CultureInfo.InvariantCulture);
            return code <= TypeCode.UInt64 && Math.Abs(number) > Conversions.MaxSafeInteger
                ? throw new ArgumentException("An integer beyond 2^53 is not exact as a number; pass a BigInteger.")
                : number;
        }

        private static ArgumentException Foreign() => new ArgumentException("The value belongs to another realm.");

        private static JsValue BigInt(object value) => new JsBigInt((BigInteger)value);

        private JsValue Adopt(ScriptValue value) =>
            value.Owner != host && (value.Raw.IsObject || value.Raw.IsSymbol) ? throw Foreign() : value.Raw;

        private JsValue Compound(object value)
        {
            host.Realm.CheckStack();
            if (value is JsCell cell)
            {
                return cell is JsObject target && target.Realm != host.Realm ? throw Foreign() : cell;
            }
            if (value is Delegate callback)
            {
                return Function(callback);
            }
            if (value is Task task)
            {
                return Tasks.ToPromise(host, task);
            }
            if (value is Exception exception)
            {
                return host.ErrorFor(exception);
            }
            if (value is DateTime || value is DateTimeOffset)
            {
                DateTimeOffset moment = value as DateTimeOffset? ?? ((DateTime)value).ToUniversalTime();
                return new JsDate(host.Realm.Intrinsics.DatePrototype, moment.ToUnixTimeMilliseconds());
            }
            if (value.GetType() == typeof(byte[]))
            {
                return Bytes((byte[])value);
            }
            if (value is IDictionary || value is IEnumerable<KeyValuePair<string, object>>)
            {
                return Record(value);
            }
            if (value is IEnumerable items)
            {
                var array = new JsArray(host.Realm, null, 0);
                foreach (object item in items)
                {
                    array.Add(Convert(item));
                }
                return array;
            }
            return value.GetType().FullName == ToClr.BigIntegerName
                ? BigInt(value)
                : throw new ArgumentException("A " + value.GetType().Name + " has no JavaScript form.");
        }

        private JsValue Bytes(byte[] bytes)
        {
            JsTypedArray copy = host.Realm.Intrinsics.TypedArray.Of(ElementType.Uint8).Allocate(bytes.Length);
            bytes.CopyTo(copy.Buffer.Bytes, 0);
            return copy;
        }

        private JsValue Function(Delegate callback)
        {
            if (callback.Target is ScriptDelegate wrapper
                && wrapper.Function.Owner == host
                && callback.GetInvocationList().Length == 1)
            {
                return wrapper.Function.Raw;
            }
            functions = functions ?? new ConditionalWeakTable<Delegate, HostFunction>();
            return functions.GetValue(callback, key => new HostFunction(host, key));
        }

        private JsValue Record(object value)
        {
            JsObject record = host.Realm.NewObject();
            if (value is IDictionary dictionary)
            {
                foreach (DictionaryEntry entry in dictionary)
                {
                    record.Store(Conversions.ToPropertyKey(Convert(entry.Key)), Convert(entry.Value));
                }
                return record;
            }
            foreach (KeyValuePair<string, object> entry in (IEnumerable<KeyValuePair<string, object>>)value)
            {
                record.Store(entry.Key, Convert(entry.Value));
            }
            return record;
        }
    }
}
