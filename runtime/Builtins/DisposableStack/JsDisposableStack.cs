namespace Jscil.Runtime.Builtins
{
    /// <summary>An instance of <c>DisposableStack</c> or <c>AsyncDisposableStack</c>.</summary>
    internal sealed class JsDisposableStack : JsObject
    {
        internal readonly bool IsAsync;

        internal JsDisposableStack(JsObject prototype, bool isAsync, DisposeCapability resources) : base(prototype)
        {
            IsAsync = isAsync;
            Resources = resources;
        }

        /// <summary>Null once the stack is disposed.</summary>
        internal DisposeCapability Resources { get; private set; }

        /// <summary>Marks the stack as disposed, and gives what it held, or null if it already was.</summary>
        internal DisposeCapability Take()
        {
            DisposeCapability taken = Resources;
            Resources = null;
            return taken;
        }
    }
}
