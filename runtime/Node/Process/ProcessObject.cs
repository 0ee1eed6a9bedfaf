using System;
using Jscil.Runtime.Builtins;
using Jscil.Runtime.Hosting;
using Jscil.Runtime.Modules;

namespace Jscil.Runtime.Node
{
    /// <summary><c>process</c>.</summary>
    internal sealed class ProcessObject : BuiltinObject, IProcessEvents
    {
        /// <summary>The release of Node whose behaviour is followed, for libraries that test it.</summary>
        private const string NodeVersion = "20.19.0";

        private const long NanosecondsPerSecond = 1000000000;

        private readonly EventEmitterConstructor emitter;
        private readonly double start = TimerQueue.Now;
        private JsValue exitCode = JsValue.Undefined;

        internal ProcessObject(EventEmitterConstructor emitter) : base(emitter.Prototype)
        {
            this.emitter = emitter;
            Realm.Host.Events = this;
        }

        private static long Nanoseconds => (long)(TimerQueue.Now * 1e6);

        public bool Emit(string name, params JsValue[] arguments) => Listeners.Call(this, name, arguments);

        internal override void Populate()
        {
            JsObject versions = Realm.NewObject();
            versions.Store("node", NodeVersion);
            Store("version", "v" + NodeVersion);
            Store("versions", versions);
            DefineLazy("arch", () => Machine.Processor);
            DefineLazy("platform", () => Machine.Platform);
            DefineLazy("env", () => new EnvironmentObject(Realm));
            DefineLazy("argv", ListArguments);
            DefineLazy("pid", () => Realm.Allows(Grants.Process) ? ProcessId() : 0);
            Store("execArgv", new JsArray(Realm));
            Store("stdout", new OutputStream(emitter, isError: false));
            Store("stderr", new OutputStream(emitter, isError: true));
            this.DefineAccessor("exitCode", self => Realm.Host.ExitCode == 0 ? exitCode : Realm.Host.ExitCode, SetExitCode);
            this.Export("exit", 1, Exit);
            this.Export("cwd", 0, (JsValue self) => Outside.WorkingFolder(Realm));
            this.Export("nextTick", 1, NextTick);
            this.Export("uptime", 0, (JsValue self) => (TimerQueue.Now - start) / 1000);
            this.Export("hrtime", 1, PreciseTime).CreateDataProperty(
                "bigint", new NativeFunction(Realm, "bigint", 0, (JsValue self) => new JsBigInt(Nanoseconds)));
            this.Export("emitWarning", 4, EmitWarning);
            this.DefineToStringTag("process");
        }

        private static int ProcessId()
        {
            using (var process = System.Diagnostics.Process.GetCurrentProcess())
            {
                return process.Id;
            }
        }

        /// <summary>Defines a property whose value takes the CLR a while to find, which it does on the first read.</summary>
        private void DefineLazy(string name, Func<JsValue> find)
        {
            JsValue value = JsValue.Hole;
            var accessor = new Accessor(
                new NativeFunction(Realm, "get", 0, (JsValue self) => value.IsHole ? value = find() : value),
                new NativeFunction(Realm, "set", 1, (JsValue self, JsValue given) => value = given));
            Store(name, accessor, PropertyFlags.Accessor | PropertyFlags.Enumerable | PropertyFlags.Configurable);
        }

        /// <summary>A command's assembly stands where Node puts its own executable, and then comes the entry file.</summary>
        private JsValue ListArguments()
        {
            var list = new JsArray(Realm);
            ProgramInstance command = Realm.Host.Command;
            if (command != null)
            {
                list.Add(command.Image.Module.Assembly.Location);
                list.Add(command.Modules.Resolver.FileNameOf(command.Image.Entry(0)));
                Array.ForEach(Realm.Host.Arguments, argument => list.Add(argument));
            }
            else if (Realm.Allows(Grants.Process))
            {
                Array.ForEach(Environment.GetCommandLineArgs(), argument => list.Add(argument));
            }
            return list;
        }

        private JsValue SetExitCode(JsValue self, JsValue code)
        {
            bool isNumeral = code.IsString && code.IsTruthy && !double.IsNaN(Conversions.ToNumber(code));
            JsValue number = code.IsNullish ? 0 : isNumeral ? Conversions.ToNumber(code) : code;
            Realm.Host.ExitCode = Conversions.ToInt32(
                Arguments.Integer(number, "code", -Conversions.MaxSafeInteger, Conversions.MaxSafeInteger));
            exitCode = code.IsNullish ? JsValue.Undefined : number;
            return JsValue.Undefined;
        }

        private JsValue Exit(JsValue self, JsValue code)
        {
            Realm.Demand(Grants.Process, "process.exit");
            if (!code.IsUndefined)
            {
                SetExitCode(self, code);
            }
            Realm.Host.Exit();
            return JsValue.Undefined;
        }

        private JsValue NextTick(JsValue self, JsValue[] arguments)
        {
            Realm.Loop.Ticks.Enqueue(TimerFunctions.RequireCallback(arguments.At(0)), arguments.From(1));
            return JsValue.Undefined;
        }

        private JsValue PreciseTime(JsValue self, JsValue since)
        {
            long time = Nanoseconds;
            if (!since.IsUndefined)
            {
                JsArray pair = since.AsArray ?? throw NodeErrors.ArgumentType("time", "an instance of Array", since);
                time -= Conversions.ToLength(pair.Get(0)) * NanosecondsPerSecond + Conversions.ToLength(pair.Get(1));
            }
            return new JsArray(Realm, new JsValue[] { time / NanosecondsPerSecond, time % NanosecondsPerSecond });
        }

        private JsValue EmitWarning(JsValue self, JsValue warning, JsValue type, JsValue code)
        {
            code = type.IsObject ? Arguments.Option(type, "code") : code;
            Warn(warning, type.IsObject ? Arguments.Option(type, "type") : type, code);
            return JsValue.Undefined;
        }

        /// <summary>Prints a warning on the next tick, and tells the listeners.</summary>
        internal void Warn(JsValue warning, JsValue type, JsValue code)
        {
            var error = warning.Cell as JsError as JsObject;
            if (error == null)
            {
                error = Errors.Of(ErrorKind.Error, Arguments.Text(warning, "warning")).Value.AsObject;
                error.Store(Names.Name, type.IsString ? type : "Warning");
                if (code.IsString)
                {
                    error.Store("code", code);
                }
            }
            Native0 report = self =>
            {
                Realm.Host.Write(Errors.Describe(error) + "\n", error: true);
                return Emit("warning", error);
            };
            Realm.Loop.Ticks.Enqueue(new NativeFunction(Realm, "", 0, report), JsValue.None);
        }
    }
}
