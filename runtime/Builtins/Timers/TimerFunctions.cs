using System;
using Jscil.Runtime.Modules;

namespace Jscil.Runtime.Builtins
{
    /// <summary>The global functions that put off a call, as Node has them.</summary>
    internal static class TimerFunctions
    {
        internal static JsFunction Create(Realm realm, string name)
        {
            switch (name)
            {
                case "setTimeout": return Setter(realm, name, 5, TimerKind.Timeout);
                case "setInterval": return Setter(realm, name, 5, TimerKind.Interval);
                case "setImmediate": return Setter(realm, name, 4, TimerKind.Immediate);
                case "clearImmediate": return new NativeFunction(realm, name, 1, ClearImmediate);
                case "queueMicrotask": return new NativeFunction(realm, name, 1, QueueMicrotask);
                default: return new NativeFunction(realm, name, 1, ClearTimer);
            }
        }

        /// <summary>The argument that Node calls <c>callback</c>, or its error.</summary>
        internal static JsFunction RequireCallback(JsValue value) =>
            value.AsFunction ?? throw NodeErrors.ArgumentType("callback", "of type function", value);

        private static JsFunction Setter(Realm realm, string name, int length, TimerKind kind) =>
            new NativeFunction(realm, name, length, (JsValue self, JsValue[] arguments) => Set(realm, kind, arguments));

        private static JsValue Set(Realm realm, TimerKind kind, JsValue[] arguments)
        {
            JsFunction callback = RequireCallback(arguments.At(0));
            if (kind == TimerKind.Immediate)
            {
                return new JsTimer(realm, kind, callback, 0, arguments.From(1));
            }
            double delay = Conversions.ToNumber(arguments.At(1));
            delay = delay >= 1 && delay <= int.MaxValue ? Math.Truncate(delay) : 1;
            return new JsTimer(realm, kind, callback, delay, arguments.From(2));
        }

        private static JsValue ClearTimer(JsValue self, JsValue handle)
        {
            var timer = handle.Cell as JsTimer;
            if (handle.IsNumber || handle.IsString)
            {
                Realm.Current.Loop.Timers.Numbered.TryGetValue(Conversions.ToLength(handle), out timer);
            }
            if (timer != null && timer.Type != TimerKind.Immediate)
            {
                timer.Clear();
            }
            return JsValue.Undefined;
        }

        private static JsValue ClearImmediate(JsValue self, JsValue handle)
        {
            if (handle.Cell is JsTimer timer && timer.Type == TimerKind.Immediate)
            {
                timer.Clear();
            }
            return JsValue.Undefined;
        }

        private static JsValue QueueMicrotask(JsValue self, JsValue callback)
        {
            Realm.Current.Loop.Jobs.Enqueue(RequireCallback(callback), JsValue.None);
            return JsValue.Undefined;
        }
    }
}
