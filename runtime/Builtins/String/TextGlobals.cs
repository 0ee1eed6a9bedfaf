namespace Jscil.Runtime.Builtins
{
    /// <summary>The globals that work on text.</summary>
    internal sealed class TextGlobals : GlobalProvider
    {
        internal override string Names =>
            " String RegExp decodeURI decodeURIComponent encodeURI encodeURIComponent escape unescape ";

        internal override JsValue Create(Realm realm, string name) =>
            name == "String" ? realm.Intrinsics.String
            : name == "RegExp" ? realm.Intrinsics.RegExp
            : UriFunctions.Create(realm, name);
    }
}
