using System.Collections.Generic;
using System.Threading;
using Jscil.Runtime.Builtins;

namespace Jscil.Runtime
{
    /// <summary>A realm's pending work, run in Node's order. It never waits: that is for the realm's host.</summary>
    internal sealed class EventLoop
    {
        /// <summary>Promise jobs and <c>queueMicrotask</c>.</summary>
        internal readonly JobQueue Jobs = new JobQueue();

        /// <summary><c>process.nextTick</c>.</summary>
        internal readonly JobQueue Ticks = new JobQueue();

        /// <summary>Null until a script makes a weak reference or a finalization registry.</summary>
        internal WeakTargets WeakTargets;

        private readonly Realm realm;
        private readonly List<JsPromise> rejections = new List<JsPromise>();
        private TimerQueue timers;

        internal EventLoop(Realm realm)
        {
            this.realm = realm;
        }

        internal TimerQueue Timers => timers ?? (timers = new TimerQueue());

        /// <summary>Whether a timer or an immediate should keep the program running.</summary>
        internal bool IsAlive => timers != null && timers.Referenced > 0;

        /// <summary>The milliseconds until <see cref="RunTurn"/> has work, or <see cref="Timeout.Infinite"/>.</summary>
        internal int Delay => timers == null ? Timeout.Infinite : timers.Delay;

        /// <summary>Notes a promise that was rejected with no handler. It may yet get one before the checkpoint ends.</summary>
        internal void TrackRejection(JsPromise promise)
        {
            // Most rejections are handled at once, and a long chain of jobs must not pile those up.
            while (rejections.Count > 0 && rejections[rejections.Count - 1].IsHandled)
            {
                rejections.RemoveAt(rejections.Count - 1);
            }
            rejections.Add(promise);
        }

        /// <summary>Runs what must run between two callbacks: ticks, jobs and the reports of unhandled rejections.</summary>
        internal void Checkpoint()
        {
            if (WeakTargets != null)
            {
                // The callbacks of finalization registries come after all other jobs.
                RunQueued();
                WeakTargets.Release();
            }
            RunQueued();
        }

        private void RunQueued()
        {
            while (Ticks.Count > 0 || Jobs.Count > 0 || rejections.Count > 0)
            {
                Drain(Ticks);
                Drain(Jobs);
                if (Ticks.Count == 0 && rejections.Count > 0)
                {
                    ReportRejections();
                }
            }
        }

        internal void RunJobs() => Drain(Jobs);

        /// <summary>Runs the timers that are due and then the immediates, each followed by a checkpoint.</summary>
        internal void RunTurn()
        {
            if (timers == null)
            {
                return;
            }
            double now = timers.BeginTurn();
            for (JsTimer due = timers.TakeDue(now); due != null; due = timers.TakeDue(now))
            {
                Fire(due);
            }
            for (int left = timers.ImmediateCount; left > 0; left--)
            {
                Fire(timers.TakeImmediate());
            }
        }

        private void Drain(JobQueue queue)
        {
            while (queue.Count > 0)
            {
                try
                {
                    queue.Drain(realm);
                }
                catch (JsException thrown)
                {
                    realm.Host.ReportException(thrown.Value);
                }
            }
        }

        private void Fire(JsTimer timer)
        {
            try
            {
                timer.Fire();
            }
            catch (JsException thrown)
            {
                realm.Host.ReportException(thrown.Value);
            }
            Checkpoint();
        }

        private void ReportRejections()
        {
            JsPromise[] batch = rejections.ToArray();
            rejections.Clear();
            foreach (JsPromise promise in batch)
            {
                if (!promise.IsHandled)
                {
                    realm.Host.ReportRejection(promise);
                }
            }
        }
    }
}
