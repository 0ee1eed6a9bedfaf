using System;
using Jscil.Runtime.CompilerServices;

namespace Jscil.Runtime
{
    /// <summary>A first-in, first-out ring of jobs and their arguments.</summary>
    internal sealed class JobQueue
    {
        private const int InitialCapacity = 16;

        /// <summary>A ring that a burst has made larger than this is given back once it is empty.</summary>
        private const int MaxIdleCapacity = 4096;

        private Entry[] ring = new Entry[InitialCapacity];
        private int head;
        private int count;

        internal int Count => count;

        internal void Enqueue(Job job, JsValue value, bool rejected = false)
        {
            if (count == ring.Length)
            {
                Grow();
            }
            ref Entry entry = ref ring[(head + count++) & (ring.Length - 1)];
            entry.Job = job;
            JsValue.Store(ref entry.Value, value.Cell, value.Number);
            entry.Rejected = rejected;
        }

        /// <summary>Enqueues a call of a function with no <c>this</c>.</summary>
        internal void Enqueue(JsFunction callback, JsValue[] arguments) =>
            Enqueue(new Callback(callback, arguments), JsValue.Undefined);

        /// <summary>Runs jobs until none is left. If one throws, the others stay.</summary>
        internal void Drain(Realm realm)
        {
            while (count > 0)
            {
                // This is also where an endless chain of jobs notices that it has been cancelled.
                realm.CheckStack();
                ref Entry entry = ref ring[head];
                Job job = entry.Job;
                JsValue value = entry.Value;
                entry.Job = null;
                entry.Value.Cell = null;
                head = (head + 1) & (ring.Length - 1);
                count--;
                job.Run(value, entry.Rejected);
            }
            if (ring.Length > MaxIdleCapacity)
            {
                ring = new Entry[InitialCapacity];
                head = 0;
            }
        }

        private void Grow()
        {
            var larger = new Entry[ring.Length * 2];
            Array.Copy(ring, head, larger, 0, ring.Length - head);
            Array.Copy(ring, 0, larger, ring.Length - head, head);
            ring = larger;
            head = 0;
        }

        private struct Entry
        {
            internal Job Job;
            internal JsValue Value;
            internal bool Rejected;
        }

        private sealed class Callback : Job
        {
            private readonly JsFunction function;
            private readonly JsValue[] arguments;

            internal Callback(JsFunction function, JsValue[] arguments)
            {
                this.function = function;
                this.arguments = arguments;
            }

            internal override void Run(JsValue value, bool rejected) => function.Apply(JsValue.Undefined, arguments);
        }
    }
}
