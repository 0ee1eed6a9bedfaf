namespace Jscil.Runtime.Builtins
{
    /// <summary><c>WeakSet</c> (ECMA-262 §24.4.1).</summary>
    internal sealed class WeakSetConstructor : CollectionConstructor
    {
        internal WeakSetConstructor(Realm realm) : base(realm, "WeakSet", hasValues: false)
        {
            InstancePrototype = new WeakSetPrototype(this);
        }

        protected override JsObject InstancePrototype { get; }

        protected override JsObject CreateEmpty(JsObject prototype) => new JsWeakCollection(prototype, isMap: false);
    }
}
