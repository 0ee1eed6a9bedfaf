using System;
using System.Collections.Generic;
using System.IO;
using System.Linq;
using System.Numerics;
using Jscil.Runtime.Hosting;

internal static class Values
{
    private delegate int Sum(params int[] terms);

    private static void Main()
    {
        var realm = new ScriptRealm { Output = new StringWriter(), Error = new StringWriter() };
        ScriptValue module = realm.Load(Check.Assembly("values"));
        Check.Equal(realm.Load(Check.Assembly("values")), module);
        Primitives(module);
        Collections(module);
        Objects(module);
        Delegates(module);
        Exceptions(module);

        module.Call("print");
        Check.Equal(realm.Output.ToString(), "out { a: [ 1 ] }\n");
        Check.Equal(realm.Error.ToString(), "error\n");
        Check.Throws<ArgumentException>(() => new ScriptRealm().Global.Set("foreign", module));
        Check.Throws<ArgumentException>(() => realm.Load(typeof(Values).Assembly));
        Console.WriteLine("ok");
    }

    private static void Primitives(ScriptValue module)
    {
        Check.Equal(
            module.Call("json", 1, 2.5f, 3L, 0.25m, true, "s", 'c', null, DayOfWeek.Monday).As<string>(),
            "[1,2.5,3,0.25,true,\"s\",\"c\",null,\"Monday\"]");
        Check.Equal(module.Call("echo", "Friday").As<DayOfWeek>(), DayOfWeek.Friday);
        Check.Equal(module.Call("echo", BigInteger.Pow(2, 70)).As<BigInteger>(), BigInteger.Pow(2, 70));
        Check.Equal(module.Call("echo", new BigInteger(long.MaxValue)).As<long>(), long.MaxValue);
        var leapDay = new DateTime(2000, 2, 29, 12, 0, 0, DateTimeKind.Utc);
        Check.Equal(module.Call("json", leapDay).As<string>(), "[\"2000-02-29T12:00:00.000Z\"]");
        Check.Equal(module.Call("echo", leapDay).As<DateTime>(), leapDay);
        Check.Equal(module.Call("echo", null).IsNull, true);
        Check.Equal(module.Call("echo", ScriptValue.Undefined).As<int?>(), null);
        Check.Equal(module.Call("echo", 7).As<object>(), 7.0);
        Check.Throws<InvalidCastException>(() => module.Call("echo", 1.5).As<int>());
        Check.Throws<InvalidCastException>(() => module.Call("echo", 256).As<byte>());
        Check.Throws<InvalidCastException>(() => module.Call("echo", "1").As<double>());
        Check.Throws<InvalidCastException>(() => module["missing"].As<bool>());
        Check.Throws<ArgumentException>(() => module.Call("echo", long.MaxValue));
        Check.Throws<ArgumentException>(() => module.Call("echo", new object()));
    }

    private static void Collections(ScriptValue module)
    {
        var table = new Dictionary<string, object> { ["list"] = new List<int> { 1, 2 }, ["__proto__"] = "own" };
        Check.Equal(module.Call("json", table).As<string>(), "[{\"list\":[1,2],\"__proto__\":\"own\"}]");
        Check.Equal(module.Call("json", new[] { "a", "b" }).As<string>(), "[[\"a\",\"b\"]]");
        Check.Equal(string.Join(",", module["record"]["sizes"].As<int[]>()), "1,2");
        Check.Equal(module["record"]["sizes"].As<IReadOnlyList<double>>()[1], 2.0);
        var record = (Dictionary<string, object>)module["record"].As<object>();
        Check.Equal(((object[])record["sizes"])[0], 1.0);
        Check.Equal(record["none"], null);
        Check.Throws<InvalidCastException>(() => module["record"].As<IDictionary<string, string>>());
        Check.Throws<ScriptException>(() => module["cycle"].As<object>());

        ScriptValue bytes = module.Call("echo", new byte[] { 1, 2, 255 });
        Check.Equal(bytes.ToString(), "Uint8Array(3) [ 1, 2, 255 ]");
        Check.Equal(BitConverter.ToString(bytes.Call("subarray", 1).As<byte[]>()), "02-FF");
        Check.Equal(BitConverter.ToString(bytes["buffer"].As<byte[]>()), "01-02-FF");
        Check.Equal(module.Call("echo", new sbyte[] { -1 }).ToString(), "[ -1 ]");
    }

    private static void Objects(ScriptValue module)
    {
        ScriptValue point = module["Point"].New(3, 0);
        point.Set("y", 4);
        Check.Equal(point.Call("norm").As<int>(), 5);
        Check.Equal(string.Join(",", point.Keys), "x,y");
        Check.Equal(point.TypeOf, "object");
        Check.Equal(module["record"].ToString(), "{ name: 'x', sizes: [ 1, 2 ], none: null }");
        Check.Equal(module["record"]["sizes"][1].As<int>(), 2);
    }

    private static void Delegates(ScriptValue module)
    {
        Func<int, int> twice = x => 2 * x;
        Check.Equal(module.Call("apply", twice, 21, "surplus").As<int>(), 42);
        Check.Equal(module.Call("apply", new Sum(terms => terms.Length), 5, 6, 7).As<int>(), 3);
        Check.Equal(module.Call("same", twice, twice).As<bool>(), true);
        Check.Equal(module.Call("echo", twice).As<Func<int, int>>(), twice);
        Check.Equal(module.Call("attempt", twice, "x").As<string>(), "TypeError: Cannot convert a string to Int32");

        var add = module["add"].As<Func<string, int, string>>();
        Check.Equal(add("a", 1), "a1");
        Check.Equal(module.Call("same", add, module["add"]).As<bool>(), true);
        Check.Equal(module.Call("apply", new Func<string>(() => add("nested", 2))).As<string>(), "nested2");
    }

    private static void Exceptions(ScriptValue module)
    {
        Check.Equal(Check.Throws<ScriptException>(() => module.Call("fail", 42)).Value.As<int>(), 42);
        Check.Equal(Check.Throws<ScriptException>(() => module.Call("nothing")).Message, "TypeError: nothing is not a function");
        Check.Equal(Check.Throws<ScriptException>(() => module.Call("recurse")).Value["name"].As<string>(), "RangeError");

        var cause = new IOException("disk");
        Action failing = () => throw cause;
        Check.Equal(module.Call("attempt", failing).As<string>(), "Error: disk");
        Check.Equal(Check.Throws<ScriptException>(() => module.Call("apply", failing)).InnerException, cause);
        Func<IEnumerable<int>> lazy = () => Enumerable.Range(0, 1).Select<int, int>(index => { throw cause; });
        Check.Equal(module.Call("attempt", lazy).As<string>(), "Error: disk");

        Action passing = () => module.Call("fail", module["record"]);
        Check.Equal(Check.Throws<ScriptException>(() => module.Call("apply", passing)).Value, module["record"]);
    }
}
