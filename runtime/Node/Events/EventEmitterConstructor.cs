using Jscil.Runtime.Builtins;
using Jscil.Runtime.Modules;

namespace Jscil.Runtime.Node
{
    /// <summary><c>EventEmitter</c>, which is also the module <c>node:events</c>.</summary>
    internal sealed class EventEmitterConstructor : BuiltinConstructor
    {
        private const int DefaultMaxListeners = 10;

        internal readonly JsObject Prototype;

        internal EventEmitterConstructor(Realm realm) : base(realm, "EventEmitter", 1)
        {
            Prototype = new EventEmitterPrototype(this);
        }

        protected override JsObject InstancePrototype => Prototype;

        internal override void Populate()
        {
            base.Populate();
            this.Export("once", 2, Once);
            this.Export("getEventListeners", 2, (JsValue self, JsValue emitter, JsValue name) =>
                Operations.Invoke(emitter, "listeners", name));
            Store("EventEmitter", this);
            Store("defaultMaxListeners", DefaultMaxListeners);
        }

        /// <summary>Code from before classes inherits with <c>EventEmitter.call(this)</c>.</summary>
        protected override JsValue Invoke(JsValue self, JsValue[] arguments)
        {
            Listeners.Initialize(Conversions.ToObject(self));
            return JsValue.Undefined;
        }

        protected override JsObject Instantiate(JsValue[] arguments, JsFunction target)
        {
            JsObject emitter = Create(PrototypeFor(target));
            Listeners.Initialize(emitter);
            return emitter;
        }

        private JsValue Once(JsValue self, JsValue emitter, JsValue name)
        {
            if (!Arguments.Option(emitter, "on").IsCallable)
            {
                return JsPromise.Rejected(
                    Realm, NodeErrors.ArgumentType("emitter", "an instance of EventEmitter", emitter).Value);
            }
            var promise = new JsPromise(Realm);
            JsFunction failed = null;
            JsFunction emitted = new NativeFunction(Realm, "resolver", 0, (JsValue receiver, JsValue[] values) =>
            {
                Operations.Invoke(emitter, "removeListener", "error", failed);
                promise.Resolve(new JsArray(Realm, (JsValue[])values.Clone()));
                return JsValue.Undefined;
            });
            failed = new NativeFunction(Realm, "errorListener", 1, (JsValue receiver, JsValue error) =>
            {
                Operations.Invoke(emitter, "removeListener", name, emitted);
                promise.Reject(error);
                return JsValue.Undefined;
            });
            Operations.Invoke(emitter, "once", name, emitted);
            if (name.AsString?.Text != "error")
            {
                Operations.Invoke(emitter, "once", "error", failed);
            }
            return promise;
        }
    }
}
