namespace Jscil.Runtime.Builtins
{
    /// <summary>The console, promises and timers.</summary>
    internal sealed class ControlGlobals : GlobalProvider
    {
        internal override string Names =>
            " Promise console queueMicrotask setTimeout setInterval setImmediate clearTimeout clearInterval"
            + " clearImmediate ";

        internal override JsValue Create(Realm realm, string name)
        {
            switch (name)
            {
                case "console": return new ConsoleObject(realm);
                case "Promise": return realm.Intrinsics.Promise;
                default: return TimerFunctions.Create(realm, name);
            }
        }
    }
}
