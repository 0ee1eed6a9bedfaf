using Jscil.Runtime.CompilerServices;

namespace Jscil.Runtime.Builtins
{
    internal enum Combination
    {
        All,
        AllSettled,
        Any,
        Race,
    }

    /// <summary>One call of <c>Promise.all</c>, <c>allSettled</c>, <c>any</c> or <c>race</c>.</summary>
    internal sealed class PromiseCombinator
    {
        private readonly Realm realm;
        private readonly Combination kind;
        private readonly JsValue constructor;
        private readonly PromiseCapability capability;

        /// <summary>No script sees it until every element has been recorded, and each is recorded once.</summary>
        private readonly JsArray outcomes;

        /// <summary>The elements that have not been recorded, and one more until the iteration ends.</summary>
        private int remaining = 1;

        internal PromiseCombinator(Realm realm, Combination kind, JsValue constructor)
        {
            this.realm = realm;
            this.kind = kind;
            this.constructor = constructor;
            capability = new PromiseCapability(realm, constructor);
            outcomes = new JsArray(realm, null, 0);
        }

        internal JsValue Run(JsValue iterable)
        {
            IteratorRecord items = null;
            JsValue error;
            try
            {
                JsFunction resolve = constructor.AsObject.Get("resolve").AsFunction
                    ?? throw Errors.Type("Promise resolve or reject function is not callable");
                items = IteratorRecord.Open(iterable);
                for (JsValue item = items.Step(); !item.IsHole; item = items.Step())
                {
                    Watch(resolve.Call(constructor, item));
                }
                if (kind != Combination.Race && --remaining == 0)
                {
                    capability.Complete(kind == Combination.Any ? throw new JsException(Aggregate()) : outcomes, false);
                }
                return capability.Promise;
            }
            catch (JsException thrown)
            {
                error = thrown.Value;
            }
            if (items != null && !items.Done)
            {
                items.CloseAfterThrow();
            }
            capability.Complete(error, rejected: true);
            return capability.Promise;
        }

        /// <summary>Whether an outcome is recorded, as opposed to settling the result at once.</summary>
        private bool Records(bool rejected) =>
            kind == Combination.AllSettled || kind == (rejected ? Combination.Any : Combination.All);

        private void Watch(JsValue next)
        {
            var element = new Element(this, outcomes.DenseCount);
            outcomes.Add(JsValue.Undefined);
            remaining++;
            PromiseCaches caches = realm.Intrinsics.Promises;
            JsFunction then = caches.Prototype.ThenOf(next);
            // No script would see the handlers or the derived promise, which the built-in capability never rejects.
            if (constructor.Cell == caches.Promise && next.Cell is JsPromise promise && caches.IsPlainThen(promise, then))
            {
                promise.Subscribe(element);
            }
            else
            {
                then.Call(next, Handler(element, rejected: false), Handler(element, rejected: true));
            }
        }

        private JsFunction Handler(Element element, bool rejected) =>
            Records(rejected)
                ? new NativeFunction(realm, "", 1, (JsValue self, JsValue value) => Record(element, value, rejected))
                : rejected ? capability.Reject : capability.Resolve;

        private JsValue Record(Element element, JsValue value, bool rejected)
        {
            if (element.IsRecorded)
            {
                return JsValue.Undefined;
            }
            element.IsRecorded = true;
            outcomes.Elements[element.Index] = kind == Combination.AllSettled ? Settlement(value, rejected) : value;
            return --remaining > 0 ? JsValue.Undefined
                : kind == Combination.Any ? capability.Complete(Aggregate(), rejected: true)
                : capability.Complete(outcomes, rejected: false);
        }

        private JsValue Settlement(JsValue value, bool rejected)
        {
            JsObject settlement = realm.NewObject();
            settlement.Store("status", rejected ? "rejected" : "fulfilled");
            settlement.Store(rejected ? "reason" : "value", value);
            return settlement;
        }

        private JsObject Aggregate()
        {
            JsObject error = Errors.Of(ErrorKind.AggregateError, "All promises were rejected").Value.AsObject;
            error.DefineValue("errors", outcomes);
            return error;
        }

        private sealed class Element : Job
        {
            internal readonly int Index;
            internal bool IsRecorded;

            private readonly PromiseCombinator owner;

            internal Element(PromiseCombinator owner, int index)
            {
                this.owner = owner;
                Index = index;
            }

            internal override void Run(JsValue value, bool rejected)
            {
                if (owner.Records(rejected))
                {
                    owner.Record(this, value, rejected);
                }
                else
                {
                    owner.capability.Complete(value, rejected);
                }
            }
        }
    }
}
