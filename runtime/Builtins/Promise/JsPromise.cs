using Jscil.Runtime.CompilerServices;

namespace Jscil.Runtime.Builtins
{
    internal enum PromiseState : byte
    {
        Pending,
        Fulfilled,
        Rejected,
    }

    /// <summary>A promise (ECMA-262 §27.2). Whoever makes one resolves or rejects it at most once.</summary>
    internal sealed class JsPromise : JsObject
    {
        internal PromiseState State;
        internal bool IsHandled;

        /// <summary>The value or the reason, once it is settled.</summary>
        internal JsValue Result;

        /// <summary>The last of the jobs that wait for it.</summary>
        private Job latest;

        internal JsPromise(Realm realm) : base(realm.Intrinsics.Promises.Shape)
        {
        }

        internal JsPromise(JsObject prototype) : base(prototype)
        {
        }

        /// <summary>PromiseResolve(%Promise%, value). It throws if a promise's <c>constructor</c> getter does.</summary>
        internal static JsPromise Of(Realm realm, JsValue value)
        {
            PromiseCaches caches = realm.Intrinsics.Promises;
            if (value.Cell is JsPromise given && caches.Constructor.Get(given).Cell == caches.Promise)
            {
                return given;
            }
            var promise = new JsPromise(realm);
            promise.Resolve(value);
            return promise;
        }

        internal static JsPromise Rejected(Realm realm, JsValue reason)
        {
            var promise = new JsPromise(realm);
            promise.Reject(reason);
            return promise;
        }

        /// <summary>
        /// Await: has a job run with the outcome of a value. If that cannot even begin, it gives false and replaces the
        /// value with the exception, with which the caller goes on at once.
        /// </summary>
        internal static bool Await(Realm realm, ref JsValue value, Job continuation)
        {
            if (value.IsObject)
            {
                return AwaitObject(realm, ref value, continuation);
            }
            // The promise would be fulfilled already, and nothing else could see it.
            realm.Loop.Jobs.Enqueue(continuation, value);
            return true;
        }

        /// <summary>PerformPromiseThen, with a job in place of the handlers.</summary>
        internal void Subscribe(Job job)
        {
            IsHandled = true;
            if (State == PromiseState.Pending)
            {
                job.Earlier = latest;
                latest = job;
            }
            else
            {
                Realm.Loop.Jobs.Enqueue(job, Result, State == PromiseState.Rejected);
            }
        }

        /// <summary>PerformPromiseThen, into a new promise. Either handler may be null.</summary>
        internal JsPromise Then(JsFunction onFulfilled, JsFunction onRejected)
        {
            var derived = new JsPromise(Realm);
            Subscribe(new PromiseReaction(onFulfilled, onRejected, derived));
            return derived;
        }

        /// <summary>What the promise's resolve function does.</summary>
        internal void Resolve(JsValue resolution)
        {
            if (resolution.IsObject)
            {
                ResolveWithObject(resolution.AsObject);
            }
            else
            {
                Settle(PromiseState.Fulfilled, resolution);
            }
        }

        internal void Reject(JsValue reason)
        {
            Settle(PromiseState.Rejected, reason);
            if (!IsHandled)
            {
                Realm.Loop.TrackRejection(this);
            }
        }

        internal void Complete(JsValue value, bool rejected)
        {
            if (rejected)
            {
                Reject(value);
            }
            else
            {
                Resolve(value);
            }
        }

        private static bool AwaitObject(Realm realm, ref JsValue value, Job continuation)
        {
            try
            {
                Of(realm, value).Subscribe(continuation);
                return true;
            }
            catch (JsException thrown)
            {
                value = thrown.Value;
                return false;
            }
        }

        private void ResolveWithObject(JsObject resolution)
        {
            if (resolution == this)
            {
                Reject(Errors.Type("Chaining cycle detected for promise #<Promise>").Value);
                return;
            }
            JsValue then;
            try
            {
                then = Realm.Intrinsics.Promises.Then.Get(resolution);
            }
            catch (JsException thrown)
            {
                Reject(thrown.Value);
                return;
            }
            if (then.IsCallable)
            {
                Realm.Loop.Jobs.Enqueue(new ThenableJob(this, then.AsFunction), resolution);
            }
            else
            {
                Settle(PromiseState.Fulfilled, resolution);
            }
        }

        private void Settle(PromiseState state, JsValue result)
        {
            State = state;
            JsValue.Store(ref Result, result.Cell, result.Number);
            // The list runs from the latest job to the earliest, so it is turned round first.
            Job next = null;
            for (Job job = latest; job != null;)
            {
                Job earlier = job.Earlier;
                job.Earlier = next;
                next = job;
                job = earlier;
            }
            latest = null;
            while (next != null)
            {
                Job job = next;
                next = job.Earlier;
                job.Earlier = null;
                Realm.Loop.Jobs.Enqueue(job, result, state == PromiseState.Rejected);
            }
        }
    }
}
