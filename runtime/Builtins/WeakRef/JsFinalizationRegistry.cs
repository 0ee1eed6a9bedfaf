using System;
using System.Collections.Generic;
using System.Runtime.CompilerServices;
using Jscil.Runtime.CompilerServices;

namespace Jscil.Runtime.Builtins
{
    /// <summary>An object with [[Cells]] and a [[CleanupCallback]].</summary>
    internal sealed class JsFinalizationRegistry : JsObject
    {
        private readonly JsFunction cleanup;
        private readonly List<Registration> registrations = new List<Registration>();
        private readonly ConditionalWeakTable<JsCell, List<Registration>> byToken =
            new ConditionalWeakTable<JsCell, List<Registration>>();

        internal JsFinalizationRegistry(JsObject prototype, JsFunction cleanup) : base(prototype)
        {
            this.cleanup = cleanup;
            WeakTargets.Of(Realm).Watch(this);
        }

        /// <param name="token">Null if there is none.</param>
        internal void Register(JsCell target, JsValue held, JsCell token)
        {
            var registration = new Registration { Target = new WeakReference(target), Held = held, Cleanup = cleanup };
            Append(registrations, registration);
            if (token != null)
            {
                Append(byToken.GetOrCreateValue(token), registration);
            }
        }

        internal bool Unregister(JsCell token)
        {
            bool removed = false;
            if (byToken.TryGetValue(token, out List<Registration> found))
            {
                foreach (Registration registration in found)
                {
                    removed |= !registration.IsOver;
                    registration.Held = JsValue.Hole;
                }
                found.Clear();
            }
            return removed;
        }

        /// <summary>Queues the callback for each target that has been collected.</summary>
        internal void Sweep() =>
            registrations.RemoveAll(registration =>
            {
                if (registration.IsOver || registration.Target.IsAlive)
                {
                    return registration.IsOver;
                }
                Realm.Loop.Jobs.Enqueue(registration, JsValue.Undefined);
                return true;
            });

        /// <summary>Drops the registrations that are over whenever the list is full, and then leaves it half empty.</summary>
        private static void Append(List<Registration> list, Registration registration)
        {
            if (list.Count == list.Capacity)
            {
                list.RemoveAll(each => each.IsOver);
                list.Capacity = 2 * list.Count + 1;
            }
            list.Add(registration);
        }

        private sealed class Registration : Job
        {
            internal WeakReference Target;
            internal JsFunction Cleanup;

            /// <summary>The hole once it has been unregistered or cleaned up.</summary>
            internal JsValue Held;

            internal bool IsOver => Held.IsHole;

            internal override void Run(JsValue value, bool rejected)
            {
                JsValue held = Held;
                Held = JsValue.Hole;
                if (!held.IsHole)
                {
                    Cleanup.Call(JsValue.Undefined, held);
                }
            }
        }
    }
}
