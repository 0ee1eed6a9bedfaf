namespace Jscil.Runtime.Builtins
{
    /// <summary>One realm's cached lookups of the names of traps in handlers.</summary>
    internal sealed class TrapCaches
    {
        internal readonly Realm Realm;
        internal readonly NameCache GetPrototypeOf, SetPrototypeOf, IsExtensible, PreventExtensions;
        internal readonly NameCache GetOwnPropertyDescriptor, DefineProperty, Has, Get, Set, DeleteProperty, OwnKeys;
        internal readonly NameCache Apply, Construct;

        internal TrapCaches(Realm realm)
        {
            Realm = realm;
            GetPrototypeOf = Of("getPrototypeOf");
            SetPrototypeOf = Of("setPrototypeOf");
            IsExtensible = Of("isExtensible");
            PreventExtensions = Of("preventExtensions");
            GetOwnPropertyDescriptor = Of("getOwnPropertyDescriptor");
            DefineProperty = Of("defineProperty");
            Has = Of("has");
            Get = Of("get");
            Set = Of("set");
            DeleteProperty = Of("deleteProperty");
            OwnKeys = Of("ownKeys");
            Apply = Of("apply");
            Construct = Of("construct");
        }

        private NameCache Of(string name) => Realm.CacheOf(new JsString(name));
    }
}
