using System;
using System.ComponentModel;
using System.Linq;
using System.Reflection;
using Jscil.Runtime.Hosting;

internal static class Surface
{
    private static void Main()
    {
        // A type that is public only for compiled code needs [EditorBrowsable(EditorBrowsableState.Never)].
        var offered = typeof(ScriptRealm).Assembly.GetExportedTypes()
            .Where(type => !type.IsNested)
            .Where(type => type.GetCustomAttribute<EditorBrowsableAttribute>(inherit: false)?.State != EditorBrowsableState.Never)
            .Select(type => type.Name)
            .OrderBy(name => name, StringComparer.Ordinal);
        Check.Equal(string.Join(" ", offered), "FrameSlot Grants ScriptException ScriptRealm ScriptValue SlotKind");
        Console.WriteLine("ok");
    }
}
