namespace Jscil.Runtime.Builtins
{
    /// <summary><c>WeakMap</c> (ECMA-262 §24.3.1).</summary>
    internal sealed class WeakMapConstructor : CollectionConstructor
    {
        internal WeakMapConstructor(Realm realm) : base(realm, "WeakMap", hasValues: true)
        {
            InstancePrototype = new WeakMapPrototype(this);
        }

        protected override JsObject InstancePrototype { get; }

        protected override JsObject CreateEmpty(JsObject prototype) => new JsWeakCollection(prototype, isMap: true);
    }
}
