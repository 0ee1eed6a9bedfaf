using System.Collections.Generic;

namespace Jscil.Runtime.Node
{
    /// <summary>
    /// The listeners of an emitter. As in Node, which libraries rely on, any object can be one, and its property
    /// <c>_events</c> has a function or an array of them for each event.
    /// </summary>
    internal static class Listeners
    {
        private static readonly JsString Table = new JsString("_events");
        private static readonly JsString Count = new JsString("_eventsCount");

        /// <summary>Gives an emitter a table of its own, unless it has one.</summary>
        internal static void Initialize(JsObject emitter)
        {
            if (!emitter.HasOwnProperty(Table) || !emitter.Get(Table).IsObject)
            {
                NewTable(emitter);
            }
            emitter.SetOrThrow("_maxListeners", emitter.Get("_maxListeners"));
        }

        internal static List<PropertyKey> Events(JsObject emitter) =>
            emitter.Get(Table).AsObject?.OwnKeys() ?? new List<PropertyKey>();

        /// <summary>A copy of an event's listeners, in order.</summary>
        internal static JsValue[] Of(JsObject emitter, PropertyKey name)
        {
            JsValue held = emitter.Get(Table).AsObject?.Get(name) ?? JsValue.Undefined;
            return held.IsCallable ? new[] { held } : held.IsObject ? Operations.CreateListFromArrayLike(held) : JsValue.None;
        }

        internal static void Replace(JsObject emitter, PropertyKey name, List<JsValue> listeners)
        {
            JsObject table = emitter.Get(Table).AsObject ?? NewTable(emitter);
            int change = (listeners.Count == 0 ? 0 : 1) - (table.HasOwnProperty(name) ? 1 : 0);
            if (listeners.Count == 0)
            {
                table.Delete(name);
            }
            else
            {
                table.SetOrThrow(name, listeners.Count == 1 ? listeners[0] : new JsArray(emitter.Realm, listeners.ToArray()));
            }
            emitter.SetOrThrow(Count, Conversions.ToInteger(emitter.Get(Count)) + change);
        }

        /// <summary>Calls an event's listeners, and says whether there were any.</summary>
        internal static bool Call(JsObject emitter, PropertyKey name, JsValue[] arguments)
        {
            JsValue[] listeners = Of(emitter, name);
            foreach (JsValue listener in listeners)
            {
                Operations.RequireCallable(listener).Apply(emitter, arguments);
            }
            return listeners.Length > 0;
        }

        private static JsObject NewTable(JsObject emitter)
        {
            JsObject table = JsObject.Create(null);
            emitter.SetOrThrow(Table, table);
            emitter.SetOrThrow(Count, 0);
            return table;
        }
    }
}
