using System.ComponentModel;
using Jscil.Runtime.Builtins;

namespace Jscil.Runtime.CompilerServices
{
    /// <summary>Why <see cref="Resumable.Resume"/> returned.</summary>
    [EditorBrowsable(EditorBrowsableState.Never)]
    public enum Suspension
    {
        /// <summary>The body finished with the value.</summary>
        Return,
        /// <summary>A generator has bound its parameters.</summary>
        Start,
        /// <summary>The value is yielded.</summary>
        Yield,
        /// <summary>The value is an iterator result, to be passed on untouched.</summary>
        YieldResult,
        /// <summary>The value is awaited.</summary>
        Await,
    }

    /// <summary>How a suspended body goes on.</summary>
    [EditorBrowsable(EditorBrowsableState.Never)]
    public enum ResumeMode
    {
        /// <summary>With a value.</summary>
        Next,
        /// <summary>By throwing the value.</summary>
        Throw,
        /// <summary>By returning the value.</summary>
        Return,
    }

    /// <summary>The base of the leaf scope of a generator or async function: one call's suspended state.</summary>
    /// <remarks>The state of an async function is the job that continues it, so an <c>await</c> needs no closure.</remarks>
    [EditorBrowsable(EditorBrowsableState.Never)]
    public abstract class Resumable : Job
    {
        /// <summary>The instance of the module that the callable is written in.</summary>
        public ModuleFrame Frame;

        /// <summary>The chain that the call started with.</summary>
        public object[] Scopes;

        /// <summary>The values that are live across a suspension, or null if there are none.</summary>
        public JsValue[] Values;

        /// <summary>The scopes and other references that are live across a suspension, or null.</summary>
        public object[] References;

        /// <summary>Where to go on: zero at first.</summary>
        public int State;

        /// <summary>Set by the body before it returns.</summary>
        public Suspension Suspension;

        /// <summary>Set by the driver before it resumes the body.</summary>
        public ResumeMode Mode;

        /// <summary>The result of an async function.</summary>
        internal JsPromise Promise;

        /// <summary>Runs the body until it suspends, returns or throws. The driver checks the stack first.</summary>
        public abstract JsValue Resume(JsValue sent);

        internal sealed override void Run(JsValue value, bool rejected)
        {
            bool threw = RunAsync(rejected ? ResumeMode.Throw : ResumeMode.Next, ref value, this);
            if (threw || Suspension == Suspension.Return)
            {
                JsPromise promise = Promise;
                Release();
                promise.Complete(value, threw);
            }
        }

        /// <summary>
        /// Runs an asynchronous body until it yields, ends, or has left a continuation waiting for what it awaits.
        /// </summary>
        /// <param name="value">What to resume with, and afterwards what the body gave or threw.</param>
        /// <returns>Whether it threw.</returns>
        internal bool RunAsync(ResumeMode mode, ref JsValue value, Job continuation)
        {
            try
            {
                for (Mode = mode; ; Mode = ResumeMode.Throw)
                {
                    value = Resume(value);
                    if (Suspension != Suspension.Await || JsPromise.Await(Frame.Realm, ref value, continuation))
                    {
                        return false;
                    }
                }
            }
            catch (JsException thrown)
            {
                value = thrown.Value;
                return true;
            }
        }

        /// <summary>Drops what only the finished body needed, since closures may keep its scope.</summary>
        internal void Release()
        {
            Values = null;
            References = null;
            Promise = null;
        }
    }
}
