namespace Jscil.Runtime.Builtins
{
    /// <summary>A PromiseCapability Record: a promise of any constructor, and the functions that settle it.</summary>
    internal sealed class PromiseCapability
    {
        internal readonly JsObject Promise;

        private JsValue resolve = JsValue.Undefined;
        private JsValue reject = JsValue.Undefined;

        /// <summary>NewPromiseCapability.</summary>
        internal PromiseCapability(Realm realm, JsValue constructor)
        {
            if (constructor.Cell == realm.Intrinsics.Promise)
            {
                var promise = new JsPromise(realm);
                var resolving = new ResolvingFunction(promise);
                Promise = promise;
                resolve = resolving;
                reject = resolving.Partner;
                return;
            }
            JsFunction target = Operations.RequireConstructor(constructor);
            Promise = target.Construct(new JsValue[] { new NativeFunction(realm, "", 2, Capture) });
            if (!resolve.IsCallable || !reject.IsCallable)
            {
                throw Errors.Type("Promise resolve or reject function is not callable");
            }
        }

        internal JsFunction Resolve => resolve.AsFunction;

        internal JsFunction Reject => reject.AsFunction;

        /// <summary>Calls one of the functions, and gives its result.</summary>
        internal JsValue Complete(JsValue value, bool rejected) =>
            (rejected ? Reject : Resolve).Call(JsValue.Undefined, value);

        private JsValue Capture(JsValue self, JsValue onResolve, JsValue onReject)
        {
            if (!resolve.IsUndefined || !reject.IsUndefined)
            {
                throw Errors.Type("Promise executor has already been invoked with non-undefined arguments");
            }
            resolve = onResolve;
            reject = onReject;
            return JsValue.Undefined;
        }
    }
}
