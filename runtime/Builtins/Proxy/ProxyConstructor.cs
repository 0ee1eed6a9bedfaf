namespace Jscil.Runtime.Builtins
{
    /// <summary><c>Proxy</c> (ECMA-262 §28.2).</summary>
    internal sealed class ProxyConstructor : BuiltinConstructor
    {
        private readonly TrapCaches caches;

        // A proxy's shape has no prototype, and no other kind of object may share it, or a cache would skip a trap.
        private readonly Shape objectShape;
        private readonly Shape functionShape;

        internal ProxyConstructor(Realm realm) : base(realm, "Proxy", 2)
        {
            caches = new TrapCaches(realm);
            objectShape = Shape.Root(realm, null, CellKind.Object, true, 0).Distinct();
            functionShape = Shape.Root(realm, null, CellKind.Function, true, 0).Distinct();
        }

        protected override JsObject InstancePrototype => null;

        internal override void Populate()
        {
            base.Populate();
            this.DefineMethod("revocable", 2, Revocable);
        }

        protected override JsObject Instantiate(JsValue[] arguments, JsFunction target) =>
            CreateProxy(arguments.At(0), arguments.At(1));

        private JsObject CreateProxy(JsValue target, JsValue handler)
        {
            if (!target.IsObject || !handler.IsObject)
            {
                throw Errors.Type("Cannot create proxy with a non-object as target or handler");
            }
            var traps = new ProxyTraps(caches, target.AsObject, handler.AsObject);
            return target.IsCallable ? new ProxyFunction(functionShape, traps) : (JsObject)new ProxyObject(objectShape, traps);
        }

        private JsValue Revocable(JsValue self, JsValue target, JsValue handler)
        {
            JsObject proxy = CreateProxy(target, handler), result = Realm.NewObject();
            result.Store("proxy", proxy);
            result.Store("revoke", new NativeFunction(Realm, "", 0, proxy.Proxy.Revoke));
            return result;
        }
    }
}
