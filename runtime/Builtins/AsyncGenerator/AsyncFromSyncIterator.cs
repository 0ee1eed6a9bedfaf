using Jscil.Runtime.CompilerServices;

namespace Jscil.Runtime.Builtins
{
    /// <summary>A synchronous iterator seen as an asynchronous one (ECMA-262 §27.1.6). No script can reach it.</summary>
    internal sealed class AsyncFromSyncIterator : JsObject
    {
        private readonly IteratorRecord source;

        /// <summary>CreateAsyncFromSyncIterator.</summary>
        internal AsyncFromSyncIterator(IteratorRecord source) : base(Realm.Current.Intrinsics.AsyncFromSyncIteratorPrototype)
        {
            this.source = source;
        }

        private JsValue Forward(ResumeMode mode, JsValue[] arguments)
        {
            var promise = new JsPromise(Realm);
            JsValue value;
            bool done;
            try
            {
                JsFunction method = mode == ResumeMode.Next
                    ? Operations.RequireCallable(source.NextMethod)
                    : Operations.GetMethod(source.Iterator, mode == ResumeMode.Return ? Names.Return : Names.Throw);
                if (method == null && mode == ResumeMode.Return)
                {
                    promise.Resolve(Realm.Iteration.Result(arguments.At(0), true));
                    return promise;
                }
                if (method == null)
                {
                    source.Close();
                    throw Errors.Type("The iterator does not provide a 'throw' method");
                }
                JsObject result = IteratorRecord.RequireResult(method.Apply(source.Iterator, arguments));
                done = Realm.Iteration.Done.Get(result).IsTruthy;
                value = Realm.Iteration.Value.Get(result);
            }
            catch (JsException thrown)
            {
                promise.Reject(thrown.Value);
                return promise;
            }
            var continuation = new Continuation(promise, done, done || mode == ResumeMode.Return ? null : source);
            if (!JsPromise.Await(Realm, ref value, continuation))
            {
                continuation.Run(value, rejected: true);
            }
            return promise;
        }

        /// <summary>%AsyncFromSyncIteratorPrototype%.</summary>
        internal sealed class Prototype : BuiltinObject
        {
            internal Prototype(Realm realm) : base(realm.Intrinsics.AsyncIteratorPrototype)
            {
            }

            internal override void Populate()
            {
                Define(Names.Next, ResumeMode.Next);
                Define(Names.Return, ResumeMode.Return);
                Define(Names.Throw, ResumeMode.Throw);
            }

            private void Define(JsString name, ResumeMode mode) =>
                this.DefineMethod(name, 1, (JsValue self, JsValue[] arguments) =>
                    ((AsyncFromSyncIterator)self.Cell).Forward(mode, arguments));
        }

        /// <summary>The handlers of AsyncFromSyncIteratorContinuation.</summary>
        private sealed class Continuation : Job
        {
            private readonly JsPromise promise;
            private readonly bool done;
            private readonly IteratorRecord closeOnRejection;

            internal Continuation(JsPromise promise, bool done, IteratorRecord closeOnRejection)
            {
                this.promise = promise;
                this.done = done;
                this.closeOnRejection = closeOnRejection;
            }

            internal override void Run(JsValue value, bool rejected)
            {
                if (rejected)
                {
                    closeOnRejection?.CloseAfterThrow();
                }
                promise.Complete(rejected ? value : promise.Realm.Iteration.Result(value, done), rejected);
            }
        }
    }
}
