using System;
using System.Linq;
using System.Reflection;
using Jscil.Runtime.Hosting;

internal static class Slots
{
    private static void Main()
    {
        Assembly program = Assembly.LoadFile(Check.Assembly("slots"));
        var described = FrameSlot.ListIn(program)
            .Select(slot => $"{slot.Name} {slot.Module} {slot.Kind} {slot.IsMutable} {slot.IsExported}")
            .OrderBy(line => line, StringComparer.Ordinal);
        Check.Equal(
            string.Join("; ", described),
            "bump slots.mjs Function True True; count slots.mjs Let True True; step slots.mjs Const False False");

        ScriptValue module = new ScriptRealm().Load(program);
        module.Call("bump", 100);
        module.Call("bump", 200);
        Check.Equal(module["count"].As<int>(), 4);
        Console.WriteLine("ok");
    }
}
