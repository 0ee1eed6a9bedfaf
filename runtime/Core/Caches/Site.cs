using System.ComponentModel;

namespace Jscil.Runtime.CompilerServices
{
    /// <summary>
    /// A constant and a cache for one place in compiled code. Each callable has an array of them per realm, made on its
    /// first call there, so no cache is shared between threads or keeps another realm alive.
    /// </summary>
    [EditorBrowsable(EditorBrowsableState.Never)]
    public struct Site
    {
        /// <summary>The receiver's shape for which the cache holds, or null.</summary>
        internal Shape Shape;

        /// <summary>
        /// For a load, the object or array that holds the slot, or null if the receiver does. For a store, the shape that
        /// the receiver takes, or null. An intrinsic may keep what it likes here.
        /// </summary>
        internal object Holder;

        /// <summary>
        /// Where the slot is in the receiver. For a property that is not one of the receiver's fields, it is the
        /// complement of the offset in <see cref="Holder"/>, or else in the receiver's overflow array.
        /// </summary>
        internal int Offset;

        /// <summary>How many more misses to serve before the site is filled again.</summary>
        internal sbyte Patience;
        internal byte Refills;

        /// <summary>Whether <see cref="Cache"/> will clear this site when a prototype changes.</summary>
        internal bool IsDependent;

        /// <summary>The name or string literal.</summary>
        internal JsString Text;
        internal NameCache Cache;
    }
}
