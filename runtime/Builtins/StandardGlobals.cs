namespace Jscil.Runtime.Builtins
{
    /// <summary>The globals that every realm has.</summary>
    internal static class StandardGlobals
    {
        /// <summary>Adds a provider for each family. A family's code is compiled only if one of its names is used.</summary>
        internal static void AddTo(GlobalObject global)
        {
            global.Add(new TextGlobals());
            global.Add(new FundamentalGlobals());
            global.Add(new CollectionGlobals());
            global.Add(new BinaryGlobals());
            global.Add(new WebGlobals());
            global.Add(new ControlGlobals());
            global.Add(new Node.NodeGlobals());
        }
    }
}
