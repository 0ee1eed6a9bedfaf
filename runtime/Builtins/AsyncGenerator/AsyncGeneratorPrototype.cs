using Jscil.Runtime.CompilerServices;

namespace Jscil.Runtime.Builtins
{
    /// <summary>%AsyncGeneratorPrototype% (ECMA-262 §27.6.1).</summary>
    internal sealed class AsyncGeneratorPrototype : BuiltinObject
    {
        internal AsyncGeneratorPrototype(Realm realm) : base(realm.Intrinsics.AsyncIteratorPrototype)
        {
        }

        internal override void Populate()
        {
            Store(Names.Constructor, Realm.Intrinsics.AsyncGeneratorFunctionPrototype, PropertyFlags.Configurable);
            Define(Names.Next, ResumeMode.Next);
            Define(Names.Return, ResumeMode.Return);
            Define(Names.Throw, ResumeMode.Throw);
            this.DefineToStringTag("AsyncGenerator");
        }

        private void Define(JsString name, ResumeMode mode) =>
            this.DefineMethod(name, 1, (JsValue self, JsValue value) =>
                self.Cell is JsAsyncGenerator generator ? generator.Enqueue(mode, value) : Refuse(name, self));

        private JsPromise Refuse(JsString method, JsValue self) =>
            JsPromise.Rejected(Realm, Errors.IncompatibleReceiver("[AsyncGenerator].prototype." + method, self).Value);
    }
}
