using Jscil.Runtime.Builtins;

namespace Jscil.Runtime.Node
{
    /// <summary><c>performance</c>: a clock that starts when a realm first asks for it.</summary>
    internal sealed class PerformanceObject : BuiltinObject
    {
        private readonly double start = TimerQueue.Now;
        private readonly double origin = TimeValues.Now;

        internal PerformanceObject(Realm realm) : base(realm)
        {
        }

        internal override void Populate()
        {
            this.Export("now", 0, (JsValue self) => TimerQueue.Now - start);
            Store("timeOrigin", origin, PropertyFlags.Enumerable | PropertyFlags.Configurable);
            this.DefineToStringTag("Performance");
        }
    }
}
