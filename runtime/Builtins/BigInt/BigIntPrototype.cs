using Jscil.Runtime.Text;

namespace Jscil.Runtime.Builtins
{
    /// <summary><c>BigInt.prototype</c> (ECMA-262 §21.2.3).</summary>
    internal sealed class BigIntPrototype : BuiltinObject
    {
        internal BigIntPrototype(Realm realm) : base(realm)
        {
        }

        internal override void Populate()
        {
            this.DefineValue(Names.Constructor, Realm.Intrinsics.BigInt);
            this.DefineMethod("toLocaleString", 0, ToLocaleString);
            this.DefineMethod(Names.ToString, 0, InRadix);
            this.DefineMethod(Names.ValueOf, 0, ValueOf);
            this.DefineToStringTag("BigInt");
        }

        private JsValue ToLocaleString(JsValue self) => EnglishNumbers.Group(ThisBigInt(self, "toLocaleString").ToString());

        private JsValue InRadix(JsValue self, JsValue radix) =>
            BigNumbers.Format(ThisBigInt(self, "toString").Value, NumberPrototype.ToRadix(radix));

        private JsValue ValueOf(JsValue self) => ThisBigInt(self, "valueOf");

        private static JsBigInt ThisBigInt(JsValue self, string method) =>
            PrimitiveObject.Unwrap(self).Cell as JsBigInt ?? throw Errors.WrongThis("BigInt", method);
    }
}
