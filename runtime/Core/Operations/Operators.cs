using System.ComponentModel;
// Each public method is the JavaScript operator or conversion that it is named for.
#pragma warning disable 1591
using System;
using System.Runtime.CompilerServices;

namespace Jscil.Runtime.CompilerServices
{
    /// <summary>The operators on values of any type. Optimised code has its own paths for numbers.</summary>
    [EditorBrowsable(EditorBrowsableState.Never)]
    public static class Operators
    {
        private const MethodImplOptions Inline = MethodImplOptions.AggressiveInlining;
        private const MethodImplOptions OutOfLine = MethodImplOptions.NoInlining;

        [MethodImpl(OutOfLine)]
        public static JsValue Add(JsValue left, JsValue right)
        {
            if (left.IsNumber && right.IsNumber)
            {
                return left.Number + right.Number;
            }
            return left.IsString && right.IsString ? Concat(left.Cell, right.Cell) : AddMixed(left, right);
        }

        [MethodImpl(OutOfLine)]
        private static JsValue AddMixed(JsValue left, JsValue right)
        {
            left = Conversions.ToPrimitive(left);
            right = Conversions.ToPrimitive(right);
            return left.IsString || right.IsString
                ? JsString.Concat(Conversions.ToJsString(left), Conversions.ToJsString(right))
                : Numeric(NumericOperator.Add, left, right);
        }

        /// <summary>Adds two strings.</summary>
        public static JsCell Concat(JsCell left, JsCell right) =>
            JsString.Concat(Unchecked.As<JsString>(left), Unchecked.As<JsString>(right));

        public static JsValue Subtract(JsValue left, JsValue right) => Numeric(NumericOperator.Subtract, left, right);

        public static JsValue Multiply(JsValue left, JsValue right) => Numeric(NumericOperator.Multiply, left, right);

        public static JsValue Divide(JsValue left, JsValue right) => Numeric(NumericOperator.Divide, left, right);

        public static JsValue Remainder(JsValue left, JsValue right) => Numeric(NumericOperator.Remainder, left, right);

        public static JsValue Exponent(JsValue left, JsValue right) => Numeric(NumericOperator.Exponent, left, right);

        public static JsValue BitAnd(JsValue left, JsValue right) => Numeric(NumericOperator.BitAnd, left, right);

        public static JsValue BitOr(JsValue left, JsValue right) => Numeric(NumericOperator.BitOr, left, right);

        public static JsValue BitXor(JsValue left, JsValue right) => Numeric(NumericOperator.BitXor, left, right);

        public static JsValue ShiftLeft(JsValue left, JsValue right) => Numeric(NumericOperator.ShiftLeft, left, right);

        public static JsValue ShiftRight(JsValue left, JsValue right) => Numeric(NumericOperator.ShiftRight, left, right);

        public static JsValue ShiftRightUnsigned(JsValue left, JsValue right) =>
            Numeric(NumericOperator.ShiftRightUnsigned, left, right);

        [MethodImpl(OutOfLine)]
        public static bool Less(JsValue left, JsValue right) => Compare(left, right) < 0;

        [MethodImpl(OutOfLine)]
        public static bool LessOrEqual(JsValue left, JsValue right) => Compare(left, right) <= 0;

        [MethodImpl(OutOfLine)]
        public static bool Greater(JsValue left, JsValue right) => Compare(left, right) > 0;

        [MethodImpl(OutOfLine)]
        public static bool GreaterOrEqual(JsValue left, JsValue right) => Compare(left, right) >= 0;

        // Where an inlined test returns a constant, the JIT jumps straight to the outcome and makes no boolean.

        [MethodImpl(Inline)]
        public static bool StrictEqual(JsValue left, JsValue right)
        {
            if (left.Cell == right.Cell
                ? left.Cell != null || left.Number == right.Number
                : left.Cell != null && Equality.HasContent(left.Cell) && Equality.HasSameContent(left.Cell, right.Cell))
            {
                return true;
            }
            return false;
        }

        [MethodImpl(Inline)]
        public static bool LooseEqual(JsValue left, JsValue right)
        {
            if (left.Cell == right.Cell ? left.Cell != null || left.Number == right.Number : Equality.IsLooselyEqual(left, right))
            {
                return true;
            }
            return false;
        }

        public static bool In(JsValue key, JsValue target) =>
            target.IsObject ? target.AsObject.HasProperty(Conversions.ToPropertyKey(key)) : throw Errors.CannotSearch(key, target);

        [MethodImpl(OutOfLine)]
        public static JsValue Negate(JsValue value)
        {
            value = Conversions.ToNumeric(value);
            return value.IsNumber ? -value.Number : BigInts.Negate(value);
        }

        [MethodImpl(OutOfLine)]
        public static JsValue BitNot(JsValue value)
        {
            value = Conversions.ToNumeric(value);
            return value.IsNumber ? ~Conversions.ToInt32(value.Number) : BigInts.Step(BigInts.Negate(value), -1);
        }

        public static JsValue Increment(JsValue value) => Step(value, 1);

        public static JsValue Decrement(JsValue value) => Step(value, -1);

        [MethodImpl(OutOfLine)]
        public static JsValue ToNumeric(JsValue value) => Conversions.ToNumeric(value);

        [MethodImpl(OutOfLine)]
        public static double ToNumber(JsValue value) => Conversions.ToNumber(value);

        [MethodImpl(OutOfLine)]
        public static double CellToNumber(JsCell cell) => Conversions.ToNumber(cell);

        [MethodImpl(Inline)]
        public static bool NumberIsTruthy(double number) => Math.Abs(number) > 0;

        /// <summary>ToNumber for an operand whose partner is a number, so that a BigInt is a mixture of types.</summary>
        [MethodImpl(OutOfLine)]
        public static double ToOperand(JsCell cell)
        {
            JsValue value = Conversions.ToNumeric(cell);
            return value.IsNumber ? value.Number : throw BigInts.Mixed();
        }

        [MethodImpl(Inline)]
        public static int ToInt32(double number) => Conversions.ToInt32(number);

        public static JsCell ToString(JsValue value) => Conversions.ToJsString(value);

        [MethodImpl(Inline)]
        public static bool ToBoolean(JsValue value) => value.IsTruthy;

        [MethodImpl(Inline)]
        public static bool IsNullish(JsValue value) => value.IsNullish;

        [MethodImpl(Inline)]
        public static bool IsObject(JsValue value) => value.IsObject;

        public static JsCell TypeOf(JsValue value)
        {
            if (value.IsNumber)
            {
                return Names.Number;
            }
            switch (value.Cell.Kind)
            {
                case CellKind.Undefined: return Names.Undefined;
                case CellKind.Boolean: return Names.Boolean;
                case CellKind.String: return Names.String;
                case CellKind.Symbol: return Names.Symbol;
                case CellKind.BigInt: return Names.BigInt;
                case CellKind.Function: return Names.Function;
                default: return Names.Object;
            }
        }

        /// <summary>Number::remainder. The CLR's is far slower than an integer division.</summary>
        public static double NumberRemainder(double left, double right)
        {
            long dividend = (long)left, divisor = (long)right;
            bool arePositive = (ulong)(dividend - 1) < 1UL << 62 && (ulong)(divisor - 1) < 1UL << 62;
            return arePositive && dividend == left && divisor == right ? dividend % divisor : left % right;
        }

        /// <summary>Number::exponentiate, which differs from IEEE 754 where the base is 1 or -1.</summary>
        public static double NumberExponent(double left, double right) =>
            right == 0 ? 1
            : double.IsNaN(right) || (double.IsInfinity(right) && Math.Abs(left) == 1) ? double.NaN
            : Math.Pow(left, right);

        [MethodImpl(OutOfLine)]
        private static JsValue Step(JsValue value, int step)
        {
            value = Conversions.ToNumeric(value);
            return value.IsNumber ? value.Number + step : BigInts.Step(value, step);
        }

        /// <summary>IsLessThan, as a number with the sign of the difference, or NaN if the values are unordered.</summary>
        private static double Compare(JsValue left, JsValue right)
        {
            left = Conversions.ToPrimitive(left, PrimitiveHint.Number);
            right = Conversions.ToPrimitive(right, PrimitiveHint.Number);
            if (left.IsString && right.IsString)
            {
                return string.CompareOrdinal(left.AsString.Text, right.AsString.Text);
            }
            if (left.IsBigInt || right.IsBigInt)
            {
                return BigInts.Compare(left, right);
            }
            double x = Conversions.ToNumber(left), y = Conversions.ToNumber(right);
            return x == y ? 0 : x - y;
        }

        [MethodImpl(OutOfLine)]
        private static JsValue Numeric(NumericOperator op, JsValue left, JsValue right)
        {
            if (!left.IsNumber || !right.IsNumber)
            {
                left = Conversions.ToNumeric(left);
                right = Conversions.ToNumeric(right);
                if (!left.IsNumber || !right.IsNumber)
                {
                    return BigInts.Apply(op, left, right);
                }
            }
            double x = left.Number, y = right.Number;
            switch (op)
            {
                case NumericOperator.Add: return x + y;
                case NumericOperator.Subtract: return x - y;
                case NumericOperator.Multiply: return x * y;
                case NumericOperator.Divide: return x / y;
                case NumericOperator.Remainder: return NumberRemainder(x, y);
                case NumericOperator.Exponent: return NumberExponent(x, y);
                case NumericOperator.BitAnd: return ToInt32(x) & ToInt32(y);
                case NumericOperator.BitOr: return ToInt32(x) | ToInt32(y);
                case NumericOperator.BitXor: return ToInt32(x) ^ ToInt32(y);
                case NumericOperator.ShiftLeft: return ToInt32(x) << ToInt32(y);
                case NumericOperator.ShiftRight: return ToInt32(x) >> ToInt32(y);
                default: return (uint)ToInt32(x) >> ToInt32(y);
            }
        }
    }

    internal enum NumericOperator
    {
        Add,
        Subtract,
        Multiply,
        Divide,
        Remainder,
        Exponent,
        BitAnd,
        BitOr,
        BitXor,
        ShiftLeft,
        ShiftRight,
        ShiftRightUnsigned,
    }
}
