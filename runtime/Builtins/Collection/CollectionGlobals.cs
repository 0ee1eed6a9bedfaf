namespace Jscil.Runtime.Builtins
{
    /// <summary>The globals of arrays, iterators, collections and weak references.</summary>
    internal sealed class CollectionGlobals : GlobalProvider
    {
        internal override string Names => " Array Iterator Map Set WeakMap WeakSet WeakRef FinalizationRegistry ";

        internal override JsValue Create(Realm realm, string name) =>
            name == "Array" ? realm.Intrinsics.Array : CreateOther(realm, name);

        /// <summary>This is apart so that a program that uses only arrays loads none of these classes.</summary>
        private static JsObject CreateOther(Realm realm, string name) =>
            name == "Iterator" ? realm.Intrinsics.Iterator
            : name == "Map" ? realm.Intrinsics.Map
            : name == "Set" ? realm.Intrinsics.Set
            : name == "WeakMap" ? new WeakMapConstructor(realm)
            : name == "WeakSet" ? new WeakSetConstructor(realm)
            : name == "WeakRef" ? new WeakRefConstructor(realm)
            : (JsObject)new FinalizationRegistryConstructor(realm);
    }
}
