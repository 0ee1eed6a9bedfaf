using System;
using System.Threading.Tasks;
using Jscil.Runtime.Builtins;
using Jscil.Runtime.CompilerServices;

namespace Jscil.Runtime.Hosting
{
    /// <summary>Tasks as promises, and promises as tasks.</summary>
    internal static class Tasks
    {
        internal static JsPromise ToPromise(EmbeddedHost host, Task task)
        {
            var promise = new JsPromise(host.Realm);
            if (task.IsCompleted)
            {
                Settle(host, promise, task);
            }
            else
            {
                host.Scheduler.Follow(task, () => Settle(host, promise, task));
            }
            return promise;
        }

        /// <summary>Awaits a value, into a <c>Task</c> or a <c>Task&lt;T&gt;</c>.</summary>
        internal static Task FromPromise(EmbeddedHost host, JsValue value, Type type)
        {
            Type result = ResultType(type) ?? typeof(ScriptValue);
            var waiter = (Waiter)Activator.CreateInstance(typeof(Waiter<>).MakeGenericType(result));
            return waiter.Await(host, value);
        }

        /// <summary>A task for a result that is read once a promise, if any, is fulfilled, and is not itself awaited.</summary>
        internal static Task<ScriptValue> After(EmbeddedHost host, JsPromise completion, Func<JsValue> result) =>
            new Waiter<ScriptValue>().After(host, completion, result);

        /// <summary>The type of a task's result, or null if it has none.</summary>
        private static Type ResultType(Type type)
        {
            while (type != typeof(Task) && !(type.IsGenericType && type.GetGenericTypeDefinition() == typeof(Task<>)))
            {
                type = type.BaseType;
            }
            // The CLR's own tasks without a result have a placeholder for one.
            Type result = type == typeof(Task) ? null : type.GetGenericArguments()[0];
            return result?.Name == "VoidTaskResult" ? null : result;
        }

        private static void Settle(EmbeddedHost host, JsPromise promise, Task task)
        {
            JsValue outcome = JsValue.Undefined;
            try
            {
                task.GetAwaiter().GetResult();
                if (ResultType(task.GetType()) != null)
                {
                    outcome = host.ToScript.Convert(task.GetType().GetProperty("Result").GetValue(task));
                }
            }
            catch (Exception failure)
            {
                promise.Reject(failure is JsException thrown ? thrown.Value : host.ErrorFor(failure));
                return;
            }
            promise.Resolve(outcome);
        }

        private abstract class Waiter : Job
        {
            internal abstract Task Await(EmbeddedHost owner, JsValue value);
        }

        private sealed class Waiter<T> : Waiter, IWaiter
        {
            // The host's continuations must not run inside the realm, or under its scheduler's lock.
            private readonly TaskCompletionSource<T> source =
                new TaskCompletionSource<T>(TaskCreationOptions.RunContinuationsAsynchronously);

            private EmbeddedHost host;
            private Func<JsValue> substitute;

            public void Fail(Exception reason) => source.TrySetException(reason);

            internal override Task Await(EmbeddedHost owner, JsValue value)
            {
                host = owner;
                host.Scheduler.AddWaiter(this);
                if (!JsPromise.Await(host.Realm, ref value, this))
                {
                    Run(value, rejected: true);
                }
                return source.Task;
            }

            internal Task<T> After(EmbeddedHost owner, JsPromise completion, Func<JsValue> result)
            {
                host = owner;
                substitute = result;
                host.Scheduler.AddWaiter(this);
                (completion ?? JsPromise.Of(host.Realm, JsValue.Undefined)).Subscribe(this);
                return source.Task;
            }

            internal override void Run(JsValue value, bool rejected)
            {
                try
                {
                    if (rejected)
                    {
                        Fail(host.ExceptionFor(value));
                    }
                    else
                    {
                        source.TrySetResult((T)ToClr.Convert(host, substitute?.Invoke() ?? value, typeof(T)));
                    }
                }
                catch (JsException thrown)
                {
                    Fail(host.ExceptionFor(thrown.Value));
                }
                catch (InvalidCastException mismatch)
                {
                    Fail(mismatch);
                }
                host.Scheduler.RemoveWaiter(this);
            }
        }
    }
}
