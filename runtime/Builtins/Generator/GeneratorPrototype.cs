using Jscil.Runtime.CompilerServices;

namespace Jscil.Runtime.Builtins
{
    /// <summary>%GeneratorPrototype% (ECMA-262 §27.5.1).</summary>
    internal sealed class GeneratorPrototype : BuiltinObject
    {
        /// <summary>Null until the members are defined.</summary>
        internal JsFunction OriginalNext;

        internal GeneratorPrototype(Realm realm) : base(realm.Intrinsics.IteratorPrototype)
        {
        }

        internal override void Populate()
        {
            Store(Names.Constructor, Realm.Intrinsics.GeneratorFunctionPrototype, PropertyFlags.Configurable);
            OriginalNext = this.DefineMethod(Names.Next, 1, Next);
            this.DefineMethod(Names.Return, 1, Return);
            this.DefineMethod(Names.Throw, 1, Throw);
            this.DefineToStringTag("Generator");
        }

        private static JsGenerator This(JsValue self, string method) =>
            self.Cell as JsGenerator ?? throw Errors.IncompatibleReceiver("[Generator].prototype." + method, self);

        private JsValue Next(JsValue self, JsValue value) => This(self, "next").Resume(ResumeMode.Next, value);

        private JsValue Return(JsValue self, JsValue value) => This(self, "return").Resume(ResumeMode.Return, value);

        private JsValue Throw(JsValue self, JsValue error) => This(self, "throw").Resume(ResumeMode.Throw, error);
    }
}
