using System.Numerics;

namespace Jscil.Runtime
{
    /// <summary>A BigInt value. Code that names this class loads System.Numerics, so keep it off common paths.</summary>
    /// <remarks>A <c>BigInteger</c> needs an array past 31 bits, so a value that fits well in a word is kept in one.</remarks>
    internal sealed class JsBigInt : JsCell
    {
        /// <summary>A small value is less than this in size, so the sum of two cannot overflow.</summary>
        internal const long SmallLimit = 1L << 62;

        /// <summary>The value if it is small, and otherwise <see cref="SmallLimit"/>.</summary>
        internal readonly long Small = SmallLimit;

        private readonly BigInteger large;

        internal JsBigInt(long value)
        {
            Shape = Shape.Uncached;
            Kind = CellKind.BigInt;
            Truthy = value != 0;
            if (value > -SmallLimit && value < SmallLimit)
            {
                Small = value;
            }
            else
            {
                large = value;
            }
        }

        internal JsBigInt(BigInteger value)
        {
            Shape = Shape.Uncached;
            Kind = CellKind.BigInt;
            Truthy = !value.IsZero;
            if (value < SmallLimit && value > -SmallLimit)
            {
                Small = (long)value;
            }
            else
            {
                large = value;
            }
        }

        internal bool IsSmall => Small != SmallLimit;

        internal BigInteger Value => IsSmall ? Small : large;

        public override string ToString() => Text.BigNumbers.Format(Value, 10);

        public override bool Equals(object other) =>
            other is JsBigInt bigInt && Small == bigInt.Small && (IsSmall || large.Equals(bigInt.large));

        /// <summary>The halves of a word are mixed, since keys that pack two integers often have similar halves.</summary>
        public override int GetHashCode() =>
            IsSmall ? (int)((ulong)(Small ^ (Small >> 29)) * 0x9E3779B97F4A7C15 >> 32) : large.GetHashCode();
    }
}
