namespace Jscil.Runtime.Node
{
    /// <summary>Defines the functions of Node's modules, which are enumerable, unlike those of ECMAScript.</summary>
    internal static class Exports
    {
        internal static JsFunction Export(this JsObject self, string name, int length, Native0 body) =>
            Define(self, name, new NativeFunction(self.Realm, name, length, body));

        internal static JsFunction Export(this JsObject self, string name, int length, Native1 body) =>
            Define(self, name, new NativeFunction(self.Realm, name, length, body));

        internal static JsFunction Export(this JsObject self, string name, int length, Native2 body) =>
            Define(self, name, new NativeFunction(self.Realm, name, length, body));

        internal static JsFunction Export(this JsObject self, string name, int length, Native3 body) =>
            Define(self, name, new NativeFunction(self.Realm, name, length, body));

        internal static JsFunction Export(this JsObject self, string name, int length, NativeN body) =>
            Define(self, name, new NativeFunction(self.Realm, name, length, body));

        private static JsFunction Define(JsObject self, string name, JsFunction function)
        {
            self.Store(name, function);
            return function;
        }
    }
}
