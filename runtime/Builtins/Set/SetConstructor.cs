namespace Jscil.Runtime.Builtins
{
    /// <summary><c>Set</c> (ECMA-262 §24.2.2 and §24.2.3).</summary>
    internal sealed class SetConstructor : CollectionConstructor
    {
        internal SetConstructor(Realm realm) : base(realm, "Set", hasValues: false)
        {
        }

        protected override JsObject InstancePrototype => Realm.Intrinsics.SetPrototype;

        internal override void Populate()
        {
            base.Populate();
            this.DefineSpecies();
        }

        protected override JsObject CreateEmpty(JsObject prototype) => new JsSet(prototype);
    }
}
