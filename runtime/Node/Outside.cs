using System;
using System.IO;
using Jscil.Runtime.Hosting;
using Jscil.Runtime.Modules;

namespace Jscil.Runtime.Node
{
    /// <summary>What a realm may learn of the world, given its grants.</summary>
    internal static class Outside
    {
        internal static bool Allows(this Realm realm, Grants grant) => (realm.Host.Grants & grant) != 0;

        /// <summary>Throws unless the realm has a grant.</summary>
        /// <param name="what">What needs it, for the message.</param>
        internal static void Demand(this Realm realm, Grants grant, string what)
        {
            if (!realm.Allows(grant))
            {
                throw NodeErrors.Of(
                    ErrorKind.Error, "ERR_ACCESS_DENIED", "Access to " + what + " needs the host's " + grant + " grant");
            }
        }

        /// <summary>The working directory, which is the root for a realm that may see neither files nor the process.</summary>
        internal static string WorkingFolder(Realm realm)
        {
            try
            {
                return realm.Allows(Grants.Files | Grants.Process) ? Directory.GetCurrentDirectory() : "/";
            }
            catch (Exception failure) when (failure is IOException || failure is UnauthorizedAccessException)
            {
                throw NodeErrors.Of(ErrorKind.Error, "ENOENT", "ENOENT: no such file or directory, uv_cwd");
            }
        }
    }
}
