using System;
using System.Collections.Generic;
using System.IO;
using System.Threading.Tasks;
using Jscil.Runtime.Hosting;

internal static class Tasks
{
    private static void Main()
    {
        Run().GetAwaiter().GetResult();
        Console.WriteLine("ok");
    }

    private static async Task Run()
    {
        var realm = new ScriptRealm();
        ScriptValue module = realm.Load(Check.Assembly("tasks"));

        // Far more calls wait at once than the thread pool has threads.
        var source = new TaskCompletionSource<int>();
        var calls = new List<Task<int>>();
        for (int i = 0; i < 2000; i++)
        {
            calls.Add(module.Call("double", source.Task).As<Task<int>>());
        }
        Check.Equal(calls.Exists(call => call.IsCompleted), false);
        source.SetResult(21);
        Check.Equal(Array.TrueForAll(await Task.WhenAll(calls), result => result == 42), true);

        Check.Equal((await module.CallAsync("later", "timer")).As<string>(), "timer");
        Check.Equal((await realm.Convert(3).AsTask()).As<int>(), 3);
        Check.Equal((await module.CallAsync("outcome", Pause())).As<string>(), "undefined");
        Check.Equal((await module.CallAsync("outcome", Task.FromException(new IOException("disk")))).As<string>(), "caught disk");
        Check.Equal(await module["double"].As<Func<int, Task<int>>>()(4), 8);
        Check.Equal(Check.Fails<ScriptException>(module.CallAsync("refuse")).Message, "RangeError: no");
        Check.Fails<InvalidCastException>(module.Call("later", "text").As<Task<int>>());

        var unhandled = new List<string>();
        realm.UnhandledError += error => unhandled.Add(error.Message);
        module.Call("stray");
        await realm.WhenIdle();
        Check.Equal(string.Join(", ", unhandled), "Error: rejection, Error: timer");

        // Calls and the turns on the thread pool give way to each other.
        module.Call("spin");
        while (module["ticks"].As<int>() < 2000)
        {
            await Task.Yield();
        }

        Check.Throws<InvalidOperationException>(() => realm.Load(Check.Assembly("waits")));
        Check.Equal((await realm.LoadAsync(Check.Assembly("waits")))["answer"].As<int>(), 42);

        Task pending = module.CallAsync("never");
        realm.Dispose();
        Check.Fails<ObjectDisposedException>(pending);
    }

    private static async Task Pause() => await Task.Delay(1);
}
