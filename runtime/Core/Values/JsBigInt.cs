using System.Numerics;

namespace Jscil.Runtime
{
    /// <summary>A BigInt value. Code that names this class loads System.Numerics, so keep it off common paths.</summary>
    internal sealed class JsBigInt : JsCell
    {
        internal readonly BigInteger Value;

        internal JsBigInt(BigInteger value)
        {
            Shape = Shape.Uncached;
            Kind = CellKind.BigInt;
            Truthy = !value.IsZero;
            Value = value;
        }

        public override string ToString() => Text.BigNumbers.Format(Value, 10);

        public override bool Equals(object other) => other is JsBigInt bigInt && Value.Equals(bigInt.Value);

        public override int GetHashCode() => Value.GetHashCode();
    }
}
