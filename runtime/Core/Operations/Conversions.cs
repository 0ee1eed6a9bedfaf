using System;
using System.Runtime.CompilerServices;
using Jscil.Runtime.Text;

namespace Jscil.Runtime
{
    internal enum PrimitiveHint
    {
        Default,
        Number,
        String,
    }

    /// <summary>Type conversion (ECMA-262 §7.1). ToBoolean is <see cref="JsValue.IsTruthy"/>.</summary>
    internal static class Conversions
    {
        internal const double MaxSafeInteger = 9007199254740991;

        private const MethodImplOptions Inline = MethodImplOptions.AggressiveInlining;

        private static readonly JsString[] SmallIntegers = new JsString[1024];

        [MethodImpl(Inline)]
        internal static JsValue ToPrimitive(JsValue value, PrimitiveHint hint = PrimitiveHint.Default) =>
            value.IsObject ? ObjectToPrimitive(value.AsObject, hint) : value;

        internal static JsValue OrdinaryToPrimitive(JsObject value, PrimitiveHint hint)
        {
            for (int attempt = 0; attempt < 2; attempt++)
            {
                JsString name = (attempt == 0) == (hint == PrimitiveHint.String) ? Names.ToString : Names.ValueOf;
                JsFunction method = value.Get(name).AsFunction;
                JsValue result = method == null ? value : method.Call(value);
                if (!result.IsObject)
                {
                    return result;
                }
            }
            throw Errors.Type("Cannot convert object to primitive value");
        }

        [MethodImpl(Inline)]
        internal static double ToNumber(JsValue value) => value.Cell == null ? value.Number : CellToNumber(value.Cell);

        internal static JsValue ToNumeric(JsValue value)
        {
            value = ToPrimitive(value, PrimitiveHint.Number);
            return value.IsBigInt ? value : ToNumber(value);
        }

        /// <summary>ToIntegerOrInfinity. It never gives negative zero.</summary>
        internal static double ToInteger(JsValue value)
        {
            double number = ToNumber(value);
            int small = (int)number;
            return small == number ? small : !(Math.Abs(number) >= 1) ? 0 : Math.Truncate(number);
        }

        [MethodImpl(Inline)]
        internal static int ToInt32(double number)
        {
            // Whatever a CLR gives for a double that does not fit, it is zero for NaN or else at an end of the range.
            long whole = (long)number;
            return whole + (1L << 62) >= 0 ? (int)whole : HugeToInt32(number);
        }

        [MethodImpl(Inline)]
        internal static int ToInt32(JsValue value) => ToInt32(ToNumber(value));

        internal static uint ToUint32(JsValue value) => (uint)ToInt32(value);

        internal static long ToLength(JsValue value) => (long)Math.Max(0, Math.Min(ToInteger(value), MaxSafeInteger));

        /// <summary>ToIndex, with the message of its <c>RangeError</c>.</summary>
        internal static long ToIndex(JsValue value, string message)
        {
            double index = ToInteger(value);
            return index >= 0 && index <= MaxSafeInteger ? (long)index : throw Errors.Range(message);
        }

        /// <summary>A position that counts from the end if negative, clamped to the length, as in <c>slice</c>.</summary>
        internal static long ToRelativeIndex(JsValue value, long length, long ifUndefined)
        {
            if (value.IsUndefined)
            {
                return ifUndefined;
            }
            double index = ToInteger(value);
            return index < 0 ? (index + length < 0 ? 0 : (long)index + length) : index > length ? length : (long)index;
        }

        /// <summary>ToString.</summary>
        [MethodImpl(Inline)]
        internal static JsString ToJsString(JsValue value) => value.AsString ?? OtherToString(value);

        /// <summary>ToString, as CLR text.</summary>
        internal static string ToText(JsValue value) => ToJsString(value).Text;

        internal static JsString NumberToString(double number)
        {
            int small = (int)number;
            if (small != number || (uint)small >= (uint)SmallIntegers.Length)
            {
                return new JsString(NumberFormatter.Shortest(number));
            }
            return SmallIntegers[small] ?? (SmallIntegers[small] = new JsString(NumberFormatter.Shortest(small)));
        }

        internal static PropertyKey ToPropertyKey(JsValue value)
        {
            if (value.IsString)
            {
                return value.AsString;
            }
            if (value.IsNumber && (uint)value.Number == value.Number)
            {
                return (uint)value.Number;
            }
            value = ToPrimitive(value, PrimitiveHint.String);
            return value.IsSymbol ? (JsSymbol)value.Cell : (PropertyKey)ToJsString(value);
        }

        [MethodImpl(Inline)]
        internal static JsObject ToObject(JsValue value) => value.AsObject ?? Wrap(value);

        /// <summary>The prototype in which a primitive's properties are found.</summary>
        internal static JsObject PrototypeOfPrimitive(JsValue value)
        {
            Intrinsics intrinsics = Realm.Current.Intrinsics;
            if (value.IsNumber)
            {
                return intrinsics.NumberPrototype;
            }
            switch (value.Cell.Kind)
            {
                case CellKind.String: return intrinsics.StringPrototype;
                case CellKind.Boolean: return intrinsics.BooleanPrototype;
                case CellKind.Symbol: return intrinsics.SymbolPrototype;
                case CellKind.BigInt: return intrinsics.BigIntPrototype;
                default: throw Errors.Type("Cannot convert undefined or null to object");
            }
        }

        private static double CellToNumber(JsCell cell)
        {
            switch (cell.Kind)
            {
                case CellKind.Undefined: return double.NaN;
                case CellKind.Null: return 0;
                case CellKind.Boolean: return cell.Truthy ? 1 : 0;
                case CellKind.String: return NumberParser.StringToNumber(((JsString)cell).Text);
                case CellKind.Symbol: throw Errors.Type("Cannot convert a Symbol value to a number");
                case CellKind.BigInt: throw Errors.Type("Cannot convert a BigInt value to a number");
                default: return ToNumber(ObjectToPrimitive((JsObject)cell, PrimitiveHint.Number));
            }
        }

        private static JsObject Wrap(JsValue value)
        {
            JsObject prototype = PrototypeOfPrimitive(value);
            return value.IsString ? new StringObject(prototype, value.AsString) : new PrimitiveObject(prototype, value);
        }

        private static JsValue ObjectToPrimitive(JsObject value, PrimitiveHint hint)
        {
            JsFunction convert = Operations.GetMethod(value, Symbols.ToPrimitive);
            if (convert == null)
            {
                return OrdinaryToPrimitive(value, hint);
            }
            JsValue result = convert.Call(
                value,
                hint == PrimitiveHint.Default ? Names.Default : hint == PrimitiveHint.Number ? Names.Number : Names.String);
            return result.IsObject ? throw Errors.Type("Cannot convert object to primitive value") : result;
        }

        private static JsString OtherToString(JsValue value)
        {
            if (value.IsNumber)
            {
                return NumberToString(value.Number);
            }
            switch (value.Cell.Kind)
            {
                case CellKind.Undefined: return Names.Undefined;
                case CellKind.Null: return Names.Null;
                case CellKind.Boolean: return value.IsTruthy ? Names.True : Names.False;
                case CellKind.Symbol: throw Errors.Type("Cannot convert a Symbol value to a string");
                case CellKind.BigInt: return new JsString(value.Cell.ToString());
                default: return ToJsString(ObjectToPrimitive((JsObject)value.Cell, PrimitiveHint.String));
            }
        }

        private static int HugeToInt32(double number) =>
            double.IsNaN(number) || double.IsInfinity(number) ? 0 : (int)(long)(number % 4294967296.0);
    }
}
