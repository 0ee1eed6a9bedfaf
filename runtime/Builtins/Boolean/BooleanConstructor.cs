namespace Jscil.Runtime.Builtins
{
    /// <summary><c>Boolean</c> (ECMA-262 §20.3.1).</summary>
    internal sealed class BooleanConstructor : BuiltinConstructor
    {
        internal BooleanConstructor(Realm realm) : base(realm, "Boolean", 1)
        {
        }

        protected override JsObject InstancePrototype => Realm.Intrinsics.BooleanPrototype;

        protected override JsValue Invoke(JsValue self, JsValue[] arguments) => arguments.At(0).IsTruthy;

        protected override JsObject Instantiate(JsValue[] arguments, JsFunction target) =>
            new PrimitiveObject(PrototypeFor(target), arguments.At(0).IsTruthy);
    }
}
