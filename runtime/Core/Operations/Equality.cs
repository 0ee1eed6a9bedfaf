using System;
using System.Runtime.CompilerServices;

namespace Jscil.Runtime
{
    /// <summary>The four kinds of equality (ECMA-262 §7.2).</summary>
    internal static class Equality
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        internal static bool IsStrictlyEqual(JsValue left, JsValue right) => CompilerServices.Operators.StrictEqual(left, right);

        internal static bool SameValueZero(JsValue left, JsValue right) =>
            IsStrictlyEqual(left, right)
            || (left.IsNumber && right.IsNumber && double.IsNaN(left.Number) && double.IsNaN(right.Number));

        internal static bool SameValue(JsValue left, JsValue right) =>
            left.IsNumber && right.IsNumber && left.Number == 0
                ? BitConverter.DoubleToInt64Bits(left.Number) == BitConverter.DoubleToInt64Bits(right.Number)
                : SameValueZero(left, right);

        [MethodImpl(MethodImplOptions.NoInlining)]
        internal static bool IsLooselyEqual(JsValue left, JsValue right)
        {
            if (left.Cell != null && right.Cell != null && left.Cell.Kind == right.Cell.Kind)
            {
                return IsStrictlyEqual(left, right);
            }
            if (left.IsNullish || right.IsNullish)
            {
                return left.IsNullish && right.IsNullish;
            }
            if (left.IsObject != right.IsObject)
            {
                return IsLooselyEqual(Conversions.ToPrimitive(left), Conversions.ToPrimitive(right));
            }
            if (left.IsObject || left.IsSymbol || right.IsSymbol)
            {
                return IsStrictlyEqual(left, right);
            }
            return left.IsBigInt || right.IsBigInt
                ? BigInts.Compare(left, right) == 0
                : Conversions.ToNumber(left) == Conversions.ToNumber(right);
        }

        /// <summary>Whether a cell can equal another: it is a string or a BigInt.</summary>
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        internal static bool HasContent(JsCell cell) => (uint)(cell.Kind - CellKind.String) <= CellKind.BigInt - CellKind.String;

        /// <summary>Compares a string or BigInt with another cell, which may be null.</summary>
        [MethodImpl(MethodImplOptions.NoInlining)]
        internal static bool HasSameContent(JsCell left, JsCell right) =>
            right != null
            && left.Kind == right.Kind
            && (left.Kind == CellKind.String
                ? JsString.Same(Unchecked.As<JsString>(left), Unchecked.As<JsString>(right))
                : left.Equals(right));
    }
}
