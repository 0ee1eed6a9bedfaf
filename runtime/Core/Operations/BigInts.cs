using System;
using System.Numerics;
using Jscil.Runtime.CompilerServices;
using Jscil.Runtime.Text;

namespace Jscil.Runtime
{
    /// <summary>The operators on BigInts (ECMA-262 §6.1.6.2). Calling one does not load System.Numerics early.</summary>
    internal static class BigInts
    {
        /// <summary>The most bits that a BigInt may have, as in Node.</summary>
        internal const int MaxBits = 1 << 30;

        private const long NotSmall = long.MinValue;

        internal static JsException Mixed() => Errors.Type("Cannot mix BigInt and other types, use explicit conversions");

        internal static JsException TooBig() => Errors.Range("Maximum BigInt size exceeded");

        /// <summary>ToBigInt.</summary>
        internal static JsBigInt ToBigInt(JsValue value)
        {
            value = Conversions.ToPrimitive(value, PrimitiveHint.Number);
            JsCell integer = value.IsBigInt ? value.Cell
                : value.IsBoolean ? new JsBigInt(value.IsTruthy ? 1 : 0)
                : value.IsString ? NumberParser.StringToBigInt(value.AsString.Text)
                : null;
            return (JsBigInt)integer ?? throw Errors.Of(
                value.IsString ? ErrorKind.SyntaxError : ErrorKind.TypeError,
                "Cannot convert " + Errors.Describe(value) + " to a BigInt");
        }

        internal static JsValue Negate(JsValue value) => new JsBigInt(-Of(value));

        internal static JsValue Step(JsValue value, int step)
        {
            var integer = (JsBigInt)value.Cell;
            return integer.IsSmall ? new JsBigInt(integer.Small + step) : new JsBigInt(integer.Value + step);
        }

        internal static JsValue Apply(NumericOperator op, JsValue left, JsValue right)
        {
            JsBigInt x = left.Cell as JsBigInt ?? throw Mixed(), y = right.Cell as JsBigInt ?? throw Mixed();
            long small = x.IsSmall && y.IsSmall ? ComputeSmall(op, x.Small, y.Small) : NotSmall;
            return small != NotSmall ? new JsBigInt(small) : new JsBigInt(Compute(op, x.Value, y.Value));
        }

        /// <summary>The sign of the difference of two primitives, one a BigInt, or NaN if they are unordered.</summary>
        internal static double Compare(JsValue left, JsValue right)
        {
            if (!left.IsBigInt)
            {
                return -Compare(right, left);
            }
            if (right.IsBigInt || right.IsString)
            {
                var x = (JsBigInt)left.Cell;
                var y = (JsBigInt)(right.IsBigInt ? right.Cell : NumberParser.StringToBigInt(right.AsString.Text));
                return y == null ? double.NaN : x.IsSmall && y.IsSmall ? x.Small - y.Small : x.Value.CompareTo(y.Value);
            }
            double number = Conversions.ToNumber(right);
            if (double.IsNaN(number) || double.IsInfinity(number))
            {
                return -number;
            }
            double floor = Math.Floor(number);
            int order = Of(left).CompareTo(new BigInteger(floor));
            return order != 0 ? order : floor - number;
        }

        private static BigInteger Of(JsValue value) => ((JsBigInt)value.Cell).Value;

        /// <summary>The result for two small operands, or <see cref="NotSmall"/> if it is not easily had in a word.</summary>
        private static long ComputeSmall(NumericOperator op, long x, long y)
        {
            switch (op)
            {
                case NumericOperator.Add: return x + y;
                case NumericOperator.Subtract: return x - y;
                case NumericOperator.Multiply: return Math.Abs((double)x * y) < JsBigInt.SmallLimit ? x * y : NotSmall;
                case NumericOperator.Divide: return y != 0 ? x / y : NotSmall;
                case NumericOperator.Remainder: return y != 0 ? x % y : NotSmall;
                case NumericOperator.BitAnd: return x & y;
                case NumericOperator.BitOr: return x | y;
                case NumericOperator.BitXor: return x ^ y;
                case NumericOperator.ShiftLeft: return (ulong)y < 64 && x << (int)y >> (int)y == x ? x << (int)y : NotSmall;
                case NumericOperator.ShiftRight: return (ulong)y < 64 ? x >> (int)y : NotSmall;
                default: return NotSmall;
            }
        }

        private static BigInteger Compute(NumericOperator op, BigInteger x, BigInteger y)
        {
            switch (op)
            {
                case NumericOperator.Add: return x + y;
                case NumericOperator.Subtract: return x - y;
                case NumericOperator.Multiply: return x * y;
                case NumericOperator.Divide: return x / Divisor(y);
                case NumericOperator.Remainder: return x % Divisor(y);
                case NumericOperator.Exponent: return Power(x, y);
                case NumericOperator.BitAnd: return x & y;
                case NumericOperator.BitOr: return x | y;
                case NumericOperator.BitXor: return x ^ y;
                case NumericOperator.ShiftLeft: return ShiftLeft(x, y);
                case NumericOperator.ShiftRight: return ShiftLeft(x, -y);
                default: throw Errors.Type("BigInts have no unsigned right shift, use >> instead");
            }
        }

        private static BigInteger Divisor(BigInteger y) => y.IsZero ? throw Errors.Range("Division by zero") : y;

        private static BigInteger Power(BigInteger x, BigInteger y)
        {
            if (y.Sign < 0)
            {
                throw Errors.Range("Exponent must be non-negative");
            }
            if (BigInteger.Abs(x) <= BigInteger.One)
            {
                return y.IsZero ? BigInteger.One : y.IsEven ? x * x : x;
            }
            double bits = (double)y * BigInteger.Log(BigInteger.Abs(x), 2);
            return bits >= MaxBits ? throw TooBig() : BigInteger.Pow(x, (int)y);
        }

        private static BigInteger ShiftLeft(BigInteger x, BigInteger count)
        {
            if (x.IsZero || count < -MaxBits)
            {
                return x.Sign < 0 ? BigInteger.MinusOne : BigInteger.Zero;
            }
            if (count.Sign < 0)
            {
                // Some CLRs shift certain negative numbers wrongly, so only a non-negative one is shifted.
                return x.Sign < 0 ? -((-x - 1) >> (int)-count) - 1 : x >> (int)-count;
            }
            return count >= MaxBits ? throw TooBig() : x << (int)count;
        }
    }
}
