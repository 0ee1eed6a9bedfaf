using Jscil.Runtime.CompilerServices;

namespace Jscil.Runtime.Builtins
{
    /// <summary>The two handlers of one <c>then</c>, and NewPromiseReactionJob.</summary>
    internal sealed class PromiseReaction : Job
    {
        private readonly JsFunction onFulfilled;
        private readonly JsFunction onRejected;
        private readonly object derived;

        /// <param name="derived">A <see cref="PromiseCapability"/>, or a promise that nothing else can resolve.</param>
        internal PromiseReaction(JsFunction onFulfilled, JsFunction onRejected, object derived)
        {
            this.onFulfilled = onFulfilled;
            this.onRejected = onRejected;
            this.derived = derived;
        }

        internal override void Run(JsValue value, bool rejected)
        {
            JsFunction handler = rejected ? onRejected : onFulfilled;
            if (handler != null)
            {
                try
                {
                    value = handler.Call(JsValue.Undefined, value);
                    rejected = false;
                }
                catch (JsException thrown)
                {
                    value = thrown.Value;
                    rejected = true;
                }
            }
            if (derived is JsPromise promise)
            {
                promise.Complete(value, rejected);
            }
            else
            {
                ((PromiseCapability)derived).Complete(value, rejected);
            }
        }
    }

    /// <summary>NewPromiseResolveThenableJob, whose argument is the thenable.</summary>
    internal sealed class ThenableJob : Job
    {
        private readonly JsPromise promise;

        /// <summary>Null once the job itself waits for the thenable, in place of a pair of resolving functions.</summary>
        private JsFunction then;

        internal ThenableJob(JsPromise promise, JsFunction then)
        {
            this.promise = promise;
            this.then = then;
        }

        internal override void Run(JsValue value, bool rejected)
        {
            if (then == null)
            {
                promise.Complete(value, rejected);
            }
            else if (value.Cell is JsPromise source && promise.Realm.Intrinsics.Promises.IsPlainThen(source, then))
            {
                then = null;
                source.Subscribe(this);
            }
            else
            {
                ResolvingFunction.Offer(promise, then, value);
            }
        }
    }
}
