namespace Jscil.Runtime.Builtins
{
    /// <summary><c>WeakSet.prototype</c> (ECMA-262 §24.4.3).</summary>
    internal sealed class WeakSetPrototype : BuiltinObject
    {
        private readonly JsFunction constructor;

        internal WeakSetPrototype(JsFunction constructor) : base(constructor.Realm)
        {
            this.constructor = constructor;
        }

        internal override void Populate()
        {
            this.DefineValue(Names.Constructor, constructor);
            this.DefineMethod("delete", 1, Remove);
            this.DefineMethod("has", 1, Has);
            this.DefineMethod("add", 1, Add);
            this.DefineToStringTag("WeakSet");
        }

        private static JsWeakCollection Require(JsValue self, string method) => JsWeakCollection.Require(self, false, method);

        private JsValue Remove(JsValue self, JsValue value) => Require(self, "WeakSet.prototype.delete").Remove(value);

        private JsValue Has(JsValue self, JsValue value) => !Require(self, "WeakSet.prototype.has").Find(value).IsHole;

        private JsValue Add(JsValue self, JsValue value)
        {
            Require(self, "WeakSet.prototype.add").Put(value, true);
            return self;
        }
    }
}
