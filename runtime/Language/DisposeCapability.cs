using System.Collections.Generic;

namespace Jscil.Runtime
{
    /// <summary>
    /// The resources of one scope or disposable stack, and how far DisposeResources has got with them.
    /// </summary>
    /// <remarks>The owner does the awaiting, so that compiled code can do it by suspending.</remarks>
    internal sealed class DisposeCapability : JsRecord
    {
        private readonly List<Resource> resources = new List<Resource>();
        private JsValue error = JsValue.Hole;
        private bool needsAwait;
        private bool hasAwaited;

        /// <summary>The exception that has been noted, or the hole.</summary>
        internal JsValue Error => error;

        /// <summary>AddDisposableResource, for a value that has its own method.</summary>
        internal void Add(JsValue value, bool isAsync)
        {
            if (value.IsNullish)
            {
                if (isAsync)
                {
                    Add(JsValue.Undefined, null, true);
                }
                return;
            }
            if (!value.IsObject)
            {
                throw Errors.Type("An object is expected with `using` declarations");
            }
            JsFunction method = isAsync ? Operations.GetMethod(value, Symbols.AsyncDispose) : null;
            bool isAdapted = isAsync && method == null;
            method = method
                ?? Operations.GetMethod(value, Symbols.Dispose)
                ?? throw Errors.Type((isAsync ? Symbols.AsyncDispose : Symbols.Dispose) + " is not a function");
            resources.Add(new Resource { Value = value, Method = method, IsAsync = isAsync, IsAdapted = isAdapted });
        }

        /// <summary>AddDisposableResource, for a method that is to be called on a value.</summary>
        internal void Add(JsValue value, JsFunction method, bool isAsync) =>
            resources.Add(new Resource { Value = value, Method = method, IsAsync = isAsync });

        /// <summary>Notes an exception, which suppresses any that was noted before.</summary>
        internal void RecordError(JsValue thrown)
        {
            if (!error.IsHole)
            {
                var wrapper = new JsError(Realm.Current.Intrinsics.ErrorPrototype(ErrorKind.SuppressedError), null);
                wrapper.DefineValue("error", thrown);
                wrapper.DefineValue("suppressed", error);
                thrown = wrapper;
            }
            error = thrown;
        }

        /// <summary>
        /// Disposes of resources until there is a value to await, which it returns, or the hole at the end.
        /// </summary>
        internal JsValue DisposeUntilAwait()
        {
            while (true)
            {
                int last = resources.Count - 1;
                if (needsAwait && !hasAwaited && (last < 0 || !resources[last].IsAsync))
                {
                    needsAwait = false;
                    return JsValue.Undefined;
                }
                if (last < 0)
                {
                    return JsValue.Hole;
                }
                Resource resource = resources[last];
                resources.RemoveAt(last);
                JsValue pending = Dispose(resource);
                if (!pending.IsHole)
                {
                    hasAwaited = true;
                    return pending;
                }
            }
        }

        /// <summary>
        /// Disposes of the synchronous resources that are left, and throws the noted exception if any.
        /// </summary>
        internal void Close()
        {
            DisposeUntilAwait();
            if (!error.IsHole)
            {
                throw new JsException(error);
            }
        }

        /// <summary>Calls a resource's method, and returns what must be awaited, or the hole.</summary>
        private JsValue Dispose(Resource resource)
        {
            if (resource.Method == null)
            {
                needsAwait = true;
                return JsValue.Hole;
            }
            JsValue thrown;
            try
            {
                JsValue result = resource.Method.Call(resource.Value);
                return resource.IsAdapted ? JsValue.Undefined : resource.IsAsync ? result : JsValue.Hole;
            }
            catch (JsException exception)
            {
                thrown = exception.Value;
            }
            RecordError(thrown);
            // An adapted method fails with a rejected promise, and awaiting one takes as long as awaiting any value.
            return resource.IsAdapted ? JsValue.Undefined : JsValue.Hole;
        }

        private sealed class Resource
        {
            internal JsValue Value;

            /// <summary>Null for an <c>await using</c> of a nullish value.</summary>
            internal JsFunction Method;
            internal bool IsAsync;

            /// <summary>Whether the method is a synchronous one that stands in for an asynchronous one.</summary>
            internal bool IsAdapted;
        }
    }
}
