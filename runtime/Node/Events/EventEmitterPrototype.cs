using System;
using System.Collections.Generic;
using Jscil.Runtime.Builtins;
using Jscil.Runtime.Modules;

namespace Jscil.Runtime.Node
{
    /// <summary><c>EventEmitter.prototype</c>. Where one method needs another, it calls it as a subclass would expect.</summary>
    internal sealed class EventEmitterPrototype : BuiltinObject
    {
        private readonly JsFunction constructor;

        internal EventEmitterPrototype(JsFunction constructor) : base(constructor.Realm)
        {
            this.constructor = constructor;
        }

        internal override void Populate()
        {
            this.DefineValue(Names.Constructor, constructor);
            this.Export("setMaxListeners", 1, SetMaxListeners);
            this.Export("getMaxListeners", 0, GetMaxListeners);
            this.Export("emit", 1, Emit);
            Store("on", this.Export("addListener", 2, (JsValue self, JsValue name, JsValue listener) =>
                Add(self, name, listener, first: false)));
            this.Export("prependListener", 2, (JsValue self, JsValue name, JsValue listener) =>
                Add(self, name, listener, first: true));
            this.Export("once", 2, (JsValue self, JsValue name, JsValue listener) => AddOnce(self, name, listener, "on"));
            this.Export("prependOnceListener", 2, (JsValue self, JsValue name, JsValue listener) =>
                AddOnce(self, name, listener, "prependListener"));
            Store("off", this.Export("removeListener", 2, Remove));
            this.Export("removeAllListeners", 1, RemoveAll);
            this.Export("listeners", 1, (JsValue self, JsValue name) =>
                new JsArray(Realm, Array.ConvertAll(Find(self, name), Unwrap)));
            this.Export("rawListeners", 1, (JsValue self, JsValue name) => new JsArray(Realm, Find(self, name)));
            this.Export("listenerCount", 2, (JsValue self, JsValue name, JsValue listener) =>
                Array.FindAll(Find(self, name), each => listener.IsNullish || Matches(each, listener)).Length);
            this.Export("eventNames", 0, EventNames);
        }

        private static JsValue[] Find(JsValue self, JsValue name) =>
            Listeners.Of(Conversions.ToObject(self), Conversions.ToPropertyKey(name));

        private static void Replace(JsValue self, JsValue name, List<JsValue> listeners) =>
            Listeners.Replace(Conversions.ToObject(self), Conversions.ToPropertyKey(name), listeners);

        /// <summary>The function that was given to <c>once</c>, or else the listener itself.</summary>
        private static JsValue Unwrap(JsValue listener)
        {
            JsValue inner = Arguments.Option(listener, "listener");
            return inner.IsNullish ? listener : inner;
        }

        private static bool Matches(JsValue held, JsValue listener) =>
            held.Cell == listener.Cell || Unwrap(held).Cell == listener.Cell;

        /// <summary>Emits <c>newListener</c> or <c>removeListener</c>, if anything listens.</summary>
        private static void Announce(JsValue self, string change, JsValue name, JsValue listener)
        {
            if (Find(self, change).Length > 0)
            {
                Operations.Invoke(self, "emit", change, name, Unwrap(listener));
            }
        }

        private static JsValue SetMaxListeners(JsValue self, JsValue limit)
        {
            if (!limit.IsNumber || !(limit.Number >= 0))
            {
                throw limit.IsNumber
                    ? NodeErrors.OutOfRange("setMaxListeners", ">= 0", limit)
                    : NodeErrors.ArgumentType("setMaxListeners", "of type number", limit);
            }
            Conversions.ToObject(self).SetOrThrow("_maxListeners", limit);
            return self;
        }

        private static JsValue Add(JsValue self, JsValue name, JsValue listener, bool first)
        {
            Announce(self, "newListener", name, Arguments.Function(listener, "listener"));
            var listeners = new List<JsValue>(Find(self, name));
            listeners.Insert(first ? 0 : listeners.Count, listener);
            Replace(self, name, listeners);
            return self;
        }

        private static JsValue Remove(JsValue self, JsValue name, JsValue listener)
        {
            Arguments.Function(listener, "listener");
            var listeners = new List<JsValue>(Find(self, name));
            int index = listeners.FindLastIndex(each => Matches(each, listener));
            if (index >= 0)
            {
                listeners.RemoveAt(index);
                Replace(self, name, listeners);
                Announce(self, "removeListener", name, listener);
            }
            return self;
        }

        private static JsValue RemoveAll(JsValue self, JsValue[] arguments)
        {
            if (arguments.Length == 0)
            {
                // The listeners for removals go last, so that they hear of the others.
                foreach (PropertyKey name in Listeners.Events(Conversions.ToObject(self)))
                {
                    if (!name.SameAs("removeListener"))
                    {
                        RemoveAll(self, new JsValue[] { name.ToName() });
                    }
                }
                Replace(self, "removeListener", new List<JsValue>());
                return self;
            }
            JsValue[] announced = Find(self, "removeListener").Length > 0 ? Find(self, arguments[0]) : JsValue.None;
            for (int i = announced.Length - 1; i >= 0; i--)
            {
                Operations.Invoke(self, "removeListener", arguments[0], announced[i]);
            }
            Replace(self, arguments[0], new List<JsValue>());
            return self;
        }

        private JsValue GetMaxListeners(JsValue self)
        {
            JsValue limit = Operations.GetV(self, "_maxListeners");
            return limit.IsUndefined ? constructor.Get("defaultMaxListeners") : limit;
        }

        private JsValue Emit(JsValue self, JsValue[] arguments)
        {
            JsValue name = arguments.At(0), error = arguments.At(1);
            bool heard = Listeners.Call(Conversions.ToObject(self), Conversions.ToPropertyKey(name), arguments.From(1));
            if (heard || name.AsString?.Text != "error")
            {
                return heard;
            }
            if (error.IsObject && error.AsObject.InheritsFrom(Realm.Intrinsics.ErrorPrototype(ErrorKind.Error)))
            {
                throw new JsException(error);
            }
            string shown = Inspector.Inspect(error, Inspector.Defaults(Realm));
            JsException unhandled = NodeErrors.Of(ErrorKind.Error, "ERR_UNHANDLED_ERROR", "Unhandled error. (" + shown + ")");
            unhandled.Value.AsObject.Store("context", error);
            throw unhandled;
        }

        private JsValue AddOnce(JsValue self, JsValue name, JsValue listener, string method)
        {
            JsFunction inner = Arguments.Function(listener, "listener"), wrapper = null;
            bool fired = false;
            wrapper = new NativeFunction(Realm, "bound onceWrapper", 0, (JsValue receiver, JsValue[] arguments) =>
            {
                if (fired)
                {
                    return JsValue.Undefined;
                }
                fired = true;
                Operations.Invoke(self, "removeListener", name, wrapper);
                return inner.Apply(self, arguments);
            });
            wrapper.CreateDataProperty("listener", inner);
            Operations.Invoke(self, method, name, wrapper);
            return self;
        }

        private JsValue EventNames(JsValue self) =>
            new JsArray(
                Realm, Listeners.Events(Conversions.ToObject(self)).ConvertAll(name => (JsValue)name.ToName()).ToArray());
    }
}
