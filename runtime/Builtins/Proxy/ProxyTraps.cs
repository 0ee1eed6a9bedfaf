using System.Collections.Generic;

namespace Jscil.Runtime.Builtins
{
    /// <summary>The internal methods of a proxy (ECMA-262 §10.5). <see cref="ProxyInvariants"/> checks the results.</summary>
    internal sealed class ProxyTraps
    {
        private readonly TrapCaches caches;

        internal ProxyTraps(TrapCaches caches, JsObject target, JsObject handler)
        {
            this.caches = caches;
            Target = target;
            Handler = handler;
        }

        /// <summary>Null once the proxy is revoked.</summary>
        internal JsObject Target { get; private set; }

        /// <summary>Null once the proxy is revoked.</summary>
        internal JsObject Handler { get; private set; }

        /// <summary>Whether a key goes to the traps. A private name belongs to the proxy itself.</summary>
        internal static bool Sees(PropertyKey key) => !key.IsSymbol || !Unchecked.As<JsSymbol>(key.Name).IsPrivate;

        internal static JsException Revoked(string operation) =>
            Errors.Type("Cannot perform '" + operation + "' on a proxy that has been revoked");

        /// <summary>The error for a trap that gave false to a caller that needs true.</summary>
        internal JsException Refusal(string trap) => Errors.Type("'" + trap + "' on proxy: trap returned falsish");

        /// <summary>The same, for a trap about one property.</summary>
        internal JsException Refusal(string trap, PropertyKey key) =>
            Errors.Type("'" + trap + "' on proxy: trap returned falsish for property '" + key + "'");

        internal JsValue Revoke(JsValue self)
        {
            Target = Handler = null;
            return JsValue.Undefined;
        }

        internal JsObject GetPrototypeOf()
        {
            JsFunction trap = Find(caches.GetPrototypeOf, out JsObject target, out JsObject handler);
            return trap == null
                ? target.GetPrototypeOf()
                : ProxyInvariants.CheckPrototype(target, trap.Call(handler, target));
        }

        internal bool SetPrototypeOf(JsObject prototype)
        {
            JsFunction trap = Find(caches.SetPrototypeOf, out JsObject target, out JsObject handler);
            return trap == null
                ? target.SetPrototypeOf(prototype)
                : trap.Call(handler, target, JsValue.OrNull(prototype)).IsTruthy
                    && ProxyInvariants.CheckNewPrototype(target, prototype);
        }

        internal bool IsExtensible()
        {
            JsFunction trap = Find(caches.IsExtensible, out JsObject target, out JsObject handler);
            return trap == null
                ? target.IsExtensible()
                : ProxyInvariants.CheckExtensibility(target, trap.Call(handler, target).IsTruthy);
        }

        internal bool PreventExtensions()
        {
            JsFunction trap = Find(caches.PreventExtensions, out JsObject target, out JsObject handler);
            return trap == null
                ? target.PreventExtensions()
                : trap.Call(handler, target).IsTruthy && ProxyInvariants.CheckInextensible(target);
        }

        internal bool GetOwnProperty(PropertyKey key, out PropertyDescriptor descriptor)
        {
            JsFunction trap = Find(caches.GetOwnPropertyDescriptor, out JsObject target, out JsObject handler);
            return trap == null
                ? target.GetOwnProperty(key, out descriptor)
                : ProxyInvariants.CheckDescriptor(target, key, trap.Call(handler, target, key.ToName()), out descriptor);
        }

        internal bool DefineOwnProperty(PropertyKey key, PropertyDescriptor descriptor)
        {
            JsFunction trap = Find(caches.DefineProperty, out JsObject target, out JsObject handler);
            return trap == null
                ? target.DefineOwnProperty(key, descriptor)
                : trap.Call(handler, target, key.ToName(), Descriptors.ToObject(caches.Realm, descriptor)).IsTruthy
                    && ProxyInvariants.CheckDefinition(target, key, descriptor);
        }

        internal bool Has(PropertyKey key)
        {
            JsFunction trap = Find(caches.Has, out JsObject target, out JsObject handler);
            return trap == null
                ? target.HasProperty(key)
                : trap.Call(handler, target, key.ToName()).IsTruthy || !ProxyInvariants.CheckAbsence(target, key);
        }

        internal JsValue Get(PropertyKey key, JsValue receiver)
        {
            JsFunction trap = Find(caches.Get, out JsObject target, out JsObject handler);
            return trap == null
                ? target.Get(key, receiver)
                : ProxyInvariants.CheckRead(target, key, trap.Call(handler, target, key.ToName(), receiver));
        }

        internal bool Set(PropertyKey key, JsValue value, JsValue receiver)
        {
            JsFunction trap = Find(caches.Set, out JsObject target, out JsObject handler);
            return trap == null
                ? target.Set(key, value, receiver)
                : trap.Call(handler, target, key.ToName(), value, receiver).IsTruthy
                    && ProxyInvariants.CheckWrite(target, key, value);
        }

        internal bool Delete(PropertyKey key)
        {
            JsFunction trap = Find(caches.DeleteProperty, out JsObject target, out JsObject handler);
            return trap == null
                ? target.Delete(key)
                : trap.Call(handler, target, key.ToName()).IsTruthy && ProxyInvariants.CheckDeletion(target, key);
        }

        internal List<PropertyKey> OwnKeys()
        {
            JsFunction trap = Find(caches.OwnKeys, out JsObject target, out JsObject handler);
            return trap == null ? target.OwnKeys() : ProxyInvariants.CheckKeys(target, trap.Call(handler, target));
        }

        internal JsValue Call(JsValue self, JsValue[] arguments)
        {
            JsFunction trap = Find(caches.Apply, out JsObject target, out JsObject handler);
            return trap == null
                ? ((JsFunction)target).Apply(self, arguments)
                : trap.Call(handler, target, self, new JsArray(caches.Realm, arguments.From(0)));
        }

        internal JsObject Construct(JsValue[] arguments, JsFunction newTarget)
        {
            JsFunction trap = Find(caches.Construct, out JsObject target, out JsObject handler);
            return trap == null
                ? ((JsFunction)target).Construct(arguments, newTarget)
                : trap.Call(handler, target, new JsArray(caches.Realm, arguments.From(0)), newTarget).AsObject
                    ?? throw Errors.Type("proxy [[Construct]] must return an object");
        }

        /// <summary>The trap, or null. Looking for it can revoke the proxy, so the target is read first.</summary>
        private JsFunction Find(NameCache name, out JsObject target, out JsObject handler)
        {
            caches.Realm.CheckStack();
            target = Target;
            handler = Handler ?? throw Revoked(name.Name.ToString());
            JsValue trap = name.Get(handler);
            return trap.IsNullish ? null : trap.AsFunction ?? throw NotCallable(trap, name.Name, handler);
        }

        private static JsException NotCallable(JsValue trap, JsName name, JsObject handler) =>
            Errors.Type(
                "'" + Errors.Describe(trap) + "' returned for property '" + name + "' of object '"
                + Errors.Describe(handler) + "' is not a function");
    }
}
