using System.ComponentModel;
// Each method is the one of that name in Operators.
#pragma warning disable 1591
using static Jscil.Runtime.CompilerServices.Boxing;

namespace Jscil.Runtime.CompilerServices
{
    /// <summary>The operators, for the <c>object</c> values of legacy-emitted code.</summary>
    [EditorBrowsable(EditorBrowsableState.Never)]
    public static class BoxedOperators
    {
        public static object Add(object a, object b) => Box(Operators.Add(Unbox(a), Unbox(b)));

        public static object Subtract(object a, object b) => Box(Operators.Subtract(Unbox(a), Unbox(b)));

        public static object Multiply(object a, object b) => Box(Operators.Multiply(Unbox(a), Unbox(b)));

        public static object Divide(object a, object b) => Box(Operators.Divide(Unbox(a), Unbox(b)));

        public static object Remainder(object a, object b) => Box(Operators.Remainder(Unbox(a), Unbox(b)));

        public static object Exponent(object a, object b) => Box(Operators.Exponent(Unbox(a), Unbox(b)));

        public static object BitAnd(object a, object b) => Box(Operators.BitAnd(Unbox(a), Unbox(b)));

        public static object BitOr(object a, object b) => Box(Operators.BitOr(Unbox(a), Unbox(b)));

        public static object BitXor(object a, object b) => Box(Operators.BitXor(Unbox(a), Unbox(b)));

        public static object ShiftLeft(object a, object b) => Box(Operators.ShiftLeft(Unbox(a), Unbox(b)));

        public static object ShiftRight(object a, object b) => Box(Operators.ShiftRight(Unbox(a), Unbox(b)));

        public static object ShiftRightUnsigned(object a, object b) =>
            Box(Operators.ShiftRightUnsigned(Unbox(a), Unbox(b)));

        public static bool Less(object a, object b) => Operators.Less(Unbox(a), Unbox(b));

        public static bool LessOrEqual(object a, object b) => Operators.LessOrEqual(Unbox(a), Unbox(b));

        public static bool Greater(object a, object b) => Operators.Greater(Unbox(a), Unbox(b));

        public static bool GreaterOrEqual(object a, object b) => Operators.GreaterOrEqual(Unbox(a), Unbox(b));

        public static bool StrictEqual(object a, object b) => Operators.StrictEqual(Unbox(a), Unbox(b));

        public static bool LooseEqual(object a, object b) => Operators.LooseEqual(Unbox(a), Unbox(b));

        public static bool In(object a, object b) => Operators.In(Unbox(a), Unbox(b));

        public static object Negate(object a) => Box(Operators.Negate(Unbox(a)));

        public static object BitNot(object a) => Box(Operators.BitNot(Unbox(a)));

        public static object Increment(object a) => Box(Operators.Increment(Unbox(a)));

        public static object Decrement(object a) => Box(Operators.Decrement(Unbox(a)));

        public static object ToNumeric(object a) => Box(Operators.ToNumeric(Unbox(a)));

        public static object ToNumber(object a) => Box(Operators.ToNumber(Unbox(a)));

        public static object ToString(object a) => Box(Operators.ToString(Unbox(a)));

        public static object TypeOf(object a) => Box(Operators.TypeOf(Unbox(a)));

        public static bool ToBoolean(object a) => Operators.ToBoolean(Unbox(a));

        public static bool IsNullish(object a) => Operators.IsNullish(Unbox(a));

        public static bool IsObject(object a) => Operators.IsObject(Unbox(a));
    }
}
