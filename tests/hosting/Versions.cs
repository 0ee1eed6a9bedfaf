using System;
using System.IO;
using System.Reflection;
using Jscil.Runtime.Hosting;

internal static class Versions
{
    private static int Main()
    {
        Assembly program = Assembly.LoadFile(Path.Combine(AppContext.BaseDirectory, "old.dll"));
        try
        {
            new ScriptRealm { Output = TextWriter.Null }.Load(program);
        }
        catch (NotSupportedException refusal)
        {
            Console.Error.WriteLine(refusal.Message);
            return 1;
        }
        var image = new BinaryReader(program.GetManifestResourceStream("jscil.program"));
        Console.WriteLine(BitConverter.ToString(image.ReadBytes(36)));
        return 0;
    }
}
