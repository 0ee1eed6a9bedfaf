using System;
using System.IO;
using System.Reflection;
using System.Threading.Tasks;

namespace Jscil.Runtime.Hosting
{
    /// <summary>An isolated JavaScript world, into which a .NET program loads compiled assemblies.</summary>
    /// <remarks>
    /// Any thread may use a realm, but only one at a time: a second gets an <see cref="InvalidOperationException"/>.
    /// Promise jobs run before each call returns. Timers and completed tasks run on the thread pool, between calls.
    /// </remarks>
    public sealed class ScriptRealm : IDisposable
    {
        private readonly EmbeddedHost host;

        /// <summary>Makes a realm that has the standard globals and <c>console</c>.</summary>
        /// <param name="grants">What its scripts may reach outside it.</param>
        public ScriptRealm(Grants grants = Grants.None)
        {
            host = new EmbeddedHost(grants);
        }

        /// <summary>
        /// Raised for an exception in a timer or a job, and for a rejection that nothing handles. If there is no
        /// handler, the error is written to <see cref="Error"/>.
        /// </summary>
        public event Action<ScriptException> UnhandledError
        {
            add { host.UnhandledError += value; }
            remove { host.UnhandledError -= value; }
        }

        /// <summary>The global object.</summary>
        public ScriptValue Global => new ScriptValue(host, host.Realm.Global);

        /// <summary>Where <c>console.log</c> writes. Null, the default, means <see cref="Console.Out"/>.</summary>
        public TextWriter Output { get => host.Output; set => host.Output = value; }

        /// <summary>Where <c>console.error</c> writes. Null, the default, means <see cref="Console.Error"/>.</summary>
        public TextWriter Error { get => host.Error; set => host.Error = value; }

        /// <summary>
        /// How long one call, or one turn of timers and task results, may run. Past that, the realm stops as it does for
        /// <see cref="Cancel"/>, but with a <see cref="TimeoutException"/>. Null, the default, means no limit.
        /// </summary>
        public TimeSpan? TimeLimit
        {
            get => host.Scheduler.TimeLimit;
            set
            {
                if (value <= TimeSpan.Zero || value?.TotalMilliseconds > int.MaxValue)
                {
                    throw new ArgumentOutOfRangeException(nameof(value), "A time limit is positive and under 24 days.");
                }
                host.Scheduler.TimeLimit = value;
            }
        }

        /// <summary>Runs a compiled assembly's entry modules or scripts, and gives the exports of the last.</summary>
        /// <exception cref="ArgumentException">jscil did not compile the assembly.</exception>
        /// <exception cref="NotSupportedException">It was compiled for another version of the runtime.</exception>
        /// <exception cref="InvalidOperationException">It waits at its top level, and so needs <c>LoadAsync</c>.</exception>
        public ScriptValue Load(Assembly assembly) => host.Programs.Load(ImageOf(assembly));

        /// <summary>Loads an assembly from a file, and runs it as <see cref="Load(Assembly)"/> does.</summary>
        public ScriptValue Load(string path) => Load(Assembly.LoadFile(Path.GetFullPath(path)));

        /// <summary>Like <see cref="Load(Assembly)"/>, for modules that use <c>await</c> at their top level.</summary>
        public Task<ScriptValue> LoadAsync(Assembly assembly) => host.Programs.LoadAsync(ImageOf(assembly));

        /// <summary>Loads an assembly from a file, and runs it as <see cref="LoadAsync(Assembly)"/> does.</summary>
        public Task<ScriptValue> LoadAsync(string path) => LoadAsync(Assembly.LoadFile(Path.GetFullPath(path)));

        /// <summary>Converts a primitive, a sequence, a dictionary, a delegate, a task or an exception.</summary>
        /// <exception cref="ArgumentException">The value has no JavaScript form, or belongs to another realm.</exception>
        public ScriptValue Convert(object value) => host.Evaluate(() => host.ToScript.Convert(value));

        /// <summary>
        /// Runs code inside the realm, and converts its result. Direct calls of the CLR members of a compiled class must
        /// be made in this way.
        /// </summary>
        public ScriptValue Run(Func<object> code) => host.Evaluate(() => host.ToScript.Convert(code()));

        /// <summary>A task that completes once no timer is pending, and no task that a script was given.</summary>
        public Task WhenIdle() => host.Scheduler.WhenIdle();

        /// <summary>
        /// Stops the realm for good, from any thread. The running call, every pending task and every later use get an
        /// <see cref="OperationCanceledException"/>, which scripts cannot catch.
        /// </summary>
        public void Cancel() => host.Scheduler.Stop(() => new OperationCanceledException("The realm was cancelled."));

        /// <summary>Stops the realm and its timers. A realm with no pending timer is collected without this.</summary>
        public void Dispose() => host.Scheduler.Stop(() => new ObjectDisposedException(nameof(ScriptRealm)));

        private static ProgramImage ImageOf(Assembly assembly) =>
            ProgramImage.Of(assembly ?? throw new ArgumentNullException(nameof(assembly)));
    }
}
