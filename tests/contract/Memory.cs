using System;
using System.Collections.Generic;
using System.Linq;
using System.Reflection;
using System.Runtime.Serialization;
using Jscil.Runtime.CompilerServices;
using Jscil.Runtime.Hosting;

/// <summary>Runs the checks that its arguments name.</summary>
internal static class Program
{
    private const int Count = 100000;

    private static readonly Assembly Compiled = Assembly.LoadFile(Check.Assembly("memory"));
    private static readonly ScriptValue Exports = new ScriptRealm().Load(Compiled);

    private static void Main(string[] checks)
    {
        foreach (string check in checks)
        {
            typeof(Program).GetMethod(check).Invoke(null, null);
        }
        Console.WriteLine("ok");
    }

    public static void OuterScopeIsCollected() => OnlyItsUserKeeps("outer");

    public static void MiddleScopeIsCollected() => OnlyItsUserKeeps("middle");

    /// <summary>The legacy-style emitter boxes the loop's counter, so the loop is also measured without its calls.</summary>
    public static void DirectCallsAllocateNothing()
    {
        ScriptValue loop = Exports.Call("calls", "first");
        Check.Equal(BytesEach(count => loop.Invoke(count, true)), BytesEach(count => loop.Invoke(count, false)));
    }

    public static void CounterIsOneObject() => Check.Equal(BytesPerCounter(), SizeOf(CounterScope));

    public static void CounterIsThreeObjects() =>
        Check.Equal(BytesPerCounter(), SizeOf(CounterScope) + SizeOf(() => new object[2]) + SizeOf(typeof(JsClosure)));

    public static void AwaitAllocatesNothing()
    {
        Check.Equal(BytesEach(count => Exports.Call("awaits", count)), 0);
        Check.Equal(Exports.Call("total").As<int>(), Count);
    }

    public static void AwaitsKeepNothing()
    {
        var heap = new List<long>();
        Exports.Call("longLoop", new Action(() => heap.Add(GC.GetTotalMemory(true))));
        Check.Equal(heap.Count, 2);
        Check.Equal(Math.Max(heap[1] - heap[0], 200000), 200000);
    }

    private static void OnlyItsUserKeeps(string shape)
    {
        foreach (bool uses in new[] { false, true })
        {
            Exports.Call("keep", shape, uses ? 1 : 0);
            GC.Collect();
            Check.Equal(Exports.Call("isAlive").As<bool>(), uses);
        }
    }

    private static Type CounterScope => Compiled.GetTypes().Single(type => type.FullName.StartsWith("Scopes.memory.counter_"));

    private static long BytesPerCounter() => BytesEach(count => Check.Equal(Exports.Call("counters", count).As<int>(), 3));

    private static long SizeOf(Type type) => SizeOf(() => FormatterServices.GetUninitializedObject(type));

    private static long SizeOf(Func<object> make) =>
        BytesEach(count =>
        {
            for (int i = 0; i < count; i++)
            {
                GC.KeepAlive(make());
            }
        });

    /// <summary>The bytes allocated by one repetition. The division drops what is allocated only once.</summary>
    private static long BytesEach(Action<int> repeat)
    {
        repeat(10);
        long before = GC.GetAllocatedBytesForCurrentThread();
        repeat(Count);
        return (GC.GetAllocatedBytesForCurrentThread() - before) / Count;
    }
}
