using Jscil.Runtime.CompilerServices;

namespace Jscil.Runtime.Builtins
{
    /// <summary>A promise's resolve or reject function. Only the first call of either of a pair counts.</summary>
    internal sealed class ResolvingFunction : JsFunction
    {
        /// <summary>The other of the pair.</summary>
        internal readonly ResolvingFunction Partner;

        private readonly bool rejects;
        private JsPromise promise;

        /// <summary>CreateResolvingFunctions. It makes the resolve function, whose partner rejects.</summary>
        internal ResolvingFunction(JsPromise promise) : this(promise, null)
        {
        }

        private ResolvingFunction(JsPromise promise, ResolvingFunction resolve)
            : base(promise.Realm.FunctionShape(FunctionKind.Method), Runner.Instance)
        {
            this.promise = promise;
            rejects = resolve != null;
            Partner = resolve ?? new ResolvingFunction(promise, this);
        }

        internal override int InitialLength => 1;

        /// <summary>Calls an executor or a <c>then</c> with a new pair, and rejects the promise if it throws.</summary>
        internal static void Offer(JsPromise promise, JsFunction taker, JsValue self)
        {
            var resolve = new ResolvingFunction(promise);
            try
            {
                taker.Call(self, resolve, resolve.Partner);
            }
            catch (JsException thrown)
            {
                resolve.Partner.Run(thrown.Value);
            }
        }

        private void Run(JsValue value)
        {
            JsPromise target = promise;
            promise = Partner.promise = null;
            target?.Complete(value, rejects);
        }

        private sealed class Runner : Code1
        {
            internal static readonly Code Instance = new Runner();

            public override JsValue Call1(JsFunction fn, JsValue self, JsValue value)
            {
                Unchecked.As<ResolvingFunction>(fn).Run(value);
                return JsValue.Undefined;
            }
        }
    }
}
