using System.ComponentModel;

namespace Jscil.Runtime.CompilerServices
{
    /// <summary>
    /// The steps of <c>using</c> and <c>await using</c>. A record is a <see cref="DisposeCapability"/>.
    /// </summary>
    [EditorBrowsable(EditorBrowsableState.Never)]
    public static class Resources
    {
        /// <summary>Makes the record of the resources of one scope.</summary>
        public static JsValue OpenResources() => new DisposeCapability();

        /// <summary>Registers a value for disposal, and returns it.</summary>
        public static JsValue AddResource(JsValue record, JsValue value, JsValue isAsync)
        {
            Of(record).Add(value, isAsync.IsTruthy);
            return value;
        }

        /// <summary>Notes an exception, which suppresses any that was noted before.</summary>
        public static void RecordResourceError(JsValue record, JsValue error) => Of(record).RecordError(error);

        /// <summary>
        /// Disposes of resources until there is a value to await, which it returns, or the hole at the end.
        /// </summary>
        public static JsValue DisposeUntilAwait(JsValue record) => Of(record).DisposeUntilAwait();

        /// <summary>Disposes of the resources that are left, and throws the noted exception if there is one.</summary>
        public static void CloseResources(JsValue record) => Of(record).Close();

        private static DisposeCapability Of(JsValue record) => (DisposeCapability)record.Cell;
    }
}
