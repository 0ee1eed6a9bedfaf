using System;
using Jscil.Runtime.Text;

namespace Jscil.Runtime.Builtins
{
    /// <summary><c>Number</c> (ECMA-262 §21.1.1 and §21.1.2).</summary>
    internal sealed class NumberConstructor : BuiltinConstructor
    {
        internal NumberConstructor(Realm realm) : base(realm, "Number", 1)
        {
        }

        protected override JsObject InstancePrototype => Realm.Intrinsics.NumberPrototype;

        internal override void Populate()
        {
            base.Populate();
            this.DefineMethod("isFinite", 1, IsFinite);
            this.DefineMethod("isInteger", 1, IsInteger);
            this.DefineMethod("isNaN", 1, IsNaN);
            this.DefineMethod("isSafeInteger", 1, IsSafeInteger);
            this.DefineValue("parseFloat", Realm.Intrinsics.ParseFloat);
            this.DefineValue("parseInt", Realm.Intrinsics.ParseInt);
            this.DefineConstant("MAX_VALUE", double.MaxValue);
            this.DefineConstant("MIN_VALUE", double.Epsilon);
            this.DefineConstant("NaN", double.NaN);
            this.DefineConstant("NEGATIVE_INFINITY", double.NegativeInfinity);
            this.DefineConstant("POSITIVE_INFINITY", double.PositiveInfinity);
            this.DefineConstant("MAX_SAFE_INTEGER", Conversions.MaxSafeInteger);
            this.DefineConstant("MIN_SAFE_INTEGER", -Conversions.MaxSafeInteger);
            this.DefineConstant("EPSILON", 1.0 / Binary64.HiddenBit);
        }

        protected override JsValue Invoke(JsValue self, JsValue[] arguments)
        {
            JsValue value = arguments.Length == 0 ? 0 : Conversions.ToNumeric(arguments[0]);
            return value.IsNumber ? value : FromBigInt(value);
        }

        protected override JsObject Instantiate(JsValue[] arguments, JsFunction target)
        {
            JsValue value = Invoke(JsValue.Undefined, arguments);
            return new PrimitiveObject(PrototypeFor(target), value);
        }

        private static double FromBigInt(JsValue value)
        {
            var integer = (JsBigInt)value.Cell;
            return integer.IsSmall ? integer.Small : BigNumbers.ToDouble(integer.Value);
        }

        private JsValue IsFinite(JsValue self, JsValue value) => value.IsNumber && Binary64.IsFinite(value.Number);

        private JsValue IsInteger(JsValue self, JsValue value) => value.IsNumber && Binary64.IsInteger(value.Number);

        private JsValue IsNaN(JsValue self, JsValue value) => value.IsNumber && double.IsNaN(value.Number);

        private JsValue IsSafeInteger(JsValue self, JsValue value) =>
            value.IsNumber && Binary64.IsInteger(value.Number) && Math.Abs(value.Number) <= Conversions.MaxSafeInteger;
    }
}
