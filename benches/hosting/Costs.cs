// Prints what the hosting API costs once it is warm: a name, a tab and microseconds on each line.
using System;
using System.Diagnostics;
using System.Globalization;
using System.IO;
using System.Reflection;
using Jscil.Runtime.Hosting;

internal static class Costs
{
    private const int Batch = 1000;
    private static readonly TimeSpan Duration = TimeSpan.FromSeconds(1.5);

    private static void Main()
    {
        Assembly library = Assembly.LoadFile(Path.Combine(AppContext.BaseDirectory, "library.dll"));
        ScriptValue exports = new ScriptRealm().Load(library);
        Action<int> visit = index => { };

        Report("new realm", () => Repeat(() => new ScriptRealm()));
        Report("realm, load, call", () => Repeat(() => new ScriptRealm().Load(library).Call("add", 1)));
        Report("call from host", () => Repeat(() => exports.Call("add", 1).As<double>()));
        Report("call to host", () => exports.Call("each", Batch, visit));
    }

    private static void Repeat(Action action)
    {
        for (int i = 0; i < Batch; i++)
        {
            action();
        }
    }

    /// <summary>The best batch counts, which leaves out the JIT's work and other processes'.</summary>
    private static void Report(string name, Action batch)
    {
        double best = double.PositiveInfinity;
        for (Stopwatch total = Stopwatch.StartNew(); total.Elapsed < Duration;)
        {
            Stopwatch one = Stopwatch.StartNew();
            batch();
            best = Math.Min(best, one.Elapsed.TotalMilliseconds * 1000 / Batch);
        }
        Console.WriteLine(name + "\t" + best.ToString(CultureInfo.InvariantCulture));
    }
}
