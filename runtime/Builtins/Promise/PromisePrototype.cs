namespace Jscil.Runtime.Builtins
{
    /// <summary><c>Promise.prototype</c> (ECMA-262 §27.2.5).</summary>
    internal sealed class PromisePrototype : BuiltinObject
    {
        /// <summary>Null until the members are defined.</summary>
        internal JsFunction OriginalThen;

        internal PromisePrototype(Realm realm) : base(realm)
        {
        }

        internal override void Populate()
        {
            this.DefineValue(Names.Constructor, Realm.Intrinsics.Promise);
            OriginalThen = this.DefineMethod(Names.Then, 2, Then);
            this.DefineMethod("catch", 1, Catch);
            this.DefineMethod("finally", 1, Finally);
            this.DefineToStringTag("Promise");
        }

        /// <summary>The <c>then</c> of any value, which must have one.</summary>
        internal JsFunction ThenOf(JsValue value) => Operations.RequireCallable(Realm.Intrinsics.Promises.Then.Get(value));

        private JsValue Then(JsValue self, JsValue onFulfilled, JsValue onRejected)
        {
            var promise = self.Cell as JsPromise ?? throw Errors.IncompatibleReceiver("Promise.prototype.then", self);
            PromiseCaches caches = Realm.Intrinsics.Promises;
            if (caches.HasOriginalSpecies(promise))
            {
                return promise.Then(onFulfilled.AsFunction, onRejected.AsFunction);
            }
            var capability = new PromiseCapability(Realm, promise.SpeciesConstructor(caches.Promise));
            promise.Subscribe(new PromiseReaction(onFulfilled.AsFunction, onRejected.AsFunction, capability));
            return capability.Promise;
        }

        private JsValue Catch(JsValue self, JsValue onRejected) => ThenOf(self).Call(self, JsValue.Undefined, onRejected);

        private JsValue Finally(JsValue self, JsValue onFinally)
        {
            JsObject promise = self.AsObject ?? throw Errors.Type("Promise.prototype.finally called on non-object");
            JsFunction constructor = promise.SpeciesConstructor(Realm.Intrinsics.Promise);
            if (!onFinally.IsCallable)
            {
                return ThenOf(self).Call(self, onFinally, onFinally);
            }
            return ThenOf(self).Call(
                self,
                FinallyHandler(constructor, onFinally.AsFunction, rejected: false),
                FinallyHandler(constructor, onFinally.AsFunction, rejected: true));
        }

        /// <summary>A handler that calls back, waits for the result, and then passes on the outcome that it was given.</summary>
        private JsFunction FinallyHandler(JsFunction constructor, JsFunction onFinally, bool rejected) =>
            new NativeFunction(Realm, "", 1, (JsValue self, JsValue outcome) =>
            {
                JsValue waited = Realm.Intrinsics.Promise.Resolve(constructor, onFinally.Call(JsValue.Undefined));
                Native0 passOn = ignored => rejected ? throw new JsException(outcome) : outcome;
                return ThenOf(waited).Call(waited, new NativeFunction(Realm, "", 0, passOn));
            });
    }
}
