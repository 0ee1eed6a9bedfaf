namespace Jscil.Runtime.Node
{
    /// <summary>The globals that belong to Node's modules.</summary>
    internal sealed class NodeGlobals : GlobalProvider
    {
        internal override string Names => " global process performance Buffer TextEncoder TextDecoder ";

        internal override JsValue Create(Realm realm, string name) =>
            name == "global" ? realm.Global : NodeModules.Of(realm).Load(name);
    }
}
