using System.ComponentModel;
using Jscil.Runtime.Builtins;

namespace Jscil.Runtime.CompilerServices
{
    /// <summary>What a call of a generator or async function does once it has made its state.</summary>
    [EditorBrowsable(EditorBrowsableState.Never)]
    public static class Resumables
    {
        /// <summary>Binds the parameters and makes the generator. The callee may be <c>undefined</c>.</summary>
        public static JsValue StartGenerator(Resumable state, JsValue callee) =>
            new JsGenerator(Bind(state, callee) ?? state.Frame.Realm.Intrinsics.GeneratorPrototype, state);

        /// <summary>Binds the parameters and makes the async generator. The callee may be <c>undefined</c>.</summary>
        public static JsValue StartAsyncGenerator(Resumable state, JsValue callee) =>
            new JsAsyncGenerator(Bind(state, callee) ?? state.Frame.Realm.Intrinsics.AsyncGeneratorPrototype, state);

        /// <summary>Runs an async function up to its first <c>await</c>, and gives its promise.</summary>
        public static JsValue StartAsync(Resumable state)
        {
            Realm realm = state.Frame.Realm;
            realm.CheckStack();
            JsPromise promise = state.Promise = new JsPromise(realm);
            state.Run(JsValue.Undefined, rejected: false);
            return promise;
        }

        /// <summary>Binds the parameters, which can change the callee's <c>prototype</c>, and then reads that.</summary>
        private static JsObject Bind(Resumable state, JsValue callee)
        {
            state.Frame.Realm.CheckStack();
            state.Resume(JsValue.Undefined);
            return callee.AsObject?.Get(Names.Prototype).AsObject;
        }
    }
}
