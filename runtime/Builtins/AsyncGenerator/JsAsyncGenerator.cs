using Jscil.Runtime.CompilerServices;

namespace Jscil.Runtime.Builtins
{
    /// <summary>An async generator object (ECMA-262 §27.6). The body itself awaits what it yields and returns.</summary>
    internal sealed class JsAsyncGenerator : JsObject
    {
        /// <summary>Null once it has finished.</summary>
        private Resumable body;

        /// <summary>The request that is being served. The generator is suspended or completed just when it is null.</summary>
        private Request first;
        private Request last;

        internal JsAsyncGenerator(JsObject prototype, Resumable body) : base(prototype)
        {
            this.body = body;
        }

        /// <summary><c>next</c>, <c>return</c> or <c>throw</c>.</summary>
        internal JsPromise Enqueue(ResumeMode mode, JsValue value)
        {
            Realm.CheckStack();
            var request = new Request(this, mode, value);
            if (first != null)
            {
                last = last.Later = request;
                return request.Promise;
            }
            first = last = request;
            if (mode != ResumeMode.Next && body?.Suspension == Suspension.Start)
            {
                body = null;
            }
            Serve(mode, value);
            return request.Promise;
        }

        /// <summary>Goes on with the first request, and then with the others, until something must be awaited.</summary>
        private void Serve(ResumeMode mode, JsValue value)
        {
            while (true)
            {
                bool yielded = false;
                if (body != null)
                {
                    bool threw = body.RunAsync(mode, ref value, first);
                    if (!threw && body.Suspension == Suspension.Await)
                    {
                        return;
                    }
                    yielded = !threw && body.Suspension == Suspension.Yield;
                    body = yielded ? body : null;
                    mode = threw ? ResumeMode.Throw : ResumeMode.Next;
                }
                else if (mode == ResumeMode.Return)
                {
                    // AsyncGeneratorAwaitReturn.
                    if (JsPromise.Await(Realm, ref value, first))
                    {
                        return;
                    }
                    mode = ResumeMode.Throw;
                }
                else if (first.Mode == ResumeMode.Next)
                {
                    value = JsValue.Undefined;
                }
                CompleteStep(value, mode == ResumeMode.Throw, done: !yielded);
                if (first == null)
                {
                    return;
                }
                mode = first.Mode;
                value = first.Value;
            }
        }

        /// <summary>AsyncGeneratorCompleteStep.</summary>
        private void CompleteStep(JsValue value, bool rejected, bool done)
        {
            // Resolving can run a script, whose requests must queue up behind this one.
            first.Promise.Complete(rejected ? value : Realm.Iteration.Result(value, done), rejected);
            first = first.Later;
            if (first == null)
            {
                last = null;
            }
        }

        /// <summary>An AsyncGeneratorRequest Record, and the continuation of each await on the way to its answer.</summary>
        private sealed class Request : Job
        {
            internal readonly ResumeMode Mode;
            internal readonly JsValue Value;
            internal readonly JsPromise Promise;
            internal Request Later;

            private readonly JsAsyncGenerator owner;

            internal Request(JsAsyncGenerator owner, ResumeMode mode, JsValue value)
            {
                this.owner = owner;
                Mode = mode;
                Value = value;
                Promise = new JsPromise(owner.Realm);
            }

            internal override void Run(JsValue value, bool rejected) =>
                owner.Serve(rejected ? ResumeMode.Throw : ResumeMode.Next, value);
        }
    }
}
