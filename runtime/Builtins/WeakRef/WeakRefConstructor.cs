namespace Jscil.Runtime.Builtins
{
    /// <summary><c>WeakRef</c> (ECMA-262 §26.1).</summary>
    internal sealed class WeakRefConstructor : BuiltinConstructor
    {
        internal WeakRefConstructor(Realm realm) : base(realm, "WeakRef", 1)
        {
            JsObject prototype = InstancePrototype = realm.NewObject();
            prototype.DefineValue(Names.Constructor, this);
            prototype.DefineMethod("deref", 0, Deref);
            prototype.DefineToStringTag("WeakRef");
        }

        protected override JsObject InstancePrototype { get; }

        protected override JsObject Instantiate(JsValue[] arguments, JsFunction target) =>
            WeakTargets.CanBeHeldWeakly(arguments.At(0))
                ? new JsWeakRef(PrototypeFor(target), arguments[0].Cell)
                : throw Errors.Type("WeakRef: invalid target");

        private JsValue Deref(JsValue self) =>
            (self.Cell as JsWeakRef ?? throw Errors.IncompatibleReceiver("WeakRef.prototype.deref", self)).Deref();
    }
}
