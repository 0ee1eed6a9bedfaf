using System;
using System.Threading;
using System.Threading.Tasks;
using Jscil.Runtime.Hosting;

internal static class Stopping
{
    private static readonly TimeSpan Patience = TimeSpan.FromMilliseconds(100);

    private static void Main()
    {
        foreach (string way in new[] { "loop", "recursion", "regex", "iteration", "callback", "jobs", "timer" })
        {
            Stop<TimeoutException>(way, realm => realm.TimeLimit = Patience);
            Stop<OperationCanceledException>(way, realm => new CancellationTokenSource(Patience).Token.Register(realm.Cancel));
        }

        // The limit is on each call, not on the realm's life.
        var patient = new ScriptRealm { TimeLimit = TimeSpan.FromMilliseconds(500) };
        patient.Convert(1);
        Thread.Sleep(700);
        Check.Equal(patient.Convert(2).As<int>(), 2);
        Console.WriteLine("ok");
    }

    private static void Stop<T>(string way, Action<ScriptRealm> arrange) where T : Exception
    {
        var realm = new ScriptRealm();
        ScriptValue module = realm.Load(Check.Assembly("endless"));
        bool escaped = false;
        Action escape = () => escaped = true;
        Action nested = () => module.Call("loop", escape);
        arrange(realm);
        Check.Throws<T>(() => module.CallAsync(way, escape, nested).GetAwaiter().GetResult());
        Check.Equal(escaped ? way : null, null);
        Check.Throws<T>(() => realm.Global.Set("later", 1));
    }
}
