using System;
using System.Collections.Generic;
using System.Diagnostics;
using System.IO;
using System.Reflection;
using System.Text;
using System.Text.RegularExpressions;
using System.Threading;
using System.Threading.Tasks;
using Jscil.Runtime.Hosting;

/// <summary>Runs programs for <c>xtask/src/batch</c>, each in a new realm.</summary>
/// <remarks>
/// A line of input is <c>sync</c> or <c>async</c>, then the assemblies to load, of which the last is the program. The
/// answer is <c>completed DIGEST</c>, <c>threw NAME MESSAGE</c>, <c>broken REASON</c> or <c>hung</c>. Tabs part the fields.
/// </remarks>
internal sealed class Host
{
    private const int StackSize = 16 << 20;
    private const int FramesShown = 3;
    private const int LongestField = 1000;
    private const string AsyncSuccess = "Test262:AsyncTestComplete";

    private readonly Dictionary<string, Assembly> preludes = new Dictionary<string, Assembly>();
    private readonly TextWriter replies = new StreamWriter(Console.OpenStandardOutput(), new UTF8Encoding(false));

    /// <summary>Goes up as each request starts and as it ends, so it is odd during one. The watchdog reads it.</summary>
    private int ticks;

    private static void Main(string[] arguments)
    {
        var host = new Host();
        TimeSpan limit = TimeSpan.FromSeconds(int.Parse(arguments[0]));
        new Thread(() => host.Watch(limit)) { IsBackground = true }.Start();
        new Thread(host.Serve, StackSize).Start();
    }

    private void Serve()
    {
        var requests = new StreamReader(Console.OpenStandardInput());
        for (string line = requests.ReadLine(); line != null; line = requests.ReadLine())
        {
            Interlocked.Increment(ref ticks);
            string reply;
            try
            {
                reply = Run(line.Split('\t'));
            }
            catch (Exception stray)
            {
                reply = "broken\t" + Field(Describe(stray));
            }
            Interlocked.Increment(ref ticks);
            Reply(reply);
        }
    }

    /// <summary>Counts processor time, since a busy machine must not make a program look hung.</summary>
    private void Watch(TimeSpan limit)
    {
        int watched = 0;
        TimeSpan start = TimeSpan.Zero;
        while (true)
        {
            Thread.Sleep(500);
            int now = Volatile.Read(ref ticks);
            TimeSpan used = Process.GetCurrentProcess().TotalProcessorTime;
            if (now != watched || now % 2 == 0)
            {
                watched = now;
                start = used;
            }
            else if (used - start > limit)
            {
                // Nothing can stop a loop that does not poll, so our caller ends the process.
                Reply("hung");
                return;
            }
        }
    }

    private void Reply(string line)
    {
        lock (replies)
        {
            replies.WriteLine(line);
            replies.Flush();
        }
    }

    private string Run(string[] request)
    {
        var output = new StringWriter();
        string verdict = request[0] == "async" ? null : AsyncSuccess;
        using (var realm = new ScriptRealm { Output = output, Error = TextWriter.Null })
        {
            // The language does not count a rejection that nothing handles as an error.
            realm.UnhandledError += error => { };
            realm.Global.Set("print", new Action<ScriptValue>(text => verdict = verdict ?? text.ToString()));
            try
            {
                for (int i = 1; i < request.Length - 1; i++)
                {
                    realm.Load(Prelude(request[i]));
                }
                Task evaluation = realm.LoadAsync(Assembly.Load(File.ReadAllBytes(request[request.Length - 1])));
                if (!evaluation.IsCompleted)
                {
                    return "threw\tTest262Error\tThe module never finished.";
                }
                evaluation.GetAwaiter().GetResult();
            }
            catch (ScriptException thrown)
            {
                return "threw\t" + Describe(thrown.Value);
            }
        }
        return verdict == AsyncSuccess
            ? "completed\t" + Digest(output.ToString())
            : "threw\tTest262Error\t" + Field(verdict ?? "The test never called $DONE.");
    }

    private Assembly Prelude(string path)
    {
        if (!preludes.TryGetValue(path, out Assembly assembly))
        {
            preludes.Add(path, assembly = Assembly.Load(File.ReadAllBytes(path)));
        }
        return assembly;
    }

    /// <summary>The name of a thrown value's constructor, and its message.</summary>
    private static string Describe(ScriptValue thrown)
    {
        try
        {
            return thrown.TypeOf != "object" || thrown.IsNull
                ? thrown.TypeOf + "\t" + Field(thrown.ToString())
                : Field(thrown["constructor"]["name"].ToString()) + "\t" + Field(thrown["message"].ToString());
        }
        catch (ScriptException)
        {
            return "object\tIt cannot be described.";
        }
    }

    private static string Describe(Exception stray)
    {
        stray = stray.GetBaseException();
        string text = stray.GetType().Name + ": " + stray.Message;
        var trace = new StackTrace(stray);
        for (int i = 0; i < Math.Min(FramesShown, trace.FrameCount); i++)
        {
            MethodBase method = trace.GetFrame(i).GetMethod();
            text += " < " + method?.DeclaringType?.Name + "." + method?.Name;
        }
        return text;
    }

    private static string Field(string text) =>
        text.Substring(0, Math.Min(text.Length, LongestField)).Replace('\t', ' ').Replace('\n', ' ').Replace('\r', ' ');

    /// <summary>FNV-1a, since the CLR's own hash of a string differs from one process to the next.</summary>
    /// <remarks>Stack frames are left out, as their positions depend on the emitter.</remarks>
    private static uint Digest(string text)
    {
        uint hash = 2166136261;
        foreach (char unit in Regex.Replace(text, @"\n +at .*", ""))
        {
            hash = (hash ^ unit) * 16777619;
        }
        return hash;
    }
}
