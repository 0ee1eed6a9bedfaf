namespace Jscil.Runtime.Builtins
{
    /// <summary><c>Iterator</c> (ECMA-262 §27.1.3).</summary>
    internal sealed class IteratorConstructor : BuiltinConstructor
    {
        private JsObject wrapperPrototype;

        internal IteratorConstructor(Realm realm) : base(realm, "Iterator", 0)
        {
        }

        protected override JsObject InstancePrototype => Realm.Intrinsics.IteratorPrototype;

        /// <summary>GetIteratorFlattenable. It rejects primitives.</summary>
        internal static IteratorRecord GetIteratorFlattenable(JsValue value, string caller) =>
            Flatten(value.AsObject ?? throw Errors.Type(caller + " called on non-object"));

        internal override void Populate()
        {
            base.Populate();
            this.DefineMethod("concat", 0, Concat);
            this.DefineMethod("from", 1, From);
            this.DefineMethod("zip", 1, Zip);
            this.DefineMethod("zipKeyed", 1, ZipKeyed);
        }

        protected override JsObject Instantiate(JsValue[] arguments, JsFunction target) =>
            target == this
                ? throw Errors.Type("Abstract class Iterator not directly constructable")
                : Create(PrototypeFor(target));

        private static IteratorRecord Flatten(JsValue value)
        {
            JsFunction method = Operations.GetMethod(value, Symbols.Iterator);
            return method != null
                ? IteratorRecord.FromMethod(value, method)
                : new IteratorRecord(value.AsObject ?? throw Errors.Type(Errors.Describe(value) + " is not iterable"));
        }

        private JsValue Concat(JsValue self, JsValue[] iterables) => new ConcatHelper(Realm, iterables);

        private JsValue Zip(JsValue self, JsValue iterables, JsValue options) => ZipHelper.OfList(Realm, iterables, options);

        private JsValue ZipKeyed(JsValue self, JsValue iterables, JsValue options) =>
            ZipHelper.OfProperties(Realm, iterables, options);

        private JsValue From(JsValue self, JsValue value)
        {
            IteratorRecord source = value.IsString ? Flatten(value) : GetIteratorFlattenable(value, "Iterator.from");
            if (Operations.OrdinaryHasInstance(this, source.Iterator))
            {
                return source.Iterator;
            }
            if (wrapperPrototype == null)
            {
                wrapperPrototype = Create(InstancePrototype);
                wrapperPrototype.DefineMethod(Names.Next, 0, Wrapper.Next);
                wrapperPrototype.DefineMethod(Names.Return, 0, Wrapper.Return);
            }
            return new Wrapper(wrapperPrototype, source);
        }

        /// <summary>What <c>Iterator.from</c> makes of an iterator that lacks the helpers.</summary>
        private sealed class Wrapper : JsObject
        {
            private readonly IteratorRecord source;

            internal Wrapper(JsObject prototype, IteratorRecord source) : base(prototype)
            {
                this.source = source;
            }

            internal static JsValue Next(JsValue self)
            {
                IteratorRecord source = SourceOf(self, "next");
                return Operations.RequireCallable(source.NextMethod).Call(source.Iterator);
            }

            internal static JsValue Return(JsValue self)
            {
                JsObject iterator = SourceOf(self, "return").Iterator;
                return Operations.GetMethod(iterator, Names.Return)?.Call(iterator)
                    ?? iterator.Realm.Iteration.Result(JsValue.Undefined, true);
            }

            private static IteratorRecord SourceOf(JsValue self, string method) =>
                (self.Cell as Wrapper)?.source
                ?? throw Errors.IncompatibleReceiver("%WrapForValidIteratorPrototype%." + method, self);
        }
    }
}
