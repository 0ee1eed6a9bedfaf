namespace Jscil.Runtime.Builtins
{
    /// <summary>The global <c>Array</c>.</summary>
    internal sealed class ArrayGlobals : GlobalProvider
    {
        internal override string Names => " Array ";

        internal override JsValue Create(Realm realm, string name) => realm.Intrinsics.Array;
    }
}
