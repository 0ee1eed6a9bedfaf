using System;
using System.Collections.Generic;

namespace Jscil.Runtime.Builtins
{
    /// <summary>What a realm does for its weak references between runs of synchronous code (ECMA-262 §9.9).</summary>
    internal sealed class WeakTargets
    {
        private readonly List<JsWeakRef> keeping = new List<JsWeakRef>();
        private readonly List<WeakReference> registries = new List<WeakReference>();

        /// <summary>How many full collections there had been when the registries were last swept.</summary>
        private int collections = GC.CollectionCount(GC.MaxGeneration);

        internal static WeakTargets Of(Realm realm) => realm.Loop.WeakTargets ?? (realm.Loop.WeakTargets = new WeakTargets());

        internal static bool CanBeHeldWeakly(JsValue value) =>
            value.IsObject || (value.Cell is JsSymbol symbol && !symbol.IsRegistered);

        /// <summary>AddToKeptObjects, for the target that a reference now holds strongly.</summary>
        internal void Keep(JsWeakRef reference) => keeping.Add(reference);

        internal void Watch(JsFinalizationRegistry registry) => registries.Add(new WeakReference(registry));

        /// <summary>ClearKeptObjects. After a full collection it also queues the callbacks for the targets that died.</summary>
        internal void Release()
        {
            foreach (JsWeakRef reference in keeping)
            {
                reference.Release();
            }
            keeping.Clear();
            int now = GC.CollectionCount(GC.MaxGeneration);
            if (now != collections)
            {
                collections = now;
                registries.RemoveAll(watched => !watched.IsAlive);
                foreach (WeakReference watched in registries)
                {
                    ((JsFinalizationRegistry)watched.Target)?.Sweep();
                }
            }
        }
    }
}
