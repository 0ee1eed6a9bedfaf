using System.ComponentModel;

namespace Jscil.Runtime.CompilerServices
{
    /// <summary>Something that waits for a promise or in the job queue, and in only one place at a time.</summary>
    [EditorBrowsable(EditorBrowsableState.Never)]
    public abstract class Job
    {
        /// <summary>The job that began to wait for the same promise before this one.</summary>
        internal Job Earlier;

        internal Job()
        {
        }

        /// <summary>Runs with the outcome of the promise, or with whatever it was enqueued with.</summary>
        internal abstract void Run(JsValue value, bool rejected);
    }
}
