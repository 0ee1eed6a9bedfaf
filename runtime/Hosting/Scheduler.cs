using System;
using System.Collections.Generic;
using System.Threading;
using System.Threading.Tasks;

namespace Jscil.Runtime.Hosting
{
    /// <summary>Something of the host's that waits for a realm, and must hear if the realm stops first.</summary>
    internal interface IWaiter
    {
        void Fail(Exception reason);
    }

    /// <summary>Decides which thread is in a hosted realm, runs its event loop between calls, and stops it.</summary>
    /// <remarks>
    /// A <i>turn</i> runs timers and task results on the thread pool. The host cannot know when, so a call waits for a
    /// turn to end, and a turn gives way to a call. Only two calls at once are an error. The lock guards this class's
    /// fields, and is never held while a script runs.
    /// </remarks>
    internal sealed class Scheduler
    {
        private readonly object gate = new object();
        private readonly Realm realm;

        private Thread occupant;
        private bool inTurn;
        private int waitingCalls;

        /// <summary>Makes the exception for a realm that has stopped. It is null until then.</summary>
        private volatile Func<Exception> stopReason;

        private int pendingTasks;
        private Queue<Action> results;
        private HashSet<IWaiter> waiters;
        private TaskCompletionSource<object> idle;
        private bool hasTimers;

        /// <summary>Starts the next turn. While it is set, the CLR keeps the realm alive.</summary>
        private Timer alarm;

        private Timer watchdog;
        private double deadline = double.PositiveInfinity;

        internal Scheduler(Realm realm)
        {
            this.realm = realm;
        }

        internal TimeSpan? TimeLimit { get; set; }

        private bool HasResults => results != null && results.Count > 0;

        private bool IsIdle => occupant == null && pendingTasks == 0 && !HasResults && !hasTimers;

        /// <summary>Takes the realm for a call. It gives false if this thread has it already.</summary>
        internal bool Acquire()
        {
            lock (gate)
            {
                bool nested = occupant == Thread.CurrentThread;
                if (inTurn && !nested)
                {
                    WaitForTurn();
                }
                ThrowIfStopped();
                if (nested)
                {
                    return false;
                }
                if (occupant != null)
                {
                    throw new InvalidOperationException("A realm cannot be used by two threads at the same time.");
                }
                Occupy();
                return true;
            }
        }

        internal void Release()
        {
            int delay = realm.HasLoop ? realm.Loop.Delay : Timeout.Infinite;
            lock (gate)
            {
                hasTimers = realm.HasLoop && realm.Loop.IsAlive;
                occupant = null;
                inTurn = false;
                deadline = double.PositiveInfinity;
                watchdog?.Change(Timeout.Infinite, Timeout.Infinite);
                if (waitingCalls > 0)
                {
                    Monitor.PulseAll(gate);
                }
                SetAlarm(HasResults ? 0 : delay);
                if (idle != null && IsIdle)
                {
                    idle.TrySetResult(null);
                    idle = null;
                }
            }
        }

        /// <summary>Has an action run in a turn once a task has completed.</summary>
        internal void Follow(Task task, Action action)
        {
            lock (gate)
            {
                pendingTasks++;
            }
            task.ContinueWith(
                completed => Deliver(action),
                CancellationToken.None,
                TaskContinuationOptions.ExecuteSynchronously,
                TaskScheduler.Default);
        }

        internal void AddWaiter(IWaiter waiter)
        {
            lock (gate)
            {
                ThrowIfStopped();
                (waiters ?? (waiters = new HashSet<IWaiter>())).Add(waiter);
            }
        }

        internal void RemoveWaiter(IWaiter waiter)
        {
            lock (gate)
            {
                waiters?.Remove(waiter);
            }
        }

        internal Task WhenIdle()
        {
            lock (gate)
            {
                ThrowIfStopped();
                if (IsIdle)
                {
                    return Task.CompletedTask;
                }
                idle = idle ?? new TaskCompletionSource<object>(TaskCreationOptions.RunContinuationsAsynchronously);
                return idle.Task;
            }
        }

        /// <summary>Stops the realm for good. A script that is running notices at its next check of the stack.</summary>
        internal void Stop(Func<Exception> reason)
        {
            lock (gate)
            {
                if (stopReason != null)
                {
                    return;
                }
                stopReason = reason;
                realm.Interrupt();
                alarm?.Dispose();
                watchdog?.Dispose();
                alarm = watchdog = null;
                results = null;
                idle?.TrySetException(reason());
                if (waiters != null)
                {
                    foreach (IWaiter waiter in waiters)
                    {
                        waiter.Fail(reason());
                    }
                    waiters = null;
                }
                if (waitingCalls > 0)
                {
                    Monitor.PulseAll(gate);
                }
            }
        }

        internal void ThrowIfStopped()
        {
            if (stopReason != null)
            {
                realm.Interrupt();
                throw stopReason();
            }
        }

        private void WaitForTurn()
        {
            waitingCalls++;
            try
            {
                while (inTurn && stopReason == null)
                {
                    Monitor.Wait(gate);
                }
            }
            finally
            {
                waitingCalls--;
            }
        }

        private void Occupy()
        {
            occupant = Thread.CurrentThread;
            if (TimeLimit.HasValue)
            {
                deadline = TimerQueue.Now + TimeLimit.Value.TotalMilliseconds;
                watchdog = watchdog ?? new Timer(CheckDeadline, null, Timeout.Infinite, Timeout.Infinite);
                watchdog.Change(TimeLimit.Value, Timeout.InfiniteTimeSpan);
            }
        }

        private void CheckDeadline(object unused)
        {
            lock (gate)
            {
                // The watchdog may bark a little early, or for a call that has ended since.
                double left = deadline - TimerQueue.Now;
                if (left <= 0)
                {
                    Stop(() => new TimeoutException("The script ran past its time limit."));
                }
                else if (!double.IsInfinity(left))
                {
                    watchdog?.Change((int)Math.Ceiling(left), Timeout.Infinite);
                }
            }
        }

        private void SetAlarm(int delay)
        {
            if (stopReason == null && (alarm != null || delay != Timeout.Infinite))
            {
                alarm = alarm ?? new Timer(Turn, null, Timeout.Infinite, Timeout.Infinite);
                alarm.Change(delay == 0 ? Timeout.Infinite : delay, Timeout.Infinite);
                if (delay == 0)
                {
                    ThreadPool.QueueUserWorkItem(Turn);
                }
            }
        }

        private void Deliver(Action action)
        {
            lock (gate)
            {
                pendingTasks--;
                if (stopReason == null)
                {
                    (results ?? (results = new Queue<Action>())).Enqueue(action);
                    if (occupant == null && results.Count == 1)
                    {
                        SetAlarm(0);
                    }
                }
            }
        }

        private void Turn(object unused)
        {
            Action[] batch;
            lock (gate)
            {
                // Whoever has the realm, or is about to, sets the alarm again on leaving.
                if (occupant != null || waitingCalls > 0 || stopReason != null)
                {
                    return;
                }
                Occupy();
                inTurn = true;
                batch = HasResults ? results.ToArray() : new Action[0];
                results?.Clear();
            }
            try
            {
                RunTurn(batch);
            }
            catch (Exception failure)
            {
                // No caller is there to catch it, and an exception on the thread pool would end the process.
                Stop(() => new InvalidOperationException("The realm stopped: " + failure.Message, failure));
            }
            Release();
        }

        private void RunTurn(Action[] batch)
        {
            using (realm.Enter())
            {
                foreach (Action action in batch)
                {
                    action();
                    realm.Loop.Checkpoint();
                }
                realm.Loop.RunTurn();
            }
        }
    }
}
