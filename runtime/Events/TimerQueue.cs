using System;
using System.Collections.Generic;
using System.Diagnostics;
using System.Threading;
using Jscil.Runtime.Builtins;

namespace Jscil.Runtime
{
    /// <summary>A realm's timers, in a binary heap, and its immediates.</summary>
    /// <remarks>
    /// The CLR pauses to compile methods, which would reorder timers that are a few milliseconds apart. So timers are
    /// ordered by a logical clock that stands still while code runs, though none fires before its real delay is up.
    /// </remarks>
    internal sealed class TimerQueue
    {
        /// <summary>How far the logical clock may lag, and so the longest that one timer can hold up another.</summary>
        private const double MaxLag = 100;
        private const double TurnLength = 1;

        /// <summary>How many pending timers and immediates keep the program running.</summary>
        internal int Referenced;

        private readonly List<JsTimer> heap = new List<JsTimer>();
        private readonly List<JsTimer> immediates = new List<JsTimer>();
        private Dictionary<long, JsTimer> numbered;
        private int immediatesTaken;
        private double logicalNow;
        private long sequence;

        /// <summary>A monotonic clock, in milliseconds.</summary>
        internal static double Now => Stopwatch.GetTimestamp() * (1000.0 / Stopwatch.Frequency);

        /// <summary>The pending timers that a script has converted to numbers, by which it may then clear them.</summary>
        internal Dictionary<long, JsTimer> Numbered => numbered ?? (numbered = new Dictionary<long, JsTimer>());

        internal int ImmediateCount => immediates.Count - immediatesTaken;

        internal int Delay =>
            ImmediateCount > 0 ? 0
            : heap.Count == 0 ? Timeout.Infinite
            : (int)Math.Ceiling(Math.Min(Math.Max(0, heap[0].Due - Now), int.MaxValue));

        internal void AddImmediate(JsTimer immediate) => immediates.Add(immediate);

        internal JsTimer TakeImmediate()
        {
            JsTimer first = immediates[immediatesTaken++];
            if (immediatesTaken * 2 >= immediates.Count)
            {
                immediates.RemoveRange(0, immediatesTaken);
                immediatesTaken = 0;
            }
            return first;
        }

        /// <summary>Starts a timer, or starts it again.</summary>
        internal void Schedule(JsTimer timer, double delay)
        {
            Remove(timer);
            double now = Now;
            logicalNow = heap.Count == 0 ? now : Math.Max(logicalNow, now - MaxLag);
            timer.Due = now + delay;
            timer.LogicalDue = logicalNow + delay;
            timer.Sequence = ++sequence;
            heap.Add(timer);
            Settle(timer, heap.Count - 1);
        }

        /// <summary>Moves a timer, if it is pending, behind the others that are due at the same time.</summary>
        internal void YieldTies(JsTimer timer)
        {
            if (timer.Position >= 0)
            {
                timer.Sequence = ++sequence;
                Settle(timer, timer.Position);
            }
        }

        internal void Remove(JsTimer timer)
        {
            int position = timer.Position;
            if (position < 0)
            {
                return;
            }
            JsTimer last = heap[heap.Count - 1];
            heap.RemoveAt(heap.Count - 1);
            timer.Position = -1;
            if (last != timer)
            {
                Settle(last, position);
            }
        }

        /// <summary>Moves the logical clock on by one turn of the event loop, and gives the real time.</summary>
        internal double BeginTurn()
        {
            double now = Now;
            logicalNow = Math.Max(Math.Min(logicalNow + TurnLength, now), now - MaxLag);
            return now;
        }

        /// <summary>Removes the first timer if it is due, and otherwise gives null.</summary>
        internal JsTimer TakeDue(double now)
        {
            // The logical clock skips ahead only when there is nothing else to do.
            if (heap.Count == 0 || heap[0].Due > now || (ImmediateCount > 0 && heap[0].LogicalDue > logicalNow))
            {
                return null;
            }
            JsTimer first = heap[0];
            Remove(first);
            logicalNow = Math.Max(logicalNow, first.LogicalDue);
            return first;
        }

        private static bool Precedes(JsTimer left, JsTimer right) =>
            left.LogicalDue != right.LogicalDue ? left.LogicalDue < right.LogicalDue : left.Sequence < right.Sequence;

        /// <summary>Puts a timer in a vacant position, or as far above or below it as order requires.</summary>
        private void Settle(JsTimer timer, int position)
        {
            while (position > 0 && Precedes(timer, heap[(position - 1) / 2]))
            {
                position = Move((position - 1) / 2, position);
            }
            for (int child = 2 * position + 1; child < heap.Count; child = 2 * position + 1)
            {
                if (child + 1 < heap.Count && Precedes(heap[child + 1], heap[child]))
                {
                    child++;
                }
                if (!Precedes(heap[child], timer))
                {
                    break;
                }
                position = Move(child, position);
            }
            heap[position] = timer;
            timer.Position = position;
        }

        private int Move(int from, int to)
        {
            heap[to] = heap[from];
            heap[to].Position = to;
            return from;
        }
    }
}
