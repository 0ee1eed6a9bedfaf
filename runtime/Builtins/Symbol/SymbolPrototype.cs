namespace Jscil.Runtime.Builtins
{
    /// <summary><c>Symbol.prototype</c> (ECMA-262 §20.4.3).</summary>
    internal sealed class SymbolPrototype : BuiltinObject
    {
        internal SymbolPrototype(Realm realm) : base(realm)
        {
        }

        internal override void Populate()
        {
            this.DefineValue(Names.Constructor, Realm.Intrinsics.Symbol);
            this.DefineMethod(Names.ToString, 0, Describe);
            this.DefineMethod(Names.ValueOf, 0, ValueOf);
            this.DefineAccessor("description", Description);
            this.DefineToStringTag("Symbol");
            var toPrimitive = new NativeFunction(Realm, "[Symbol.toPrimitive]", 1, ValueOf);
            Store(Symbols.ToPrimitive, toPrimitive, PropertyFlags.Configurable);
        }

        private JsValue Description(JsValue self) => JsValue.OrUndefined(ThisSymbol(self, "description").Description);

        private JsValue Describe(JsValue self) => ThisSymbol(self, "toString").ToString();

        private JsValue ValueOf(JsValue self) => ThisSymbol(self, "valueOf");

        private static JsSymbol ThisSymbol(JsValue self, string method) =>
            PrimitiveObject.Unwrap(self).Cell as JsSymbol ?? throw Errors.WrongThis("Symbol", method);
    }
}
