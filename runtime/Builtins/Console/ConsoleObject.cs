using System.Collections.Generic;
using System.Globalization;

namespace Jscil.Runtime.Builtins
{
    /// <summary><c>console</c>, as Node has it when its output is not a terminal.</summary>
    internal sealed class ConsoleObject : BuiltinObject
    {
        private const int GroupIndentation = 2;

        private Dictionary<string, object> counts;
        private Dictionary<string, object> timers;
        private int indentation;

        internal ConsoleObject(Realm realm) : base(realm)
        {
        }

        /// <summary>Most programs want only <c>log</c>, so the other members wait until one of them is wanted.</summary>
        internal override void Materialize(JsName name)
        {
            if (Shape.Count == 0)
            {
                this.AddNamed(new JsString("log"), Method("log", Log), PropertyFlags.Default, computed: false);
            }
            if (name == null || !name.Is(Shape.NameAt(0) ?? Names.Undefined))
            {
                base.Materialize(name);
            }
        }

        internal override void Populate()
        {
            Define("warn", Warn);
            Define("error", Warn);
            Define("dir", Dir);
            Define("time", Time);
            Define("timeEnd", (self, arguments) => ReportTime("timeEnd", arguments.At(0), JsValue.None));
            Define("timeLog", (self, arguments) => ReportTime("timeLog", arguments.At(0), arguments.From(1)));
            Define("trace", Trace);
            Define("assert", Assert);
            Define("clear", (self, arguments) => JsValue.Undefined);
            Define("count", Count);
            Define("countReset", CountReset);
            Define("group", Group);
            Define("groupCollapsed", Group);
            Define("groupEnd", GroupEnd);
            Define("table", Table);
            Define("debug", Log);
            Define("info", Log);
            Define("dirxml", Log);
            this.DefineToStringTag("console");
        }

        private static string Label(JsValue label) => label.IsUndefined ? "default" : Conversions.ToText(label);

        private static string Duration(double milliseconds)
        {
            CultureInfo invariant = CultureInfo.InvariantCulture;
            if (milliseconds < 60000)
            {
                return milliseconds < 1000
                    ? milliseconds.ToString("0.###", invariant) + "ms"
                    : (milliseconds / 1000).ToString("0.000", invariant) + "s";
            }
            long minutes = (long)(milliseconds / 60000);
            string seconds = (milliseconds % 60000 / 1000).ToString("00.000", invariant);
            return minutes < 60
                ? string.Format(invariant, "{0}:{1} (m:ss.mmm)", minutes, seconds)
                : string.Format(invariant, "{0}:{1:00}:{2} (h:mm:ss.mmm)", minutes / 60, minutes % 60, seconds);
        }

        private JsFunction Method(string name, NativeN body) => new NativeFunction(Realm, name, 0, body);

        private void Define(string name, NativeN body) => Store(name, Method(name, body));

        private JsValue Print(string text, bool error)
        {
            if (indentation > 0)
            {
                text = new string(' ', indentation) + Layout.Indent(text, indentation);
            }
            Realm.Host.Write(text + "\n", error);
            return JsValue.Undefined;
        }

        private JsValue PrintWarning(string message)
        {
            Realm.Host.Write("Warning: " + message + "\n", error: true);
            return JsValue.Undefined;
        }

        private JsValue Log(JsValue self, JsValue[] arguments) => Print(Formatter.Format(arguments), error: false);

        private JsValue Warn(JsValue self, JsValue[] arguments) => Print(Formatter.Format(arguments), error: true);

        private JsValue Dir(JsValue self, JsValue[] arguments)
        {
            InspectOptions options = Inspector.Defaults(Realm);
            options.CustomInspect = false;
            return Print(Inspector.Inspect(arguments.At(0), options.With(arguments.At(1))), error: false);
        }

        private JsValue Trace(JsValue self, JsValue[] arguments)
        {
            JsObject trace = Errors.Of(ErrorKind.Error, Formatter.Format(arguments)).Value.AsObject;
            string stack = trace.Get("stack").AsString?.Text ?? Errors.Describe(trace);
            bool isNamed = stack.StartsWith("Error", System.StringComparison.Ordinal);
            return Print(isNamed ? "Trace" + stack.Substring("Error".Length) : stack, error: true);
        }

        private JsValue Assert(JsValue self, JsValue[] arguments)
        {
            if (arguments.At(0).IsTruthy)
            {
                return JsValue.Undefined;
            }
            JsValue[] message = arguments.Length > 1 ? arguments.From(1) : new JsValue[1];
            message[0] = "Assertion failed" + (arguments.Length > 1 ? ": " + Conversions.ToText(arguments[1]) : "");
            return Warn(self, message);
        }

        private JsValue Count(JsValue self, JsValue[] arguments)
        {
            string label = Label(arguments.At(0));
            counts = counts ?? new Dictionary<string, object>();
            double count = counts.TryGetValue(label, out object earlier) ? (double)earlier + 1 : 1;
            counts[label] = count;
            return Print(label + ": " + Conversions.NumberToString(count), error: false);
        }

        private JsValue CountReset(JsValue self, JsValue[] arguments)
        {
            string label = Label(arguments.At(0));
            return counts?.Remove(label) == true ? JsValue.Undefined : PrintWarning("Count for '" + label + "' does not exist");
        }

        private JsValue Time(JsValue self, JsValue[] arguments)
        {
            string label = Label(arguments.At(0));
            timers = timers ?? new Dictionary<string, object>();
            if (timers.ContainsKey(label))
            {
                return PrintWarning("Label '" + label + "' already exists for console.time()");
            }
            timers.Add(label, TimerQueue.Now);
            return JsValue.Undefined;
        }

        private JsValue ReportTime(string method, JsValue name, JsValue[] data)
        {
            string label = Label(name);
            if (timers == null || !timers.TryGetValue(label, out object start))
            {
                return PrintWarning("No such label '" + label + "' for console." + method + "()");
            }
            if (method == "timeEnd")
            {
                timers.Remove(label);
            }
            var line = new JsValue[2 + data.Length];
            line[0] = "%s";
            line[1] = label + ": " + Duration(TimerQueue.Now - (double)start);
            data.CopyTo(line, 2);
            return Log(this, line);
        }

        private JsValue Group(JsValue self, JsValue[] arguments)
        {
            if (arguments.Length > 0)
            {
                Log(self, arguments);
            }
            indentation += GroupIndentation;
            return JsValue.Undefined;
        }

        private JsValue GroupEnd(JsValue self, JsValue[] arguments)
        {
            indentation = System.Math.Max(0, indentation - GroupIndentation);
            return JsValue.Undefined;
        }

        private JsValue Table(JsValue self, JsValue[] arguments) =>
            arguments.At(0).IsObject && !arguments[0].IsCallable
                ? Print(ConsoleTable.Draw(arguments[0].AsObject, arguments.At(1)), error: false)
                : Log(self, new[] { arguments.At(0) });
    }
}
