using Jscil.Runtime.Builtins;
using Jscil.Runtime.Hosting;

namespace Jscil.Runtime
{
    /// <summary>The <c>process</c> object, as the host needs it.</summary>
    internal interface IProcessEvents
    {
        /// <summary>Calls the listeners of an event, and says whether there were any.</summary>
        bool Emit(string name, params JsValue[] arguments);
    }

    /// <summary>What lies outside a realm: the command that it runs as, or the .NET program that made it.</summary>
    internal abstract class RealmHost
    {
        /// <summary>What scripts may reach. A command has every grant.</summary>
        internal Grants Grants { get; set; }

        /// <summary>The arguments that follow the program's name.</summary>
        internal string[] Arguments { get; set; }

        /// <summary>The program that is run as a command, or null.</summary>
        internal ProgramInstance Command { get; set; }

        /// <summary><c>process.exitCode</c>.</summary>
        internal int ExitCode { get; set; }

        /// <summary>Null until <c>process</c> has a listener.</summary>
        internal IProcessEvents Events { get; set; }

        /// <summary>Throws, with an exception that scripts cannot catch, if the host has stopped the realm.</summary>
        internal virtual void Poll()
        {
        }

        /// <summary>Writes to the standard output, or to the standard error.</summary>
        internal abstract void Write(string text, bool error);

        /// <summary>Writes bytes, which a host that takes only text reads as UTF-8.</summary>
        internal virtual void Write(byte[] bytes, bool error) => Write(System.Text.Encoding.UTF8.GetString(bytes), error);

        /// <summary><c>process.exit</c>, with <see cref="ExitCode"/>. It does not return.</summary>
        internal abstract void Exit();

        /// <summary>Deals with an exception that no script caught. If it returns, the event loop goes on.</summary>
        internal abstract void ReportException(JsValue error);

        /// <summary>Deals with a rejected promise that has no handler. If it returns, the event loop goes on.</summary>
        internal abstract void ReportRejection(JsPromise promise);
    }
}
