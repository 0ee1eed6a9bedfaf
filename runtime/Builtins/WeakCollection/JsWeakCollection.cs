using System.Runtime.CompilerServices;

namespace Jscil.Runtime.Builtins
{
    /// <summary>An object with [[WeakMapData]] or [[WeakSetData]]. A value lives only as long as its key does.</summary>
    internal sealed class JsWeakCollection : JsObject
    {
        internal readonly bool IsMap;

        /// <summary>It is keyed by identity, and made with the first entry because it is costly to collect.</summary>
        private ConditionalWeakTable<JsCell, Slot> table;

        internal JsWeakCollection(JsObject prototype, bool isMap) : base(prototype)
        {
            IsMap = isMap;
        }

        internal static JsWeakCollection Require(JsValue self, bool isMap, string method) =>
            self.Cell is JsWeakCollection collection && collection.IsMap == isMap
                ? collection
                : throw Errors.IncompatibleReceiver(method, self);

        /// <summary>The value of a key, or the hole.</summary>
        internal JsValue Find(JsValue key) => SlotOf(key)?.Value ?? JsValue.Hole;

        internal void Put(JsValue key, JsValue value)
        {
            Slot slot = SlotOf(key);
            if (slot == null)
            {
                CheckKey(key);
                (table ?? (table = new ConditionalWeakTable<JsCell, Slot>())).Add(key.Cell, slot = new Slot());
            }
            slot.Value = value;
        }

        /// <summary>The slot stays, as a key that is added and removed again and again would lengthen its hash chain.</summary>
        internal bool Remove(JsValue key)
        {
            Slot slot = SlotOf(key);
            if (slot == null || slot.Value.IsHole)
            {
                return false;
            }
            slot.Value = JsValue.Hole;
            return true;
        }

        internal void CheckKey(JsValue key)
        {
            if (!WeakTargets.CanBeHeldWeakly(key))
            {
                throw Errors.Type(IsMap ? "Invalid value used as weak map key" : "Invalid value used in weak set");
            }
        }

        private Slot SlotOf(JsValue key) =>
            table != null && key.Cell != null && table.TryGetValue(key.Cell, out Slot slot) ? slot : null;

        private sealed class Slot
        {
            internal JsValue Value;
        }
    }
}
