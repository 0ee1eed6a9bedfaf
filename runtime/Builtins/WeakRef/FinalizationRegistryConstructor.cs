namespace Jscil.Runtime.Builtins
{
    /// <summary><c>FinalizationRegistry</c> (ECMA-262 §26.2).</summary>
    internal sealed class FinalizationRegistryConstructor : BuiltinConstructor
    {
        internal FinalizationRegistryConstructor(Realm realm) : base(realm, "FinalizationRegistry", 1)
        {
            JsObject prototype = InstancePrototype = realm.NewObject();
            prototype.DefineValue(Names.Constructor, this);
            prototype.DefineMethod("register", 2, Register);
            prototype.DefineMethod("unregister", 1, Unregister);
            prototype.DefineToStringTag("FinalizationRegistry");
        }

        protected override JsObject InstancePrototype { get; }

        protected override JsObject Instantiate(JsValue[] arguments, JsFunction target)
        {
            JsFunction cleanup = arguments.At(0).AsFunction
                ?? throw Errors.Type("FinalizationRegistry: cleanup must be callable");
            return new JsFinalizationRegistry(PrototypeFor(target), cleanup);
        }

        private static JsFinalizationRegistry Require(JsValue self, string method) =>
            self.Cell as JsFinalizationRegistry
            ?? throw Errors.IncompatibleReceiver("FinalizationRegistry.prototype." + method, self);

        private static JsCell RequireToken(JsValue token) =>
            WeakTargets.CanBeHeldWeakly(token)
                ? token.Cell
                : throw Errors.Type("Invalid unregisterToken ('" + Errors.Describe(token) + "')");

        private JsValue Register(JsValue self, JsValue target, JsValue held, JsValue token)
        {
            JsFinalizationRegistry registry = Require(self, "register");
            if (!WeakTargets.CanBeHeldWeakly(target))
            {
                throw Errors.Type("FinalizationRegistry.prototype.register: invalid target");
            }
            if (target.Cell == held.Cell)
            {
                throw Errors.Type("FinalizationRegistry.prototype.register: target and holdings must not be same");
            }
            registry.Register(target.Cell, held, token.IsUndefined ? null : RequireToken(token));
            return JsValue.Undefined;
        }

        private JsValue Unregister(JsValue self, JsValue token) => Require(self, "unregister").Unregister(RequireToken(token));
    }
}
