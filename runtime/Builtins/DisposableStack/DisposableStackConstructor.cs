namespace Jscil.Runtime.Builtins
{
    /// <summary><c>DisposableStack</c> or <c>AsyncDisposableStack</c>.</summary>
    internal sealed class DisposableStackConstructor : BuiltinConstructor
    {
        private readonly bool isAsync;

        internal DisposableStackConstructor(Realm realm, bool isAsync)
            : base(realm, isAsync ? "AsyncDisposableStack" : "DisposableStack", 0)
        {
            this.isAsync = isAsync;
            InstancePrototype = new DisposableStackPrototype(this, isAsync);
        }

        protected override JsObject InstancePrototype { get; }

        protected override JsObject Instantiate(JsValue[] arguments, JsFunction target) =>
            new JsDisposableStack(PrototypeFor(target), isAsync, new DisposeCapability());
    }
}
