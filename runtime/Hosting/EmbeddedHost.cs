using System;
using System.IO;
using System.Runtime.CompilerServices;
using System.Threading.Tasks;
using Jscil.Runtime.Builtins;

namespace Jscil.Runtime.Hosting
{
    /// <summary>The host of a <see cref="ScriptRealm"/>: the boundary that calls and exceptions cross.</summary>
    internal sealed class EmbeddedHost : RealmHost
    {
        internal readonly Realm Realm;
        internal readonly Scheduler Scheduler;
        internal readonly ToScript ToScript;
        internal readonly LoadedPrograms Programs;

        /// <summary>The host's exceptions, by the errors that stand for them.</summary>
        private ConditionalWeakTable<JsCell, Exception> causes;

        internal EmbeddedHost(Grants grants)
        {
            Grants = grants;
            Arguments = new string[0];
            Realm = new Realm(this);
            Scheduler = new Scheduler(Realm);
            ToScript = new ToScript(this);
            Programs = new LoadedPrograms(this);
        }

        internal event Action<ScriptException> UnhandledError;

        internal TextWriter Output { get; set; }

        internal TextWriter Error { get; set; }

        /// <summary>Does something inside the realm. The outermost call then runs the jobs that are waiting.</summary>
        internal T Run<T>(Func<T> work)
        {
            bool outermost = Scheduler.Acquire();
            try
            {
                using (Realm.Enter())
                {
                    T result = Attempt(work, out ScriptException failure);
                    if (outermost && Realm.HasLoop)
                    {
                        Realm.Loop.Checkpoint();
                    }
                    return failure == null ? result : throw failure;
                }
            }
            finally
            {
                if (outermost)
                {
                    Scheduler.Release();
                }
            }
        }

        internal ScriptValue Evaluate(Func<JsValue> work) => Run(() => new ScriptValue(this, work()));

        /// <summary>Starts a task inside the realm. If a script throws at once, that too fails the task.</summary>
        internal Task<ScriptValue> RunAsync(Func<Task<ScriptValue>> start)
        {
            try
            {
                return Run(start);
            }
            catch (ScriptException thrown)
            {
                return Task.FromException<ScriptValue>(thrown);
            }
        }

        /// <summary>The exception that carries a thrown value to the host.</summary>
        internal ScriptException ExceptionFor(JsValue thrown)
        {
            Exception cause = null;
            if (thrown.IsObject)
            {
                causes?.TryGetValue(thrown.Cell, out cause);
            }
            return new ScriptException(new ScriptValue(this, thrown), cause);
        }

        /// <summary>The value that carries an exception of the host's to a script, which learns only its message.</summary>
        internal JsValue ErrorFor(Exception exception)
        {
            if (exception is ScriptException script && script.Value.Owner == this)
            {
                return script.Value.Raw;
            }
            JsValue error = Errors.Of(ErrorKind.Error, exception.Message).Value;
            (causes ?? (causes = new ConditionalWeakTable<JsCell, Exception>())).Add(error.Cell, exception);
            return error;
        }

        internal override void Poll() => Scheduler?.ThrowIfStopped();

        internal override void Write(string text, bool error) =>
            (error ? Error ?? Console.Error : Output ?? Console.Out).Write(text);

        internal override void Exit()
        {
            string message = "The script called process.exit(" + Conversions.NumberToString(ExitCode) + ").";
            Scheduler.Stop(() => new OperationCanceledException(message));
            Scheduler.ThrowIfStopped();
        }

        internal override void ReportException(JsValue error)
        {
            Action<ScriptException> handler = UnhandledError;
            if (handler != null)
            {
                handler(ExceptionFor(error));
            }
            else
            {
                Write(Formatter.Uncaught(error), error: true);
            }
        }

        internal override void ReportRejection(JsPromise promise) => ReportException(promise.Result);

        private T Attempt<T>(Func<T> work, out ScriptException failure)
        {
            JsValue error;
            try
            {
                failure = null;
                return work();
            }
            catch (JsException thrown)
            {
                error = thrown.Value;
            }
            failure = ExceptionFor(error);
            return default(T);
        }
    }
}
