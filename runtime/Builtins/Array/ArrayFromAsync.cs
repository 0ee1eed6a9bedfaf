using System;
using Jscil.Runtime.CompilerServices;

namespace Jscil.Runtime.Builtins
{
    /// <summary>One call of <c>Array.fromAsync</c>: an async function whose every step ends by naming the next.</summary>
    internal sealed class ArrayFromAsync : Job
    {
        private readonly Realm realm;
        private readonly JsPromise promise;
        private readonly JsValue thisArgument;
        private JsFunction mapper;
        private JsObject result;
        private long index;

        /// <summary>The asynchronous iterator, or null if the source is an array-like.</summary>
        private IteratorRecord iterator;
        private JsObject arrayLike;
        private long length;

        /// <summary>What goes on with the awaited value.</summary>
        private Action<JsValue> next;

        /// <summary>Whether a failure must close the iterator.</summary>
        private bool mustClose;

        /// <summary>The failure for which the iterator is being closed, or the hole.</summary>
        private JsValue failure = JsValue.Hole;

        private ArrayFromAsync(Realm realm, JsValue thisArgument)
        {
            this.realm = realm;
            this.thisArgument = thisArgument;
            promise = new JsPromise(realm);
        }

        internal static JsPromise Start(Realm realm, JsValue self, JsValue items, JsValue callback, JsValue thisArgument)
        {
            var call = new ArrayFromAsync(realm, thisArgument);
            call.next = source => call.Begin(self, source, callback);
            call.Run(items, rejected: false);
            return call.promise;
        }

        internal override void Run(JsValue value, bool rejected)
        {
            if (rejected || !failure.IsHole)
            {
                Fail(value);
                return;
            }
            try
            {
                next(value);
            }
            catch (JsException thrown)
            {
                Fail(thrown.Value);
            }
        }

        private void Begin(JsValue self, JsValue items, JsValue callback)
        {
            mapper = callback.IsUndefined ? null : Operations.RequireCallable(callback);
            JsFunction asynchronous = Operations.GetMethod(items, Symbols.AsyncIterator);
            JsFunction method = asynchronous ?? Operations.GetMethod(items, Symbols.Iterator);
            if (method == null)
            {
                arrayLike = Conversions.ToObject(items);
                length = arrayLike.LengthOfArrayLike();
                result = realm.Intrinsics.Array.CreateWith(self, length);
            }
            else
            {
                result = realm.Intrinsics.Array.CreateWith(self, -1);
                iterator = IteratorRecord.FromMethod(items, method);
                if (asynchronous == null)
                {
                    iterator = new IteratorRecord(new AsyncFromSyncIterator(iterator));
                }
            }
            Request();
        }

        private void Request()
        {
            mustClose = false;
            if (iterator != null)
            {
                Await(Operations.RequireCallable(iterator.NextMethod).Call(iterator.Iterator), Unpack);
            }
            else if (index < length)
            {
                Await(ArrayLikes.Read(arrayLike, index), Map);
            }
            else
            {
                Finish();
            }
        }

        private void Unpack(JsValue answer)
        {
            JsObject step = IteratorRecord.RequireResult(answer);
            if (step.Get(Names.Done).IsTruthy)
            {
                Finish();
                return;
            }
            JsValue value = step.Get(Names.Value);
            mustClose = true;
            Map(value);
        }

        private void Map(JsValue value)
        {
            if (mapper == null)
            {
                Append(value);
            }
            else
            {
                Await(mapper.Call(thisArgument, value, index), Append);
            }
        }

        private void Append(JsValue value)
        {
            ArrayLikes.Define(result, index++, value);
            Request();
        }

        private void Finish()
        {
            ArrayLikes.SetLength(result, index);
            promise.Resolve(result);
        }

        private void Await(JsValue value, Action<JsValue> then)
        {
            next = then;
            if (!JsPromise.Await(realm, ref value, this))
            {
                throw new JsException(value);
            }
        }

        /// <summary>Rejects with the first failure, after AsyncIteratorClose if that is due.</summary>
        private void Fail(JsValue reason)
        {
            failure = failure.IsHole ? reason : failure;
            if (mustClose)
            {
                mustClose = false;
                try
                {
                    JsFunction close = Operations.GetMethod(iterator.Iterator, Names.Return);
                    if (close != null)
                    {
                        Await(close.Call(iterator.Iterator), null);
                        return;
                    }
                }
                catch (JsException)
                {
                    // The first exception is the one that counts.
                }
            }
            promise.Reject(failure);
        }
    }
}
