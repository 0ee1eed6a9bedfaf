namespace Jscil.Runtime.Builtins
{
    /// <summary>The console, promises, disposable stacks and timers.</summary>
    internal sealed class ControlGlobals : GlobalProvider
    {
        internal override string Names =>
            " Promise DisposableStack AsyncDisposableStack console queueMicrotask setTimeout setInterval setImmediate"
            + " clearTimeout clearInterval clearImmediate ";

        internal override JsValue Create(Realm realm, string name)
        {
            switch (name)
            {
                case "console": return new ConsoleObject(realm);
                case "Promise": return realm.Intrinsics.Promise;
                case "DisposableStack": return new DisposableStackConstructor(realm, isAsync: false);
                case "AsyncDisposableStack": return new DisposableStackConstructor(realm, isAsync: true);
                default: return TimerFunctions.Create(realm, name);
            }
        }
    }
}
