using System;
using System.Reflection;
using System.Threading;
using Jscil.Runtime.Hosting;

internal static class Realms
{
    private const int Threads = 8;
    private const int RealmsEach = 200;

    private static readonly Assembly Program = Assembly.LoadFile(Check.Assembly("realms"));

    private static void Main()
    {
        long before = MemoryAfterRound();
        long growth = MemoryAfterRound() - before;
        // A realm that was kept would be tens of kilobytes.
        Check.Equal(Math.Max(growth, Threads * RealmsEach * 500), Threads * RealmsEach * 500);
        TwoThreadsAtOnce();
        Console.WriteLine("ok");
    }

    private static long MemoryAfterRound()
    {
        var threads = new Thread[Threads];
        for (int i = 0; i < threads.Length; i++)
        {
            threads[i] = new Thread(first => MakeRealms((int)first));
            threads[i].Start(i * RealmsEach);
        }
        Array.ForEach(threads, thread => thread.Join());
        return GC.GetTotalMemory(forceFullCollection: true);
    }

    private static void MakeRealms(int first)
    {
        for (int id = first; id < first + RealmsEach; id++)
        {
            Check.Equal(new ScriptRealm().Load(Program).Call("exercise", id).As<string>(), $"{200 * id} for {id}");
        }
    }

    private static void TwoThreadsAtOnce()
    {
        ScriptValue module = new ScriptRealm().Load(Program);
        string refusal = null;
        Action intrude = () =>
        {
            var other = new Thread(() => refusal = Check.Throws<InvalidOperationException>(() => module.Call("exercise", 1)).Message);
            other.Start();
            other.Join();
        };
        module.Call("apply", intrude);
        Check.Equal(refusal, "A realm cannot be used by two threads at the same time.");
        Check.Equal(module.Call("exercise", 1).As<string>(), "200 for 1");
    }
}
