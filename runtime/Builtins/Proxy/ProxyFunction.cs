using System.Collections.Generic;
using Jscil.Runtime.CompilerServices;

namespace Jscil.Runtime.Builtins
{
    /// <summary>A proxy whose target can be called. It is a class apart, as all that is callable is a function.</summary>
    internal sealed class ProxyFunction : JsFunction
    {
        private readonly ProxyTraps traps;

        internal ProxyFunction(Shape shape, ProxyTraps traps) : base(shape, Runner.Instance)
        {
            Flags = CellFlags.Exotic | CellFlags.SlowElements | (traps.Target.Flags & CellFlags.Constructor);
            this.traps = traps;
        }

        internal override ProxyTraps Proxy => traps;

        internal override bool Intercepts(PropertyKey key) => ProxyTraps.Sees(key);

        internal override JsObject GetPrototypeOf() => traps.GetPrototypeOf();

        internal override bool SetPrototypeOf(JsObject prototype) => traps.SetPrototypeOf(prototype);

        internal override bool IsExtensible() => traps.IsExtensible();

        internal override bool PreventExtensions() => traps.PreventExtensions();

        internal override bool GetOwnProperty(PropertyKey key, out PropertyDescriptor descriptor) =>
            Intercepts(key) ? traps.GetOwnProperty(key, out descriptor) : base.GetOwnProperty(key, out descriptor);

        internal override bool DefineOwnProperty(PropertyKey key, PropertyDescriptor descriptor) =>
            Intercepts(key) ? traps.DefineOwnProperty(key, descriptor) : base.DefineOwnProperty(key, descriptor);

        internal override bool HasExotic(PropertyKey key) => traps.Has(key);

        internal override JsValue GetExotic(PropertyKey key, JsValue receiver) => traps.Get(key, receiver);

        internal override bool SetExotic(PropertyKey key, JsValue value, JsValue receiver) =>
            traps.Set(key, value, receiver);

        internal override bool Delete(PropertyKey key) => traps.Delete(key);

        internal override List<PropertyKey> OwnKeys() => traps.OwnKeys();

        private sealed class Runner : CodeN
        {
            internal static readonly Code Instance = new Runner();

            public override JsValue Call(JsFunction fn, JsValue self, JsValue[] arguments)
            {
                NewTarget target = NewTarget.Of(self);
                return target == null ? fn.Proxy.Call(self, arguments) : fn.Proxy.Construct(arguments, target.Function);
            }
        }
    }
}
