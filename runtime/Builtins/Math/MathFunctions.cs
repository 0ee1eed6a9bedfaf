using System.ComponentModel;
// Each public method is the function of Math that it is named for.
#pragma warning disable 1591
using System;
using System.Runtime.CompilerServices;
using Jscil.Runtime.Text;

namespace Jscil.Runtime.CompilerServices
{
    /// <summary>The functions of <c>Math</c>, on numbers. Those that .NET Standard 2.0 lacks are computed here.</summary>
    [EditorBrowsable(EditorBrowsableState.Never)]
    public static class MathFunctions
    {
        internal const double Ln2 = 0.6931471805599453;
        internal const double Sqrt2 = 1.4142135623730951;

        private const MethodImplOptions Inline = MethodImplOptions.AggressiveInlining;

        /// <summary>Above this, adding one to a number's square changes nothing.</summary>
        private const double Huge = 1 << 28;

        [MethodImpl(Inline)]
        public static double Abs(double x) => Math.Abs(x);

        public static double Acos(double x) => Math.Acos(x);

        public static double Acosh(double x)
        {
            if (x > 2)
            {
                return x > Huge ? Math.Log(x) + Ln2 : Math.Log(2 * x - 1 / (x + Math.Sqrt(x * x - 1)));
            }
            double excess = x - 1;
            return x < 1 ? double.NaN : Log1p(excess + Math.Sqrt(2 * excess + excess * excess));
        }

        public static double Asin(double x) => Math.Asin(x);

        public static double Asinh(double x)
        {
            double size = Math.Abs(x), square = x * x;
            return WithSignOf(
                x,
                size > Huge ? Math.Log(size) + Ln2
                : size > 2 ? Math.Log(2 * size + 1 / (Math.Sqrt(square + 1) + size))
                : Log1p(size + square / (1 + Math.Sqrt(1 + square))));
        }

        public static double Atan(double x) => Math.Atan(x);

        /// <summary>Some CLRs give NaN for two infinities.</summary>
        public static double Atan2(double y, double x) =>
            double.IsInfinity(y) && double.IsInfinity(x) ? Math.Atan2(Sign(y), Sign(x)) : Math.Atan2(y, x);

        public static double Atanh(double x)
        {
            double size = Math.Abs(x), twice = 2 * size;
            return WithSignOf(x, 0.5 * Log1p(size < 0.5 ? twice + twice * size / (1 - size) : twice / (1 - size)));
        }

        public static double Cbrt(double x)
        {
            if (x == 0 || !Binary64.IsFinite(x))
            {
                return x;
            }
            // Cut to 26 bits, the estimate has an exact square, so a step of Halley's method adds almost no error.
            double size = Math.Abs(x);
            long bits = BitConverter.DoubleToInt64Bits(Math.Pow(size, 1.0 / 3));
            double root = BitConverter.Int64BitsToDouble((bits + (1L << 26)) & (-1L << 27));
            double quotient = size / (root * root);
            return WithSignOf(x, root + root * ((quotient - root) / (2 * root + quotient)));
        }

        [MethodImpl(Inline)]
        public static double Ceil(double x) => Math.Ceiling(x);

        public static double Clz32(double x) => Binary64.LeadingZeros((uint)Conversions.ToInt32(x)) - 32;

        public static double Cos(double x) => Math.Cos(x);

        public static double Cosh(double x) => Math.Cosh(x);

        public static double Exp(double x) => Math.Exp(x);

        public static double Expm1(double x)
        {
            if (!(Math.Abs(x) < Ln2))
            {
                return Math.Exp(x) - 1;
            }
            // The Taylor series, with its first term added last so that the others' errors hardly count.
            double tail = 0;
            for (int n = 20; n > 2; n--)
            {
                tail = x / n * (1 + tail);
            }
            double second = x * x / 2;
            return x == 0 ? x : x + (second + second * tail);
        }

        [MethodImpl(Inline)]
        public static double Floor(double x) => Math.Floor(x);

        [MethodImpl(Inline)]
        public static double Fround(double x) => (float)x;

        public static double F16round(double x)
        {
            double size = Math.Abs(x);
            if (!(size < 65520))
            {
                return x * double.PositiveInfinity;
            }
            // Adding a number whose last place is that of the result makes the processor round to it, ties to even.
            Binary64.Split(size, out int exponent);
            double rounder = Binary64.PowerOfTwo(Math.Max(exponent + 52, -14) - 10 + 52);
            return WithSignOf(x, size + rounder - rounder);
        }

        public static double Hypot(params double[] sides)
        {
            double longest = 0;
            foreach (double side in sides)
            {
                if (double.IsInfinity(side))
                {
                    return double.PositiveInfinity;
                }
                longest = Max(longest, Math.Abs(side));
            }
            if (!(longest > 0))
            {
                return longest;
            }
            // Scaling avoids overflow, and Kahan's summation keeps the low bits.
            double sum = 0, lost = 0;
            foreach (double side in sides)
            {
                double ratio = side / longest, term = ratio * ratio - lost, next = sum + term;
                lost = next - sum - term;
                sum = next;
            }
            return Math.Sqrt(sum) * longest;
        }

        [MethodImpl(Inline)]
        public static double Imul(double x, double y) => Conversions.ToInt32(x) * Conversions.ToInt32(y);

        public static double Log(double x) => Math.Log(x);

        public static double Log1p(double x)
        {
            // The last term makes up for the rounding of the sum.
            double sum = 1 + x;
            return sum == 1 ? x
                : sum > 0 && sum < Conversions.MaxSafeInteger ? Math.Log(sum) + (x - (sum - 1)) / sum
                : Math.Log(sum);
        }

        public static double Log2(double x)
        {
            if (!(x > 0) || double.IsInfinity(x))
            {
                return Math.Log(x);
            }
            // Taking out the nearest power of two makes the result exact for a power of two.
            ulong significand = Binary64.Split(x, out int exponent);
            int top = 63 - Binary64.LeadingZeros(significand);
            double fraction = (long)significand * Binary64.PowerOfTwo(-top);
            return fraction > Sqrt2
                ? exponent + top + 1 + Math.Log(fraction / 2) / Ln2
                : exponent + top + Math.Log(fraction) / Ln2;
        }

        public static double Log10(double x) => Math.Log10(x);

        /// <summary>Equal numbers differ at most in the sign of a zero, and unordered ones add up to NaN.</summary>
        [MethodImpl(Inline)]
        public static double Max(double x, double y) => x > y ? x : x < y ? y : x == y && x != 0 ? x : x + y;

        [MethodImpl(Inline)]
        public static double Min(double x, double y) => x < y ? x : x > y ? y : x == y && x != 0 ? x : -(-x - y);

        public static double Pow(double x, double y) => Operators.NumberExponent(x, y);

        /// <summary>The floor of <c>x + 0.5</c> would round twice, and lose the sign of a zero.</summary>
        [MethodImpl(Inline)]
        public static double Round(double x)
        {
            double above = Math.Ceiling(x);
            return above - 0.5 > x ? above - 1 : above;
        }

        public static double Sign(double x) => x > 0 ? 1 : x < 0 ? -1 : x;

        public static double Sin(double x) => Math.Sin(x);

        public static double Sinh(double x) => Math.Sinh(x);

        [MethodImpl(Inline)]
        public static double Sqrt(double x) => Math.Sqrt(x);

        public static double Tan(double x) => Math.Tan(x);

        public static double Tanh(double x) => Math.Tanh(x);

        [MethodImpl(Inline)]
        public static double Trunc(double x) => x < 0 ? Math.Ceiling(x) : Math.Floor(x);

        private static double WithSignOf(double x, double size) => BitConverter.DoubleToInt64Bits(x) < 0 ? -size : size;
    }
}
