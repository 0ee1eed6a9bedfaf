using System;
using System.Numerics;
using Jscil.Runtime.Text;

namespace Jscil.Runtime.Builtins
{
    /// <summary><c>BigInt</c> (ECMA-262 §21.2.1 and §21.2.2).</summary>
    internal sealed class BigIntConstructor : BuiltinConstructor
    {
        private const string BadWidth = "Invalid value: not (convertible to) a safe integer";

        /// <summary>Up to this width, masking is cheaper than finding out whether the value fits already.</summary>
        private const int SmallWidth = 128;

        internal BigIntConstructor(Realm realm) : base(realm, "BigInt", 1)
        {
        }

        protected override JsObject InstancePrototype => Realm.Intrinsics.BigIntPrototype;

        internal override void Populate()
        {
            base.Populate();
            this.DefineMethod("asUintN", 2, AsUintN);
            this.DefineMethod("asIntN", 2, AsIntN);
        }

        protected override JsValue Invoke(JsValue self, JsValue[] arguments)
        {
            JsValue value = Conversions.ToPrimitive(arguments.At(0), PrimitiveHint.Number);
            if (!value.IsNumber)
            {
                return BigInts.ToBigInt(value);
            }
            if (!Binary64.IsInteger(value.Number))
            {
                throw Errors.Range(
                    "The number " + Errors.Describe(value) + " cannot be converted to a BigInt because it is not an integer");
            }
            bool isSmall = Math.Abs(value.Number) < JsBigInt.SmallLimit;
            return isSmall ? new JsBigInt((long)value.Number) : new JsBigInt(new BigInteger(value.Number));
        }

        protected override JsObject Instantiate(JsValue[] arguments, JsFunction target) =>
            throw Errors.Type("BigInt is not a constructor");

        private JsValue AsIntN(JsValue self, JsValue width, JsValue value)
        {
            long bits = Conversions.ToIndex(width, BadWidth);
            JsBigInt integer = BigInts.ToBigInt(value);
            if (bits > SmallWidth && bits > BigNumbers.BitLength(BigInteger.Abs(integer.Value)))
            {
                return integer;
            }
            BigInteger modulus = BigInteger.One << (int)bits, low = integer.Value & (modulus - 1);
            return new JsBigInt(low * 2 >= modulus ? low - modulus : low);
        }

        private JsValue AsUintN(JsValue self, JsValue width, JsValue value)
        {
            long bits = Conversions.ToIndex(width, BadWidth);
            JsBigInt integer = BigInts.ToBigInt(value);
            if (bits > SmallWidth && integer.Value.Sign >= 0 && bits >= BigNumbers.BitLength(integer.Value))
            {
                return integer;
            }
            return bits > BigInts.MaxBits
                ? throw BigInts.TooBig()
                : new JsBigInt(integer.Value & ((BigInteger.One << (int)bits) - 1));
        }
    }
}
