// Calls a compiled JavaScript module from C#. In this folder:
//
//   jscil build cart.mjs -o out
//   mcs Host.cs -r:out/Jscil.Runtime.dll -out:out/Host.exe
//   mono out/Host.exe
using System;
using System.IO;
using System.Threading.Tasks;
using Jscil.Runtime.Hosting;

internal static class Host
{
    private static void Main() => Shop().GetAwaiter().GetResult();

    private static async Task Shop()
    {
        using (var realm = new ScriptRealm())
        {
            ScriptValue cart = realm.Load(Path.Combine(AppContext.BaseDirectory, "cart.dll"));

            // The module keeps its state from one call to the next.
            cart.Call("add", "tea", 4);
            int count = cart.Call("add", "scones", 7).As<int>();
            Console.WriteLine($"{count} items");

            // A delegate becomes a function.
            cart.Call("forEach", new Action<string, int>((name, price) => Console.WriteLine($"{name}: {price}")));

            // A task becomes a promise, and a promise can be awaited.
            ScriptValue total = await cart.CallAsync("total", new Func<Task<int>>(FetchDiscount));
            Console.WriteLine($"total: {total.As<int>()}");

            try
            {
                cart.Call("add", "jam", -1);
            }
            catch (ScriptException thrown)
            {
                Console.WriteLine(thrown.Message);
            }
        }
    }

    private static async Task<int> FetchDiscount()
    {
        await Task.Delay(10);
        return 2;
    }
}
