using System;

namespace Jscil.Runtime.Hosting
{
    /// <summary>What the scripts of a realm may reach outside it.</summary>
    [Flags]
    public enum Grants
    {
        /// <summary>Nothing but what the host hands them.</summary>
        None = 0,

        /// <summary>The file system, through <c>fs</c>.</summary>
        Files = 1,

        /// <summary>Environment variables, and facts about the machine and its user.</summary>
        Environment = 2,

        /// <summary>The process: its arguments, its working directory, its standard input and ending it.</summary>
        Process = 4,

        /// <summary>Everything, as for a program that is run as a command.</summary>
        All = Files | Environment | Process,
    }
}
