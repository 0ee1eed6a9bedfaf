namespace Jscil.Runtime.Builtins
{
    /// <summary><c>Promise</c> (ECMA-262 §27.2.3 and §27.2.4).</summary>
    internal sealed class PromiseConstructor : BuiltinConstructor
    {
        /// <summary>The accessor of <c>Symbol.species</c>, or null until the members are defined.</summary>
        internal JsCell OriginalSpecies;

        internal PromiseConstructor(Realm realm) : base(realm, "Promise", 1)
        {
        }

        protected override JsObject InstancePrototype => Realm.Intrinsics.PromisePrototype;

        internal override void Populate()
        {
            base.Populate();
            this.DefineMethod("all", 1, (JsValue self, JsValue items) => Combine(Combination.All, self, items));
            this.DefineMethod(
                "allSettled", 1, (JsValue self, JsValue items) => Combine(Combination.AllSettled, self, items));
            this.DefineMethod("any", 1, (JsValue self, JsValue items) => Combine(Combination.Any, self, items));
            this.DefineMethod("resolve", 1, Resolve);
            this.DefineMethod("withResolvers", 0, WithResolvers);
            this.DefineMethod("race", 1, (JsValue self, JsValue items) => Combine(Combination.Race, self, items));
            this.DefineMethod("reject", 1, Reject);
            this.DefineMethod("try", 1, Try);
            this.DefineSpecies();
            OriginalSpecies = this.Slot(this.FindSlot(Symbols.Species)).Cell;
        }

        /// <summary><c>Promise.resolve</c>, which is PromiseResolve.</summary>
        internal JsValue Resolve(JsValue self, JsValue value)
        {
            if (self.Cell == this)
            {
                return JsPromise.Of(Realm, value);
            }
            RequireObject(self, "PromiseResolve");
            return value.Cell is JsPromise given && given.Get(Names.Constructor).Cell == self.Cell
                ? value
                : Settled(new PromiseCapability(Realm, self), value, rejected: false);
        }

        protected override JsValue Invoke(JsValue self, JsValue[] arguments) =>
            throw Errors.Type("Promise constructor cannot be invoked without 'new'");

        protected override JsObject Instantiate(JsValue[] arguments, JsFunction target)
        {
            JsFunction executor = arguments.At(0).AsFunction
                ?? throw Errors.Type("Promise resolver " + Errors.Describe(arguments.At(0)) + " is not a function");
            JsPromise promise = target == this ? new JsPromise(Realm) : new JsPromise(PrototypeFor(target));
            ResolvingFunction.Offer(promise, executor, JsValue.Undefined);
            return promise;
        }

        private static JsValue RequireObject(JsValue self, string method) =>
            self.IsObject ? self : throw Errors.Type(method + " called on non-object");

        private static JsValue Settled(PromiseCapability capability, JsValue value, bool rejected)
        {
            capability.Complete(value, rejected);
            return capability.Promise;
        }

        private JsValue Combine(Combination kind, JsValue self, JsValue items) =>
            new PromiseCombinator(Realm, kind, self).Run(items);

        private JsValue Reject(JsValue self, JsValue reason) =>
            self.Cell == this
                ? JsPromise.Rejected(Realm, reason)
                : Settled(new PromiseCapability(Realm, RequireObject(self, "PromiseReject")), reason, rejected: true);

        private JsValue Try(JsValue self, JsValue[] arguments)
        {
            var capability = new PromiseCapability(Realm, RequireObject(self, "Promise.try"));
            JsValue outcome;
            bool rejected = false;
            try
            {
                outcome = Operations.RequireCallable(arguments.At(0)).Apply(JsValue.Undefined, arguments.From(1));
            }
            catch (JsException thrown)
            {
                outcome = thrown.Value;
                rejected = true;
            }
            return Settled(capability, outcome, rejected);
        }

        private JsValue WithResolvers(JsValue self)
        {
            var capability = new PromiseCapability(Realm, RequireObject(self, "Promise.withResolvers"));
            JsObject result = Realm.NewObject();
            result.Store("promise", capability.Promise);
            result.Store("resolve", capability.Resolve);
            result.Store("reject", capability.Reject);
            return result;
        }
    }
}
