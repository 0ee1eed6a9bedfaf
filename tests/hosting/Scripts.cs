using System;
using Jscil.Runtime.Hosting;

internal static class Scripts
{
    private static void Main()
    {
        var realm = new ScriptRealm();
        realm.Load(Check.Assembly("first"));
        realm.Load(Check.Assembly("second"));
        Check.Equal(realm.Global["shared"].As<string>(), "first second");
        Check.Equal(realm.Global.Call("bump").As<int>(), 13);
        Check.Equal(realm.Global["count"].IsUndefined, true);
        Check.Equal(
            Check.Throws<ScriptException>(() => realm.Load(Check.Assembly("second"))).Message,
            "SyntaxError: Identifier 'latest' has already been declared");
        Check.Equal(
            Check.Throws<ScriptException>(() => new ScriptRealm().Load(Check.Assembly("second"))).Message,
            "ReferenceError: count is not defined");
        Console.WriteLine("ok");
    }
}
