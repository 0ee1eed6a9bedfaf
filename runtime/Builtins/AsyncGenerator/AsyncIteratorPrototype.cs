namespace Jscil.Runtime.Builtins
{
    /// <summary>%AsyncIteratorPrototype% (ECMA-262 §27.1.3).</summary>
    internal sealed class AsyncIteratorPrototype : BuiltinObject
    {
        internal AsyncIteratorPrototype(Realm realm) : base(realm)
        {
        }

        internal override void Populate()
        {
            this.DefineMethod(Symbols.AsyncIterator, 0, self => self);
            this.DefineMethod(Symbols.AsyncDispose, 0, Dispose);
        }

        private JsValue Dispose(JsValue self)
        {
            try
            {
                JsFunction close = Operations.GetMethod(self, Names.Return);
                return close == null
                    ? JsPromise.Of(Realm, JsValue.Undefined)
                    : JsPromise.Of(Realm, close.Call(self))
                        .Then(new NativeFunction(Realm, "", 1, ignored => JsValue.Undefined), null);
            }
            catch (JsException thrown)
            {
                return JsPromise.Rejected(Realm, thrown.Value);
            }
        }
    }
}
