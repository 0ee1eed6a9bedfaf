using System;
using System.Threading;
using Jscil.Runtime.Builtins;
using Jscil.Runtime.CompilerServices;
using Jscil.Runtime.Hosting;

namespace Jscil.Runtime
{
    /// <summary>The host of a program that is run as a command, which lives and ends as a Node process does.</summary>
    internal sealed class CommandHost : RealmHost
    {
        private const int UncaughtStatus = 1;
        private const int FailedHandlerStatus = 7;
        private const int UnsettledStatus = 13;

        private readonly StandardStreams streams = new StandardStreams();
        private bool exiting;

        internal CommandHost(string[] arguments)
        {
            Grants = Grants.All;
            Arguments = arguments;
        }

        /// <summary>Evaluates a program and runs its event loop to the end, which leaves <c>ExitCode</c> set.</summary>
        internal void Run(ProgramImage image)
        {
            var realm = new Realm(this);
            using (realm.Enter())
            {
                JsPromise pending = null;
                try
                {
                    Command = new ProgramInstance(realm, image);
                    pending = Command.Evaluate();
                }
                catch (JsException thrown)
                {
                    ReportException(thrown.Value);
                }
                if (realm.HasLoop || Events != null)
                {
                    RunLoop(realm.Loop, pending, image.KindOf(image.Entry(0)) == ModuleKind.EsModule);
                }
                streams.Flush();
            }
        }

        internal override void Write(string text, bool error) => streams.Write(text, error);

        internal override void Write(byte[] bytes, bool error) => streams.Write(bytes, error);

        internal override void Exit()
        {
            EmitExit();
            streams.Flush();
            Environment.Exit(ExitCode);
        }

        internal override void ReportException(JsValue error) => Raise(error, "uncaughtException");

        internal override void ReportRejection(JsPromise promise)
        {
            if (!Emit("unhandledRejection", promise.Result, promise))
            {
                Raise(promise.Result.Cell is JsError ? promise.Result : Unhandled(promise.Result), "unhandledRejection");
            }
        }

        private static JsValue Unhandled(JsValue reason)
        {
            JsObject error = Errors.Of(
                ErrorKind.Error,
                "This error originated either by throwing inside of an async function without a catch block, or by "
                + "rejecting a promise which was not handled with .catch(). The promise rejected with the reason \""
                + Errors.Describe(reason) + "\".").Value.AsObject;
            error.Store("code", "ERR_UNHANDLED_REJECTION");
            error.DefineValue(Names.Name, "UnhandledPromiseRejection");
            return error;
        }

        /// <param name="evaluation">What the entry waits for at its top level, or null.</param>
        private void RunLoop(EventLoop loop, JsPromise evaluation, bool isEsModule)
        {
            evaluation?.Subscribe(new Evaluated());
            if (isEsModule)
            {
                // Node evaluates an ES module inside a job, so its jobs run before its ticks.
                loop.RunJobs();
            }
            loop.Checkpoint();
            do
            {
                while (loop.IsAlive)
                {
                    int delay = loop.Delay;
                    if (delay > 0)
                    {
                        Thread.Sleep(delay);
                    }
                    loop.RunTurn();
                }
                Emit("beforeExit", ExitCode);
                loop.Checkpoint();
            }
            while (loop.IsAlive);
            if (evaluation?.State == PromiseState.Pending && ExitCode == 0)
            {
                ExitCode = UnsettledStatus;
            }
            EmitExit();
        }

        private void EmitExit()
        {
            if (!exiting)
            {
                exiting = true;
                Emit("exit", ExitCode);
            }
        }

        /// <summary>Emits an event of <c>process</c>, and says whether it had a listener.</summary>
        private bool Emit(string name, params JsValue[] arguments)
        {
            try
            {
                return Events != null && Events.Emit(name, arguments);
            }
            catch (JsException thrown)
            {
                ReportException(thrown.Value);
                return true;
            }
        }

        /// <summary>Ends the process, unless the program listens for uncaught exceptions.</summary>
        private void Raise(JsValue error, string origin)
        {
            try
            {
                Events?.Emit("uncaughtExceptionMonitor", error, origin);
                if (Events != null && Events.Emit("uncaughtException", error, origin))
                {
                    return;
                }
                ExitCode = UncaughtStatus;
            }
            catch (JsException thrown)
            {
                error = thrown.Value;
                ExitCode = FailedHandlerStatus;
                exiting = true;
            }
            Write(Formatter.Uncaught(error), error: true);
            Exit();
        }

        /// <summary>Makes the failure of an entry that had to wait an uncaught exception.</summary>
        private sealed class Evaluated : Job
        {
            internal override void Run(JsValue value, bool rejected)
            {
                if (rejected)
                {
                    throw new JsException(value);
                }
            }
        }
    }
}
