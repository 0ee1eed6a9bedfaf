namespace Jscil.Runtime.Builtins
{
    /// <summary><c>Boolean.prototype</c> (ECMA-262 §20.3.3), which is itself the object form of <c>false</c>.</summary>
    internal sealed class BooleanPrototype : PrimitiveObject
    {
        internal BooleanPrototype(Realm realm) : base(realm.Intrinsics.ObjectPrototype, false)
        {
            Defer();
        }

        internal override void Populate()
        {
            this.DefineValue(Names.Constructor, Realm.Intrinsics.Boolean);
            this.DefineMethod(Names.ToString, 0, Describe);
            this.DefineMethod(Names.ValueOf, 0, ValueOf);
        }

        private JsValue Describe(JsValue self) => Conversions.ToJsString(ThisBoolean(self, "toString"));

        private JsValue ValueOf(JsValue self) => ThisBoolean(self, "valueOf");

        private static JsValue ThisBoolean(JsValue self, string method)
        {
            JsValue value = Unwrap(self);
            return value.IsBoolean ? value : throw Errors.WrongThis("Boolean", method);
        }
    }
}
