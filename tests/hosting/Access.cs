using System;
using Jscil.Runtime.Hosting;

internal static class Access
{
    private static void Main()
    {
        Environment.SetEnvironmentVariable("GREETING", "hello");
        foreach (Grants grant in new[] { Grants.None, Grants.Files, Grants.Environment, Grants.Process })
        {
            ScriptValue module = Load(grant);
            Check.Equal(module.Call("files").As<string>(), grant == Grants.Files ? "const,true" : "ERR_ACCESS_DENIED,false");
            Check.Equal(
                module.Call("environment").As<string>(),
                grant == Grants.Environment ? "hello,string" : "undefined,ERR_ACCESS_DENIED");
            Check.Equal(module.Call("process").As<string>(), grant == Grants.Process ? "true,true" : "false,false");
            module.Call("change");
        }
        Check.Equal(Environment.GetEnvironmentVariable("GREETING"), "hello");
        Check.Equal(Load(Grants.None).Call("places").As<string>(), "/,/");
        Check.Equal(Load(Grants.None).Call("exit").As<string>(), "ERR_ACCESS_DENIED");
        Check.Throws<OperationCanceledException>(() => Load(Grants.Process).Call("exit"));
        Console.WriteLine("ok");
    }

    private static ScriptValue Load(Grants grants) => new ScriptRealm(grants).Load(Check.Assembly("access"));
}
