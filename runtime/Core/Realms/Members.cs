namespace Jscil.Runtime
{
    /// <summary>Defines the members of a built-in, with the attributes that ECMA-262 §18 gives them.</summary>
    internal static class Members
    {
        internal static JsFunction DefineMethod(this JsObject self, PropertyKey key, int length, Native0 body) =>
            Define(self, key, new NativeFunction(self.Realm, FunctionName(key), length, body));

        internal static JsFunction DefineMethod(this JsObject self, PropertyKey key, int length, Native1 body) =>
            Define(self, key, new NativeFunction(self.Realm, FunctionName(key), length, body));

        internal static JsFunction DefineMethod(this JsObject self, PropertyKey key, int length, Native2 body) =>
            Define(self, key, new NativeFunction(self.Realm, FunctionName(key), length, body));

        internal static JsFunction DefineMethod(this JsObject self, PropertyKey key, int length, Native3 body) =>
            Define(self, key, new NativeFunction(self.Realm, FunctionName(key), length, body));

        internal static JsFunction DefineMethod(this JsObject self, PropertyKey key, int length, NativeN body) =>
            Define(self, key, new NativeFunction(self.Realm, FunctionName(key), length, body));

        internal static JsFunction DefineMethod(this JsObject self, PropertyKey key, int length, CompilerServices.Code code) =>
            Define(self, key, new NativeFunction(self.Realm, FunctionName(key), length, code));

        internal static void DefineAccessor(this JsObject self, PropertyKey key, Native0 getter, Native1 setter = null)
        {
            string name = FunctionName(key);
            var accessor = new Accessor(
                new NativeFunction(self.Realm, "get " + name, 0, getter),
                setter == null ? null : new NativeFunction(self.Realm, "set " + name, 1, setter));
            self.Store(key, accessor, PropertyFlags.Accessor | PropertyFlags.Configurable);
        }

        internal static void DefineValue(this JsObject self, PropertyKey key, JsValue value) =>
            self.Store(key, value, PropertyFlags.Hidden);

        internal static void DefineConstant(this JsObject self, PropertyKey key, JsValue value) =>
            self.Store(key, value, PropertyFlags.None);

        internal static void DefineToStringTag(this JsObject self, string tag) =>
            self.Store(Symbols.ToStringTag, tag, PropertyFlags.Configurable);

        internal static void DefineSpecies(this JsObject self) => self.DefineAccessor(Symbols.Species, receiver => receiver);

        /// <summary>The name that SetFunctionName derives from a key.</summary>
        internal static string FunctionName(PropertyKey key) =>
            !(key.Name is JsSymbol symbol) || symbol.IsPrivate ? key.ToString()
            : symbol.Description == null ? ""
            : "[" + symbol.Description.Text + "]";

        private static JsFunction Define(JsObject self, PropertyKey key, JsFunction function)
        {
            self.DefineValue(key, function);
            return function;
        }
    }
}
