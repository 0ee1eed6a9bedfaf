using System.Collections.Generic;

namespace Jscil.Runtime.Builtins
{
    /// <summary>
    /// Steps through an object's own enumerable properties, with the steps that EnumerableOwnProperties and
    /// <c>Object.assign</c> share: the keys are fixed at the start, and each is checked when its turn comes.
    /// </summary>
    /// <remarks>A shared shape never changes, so it serves as the list of keys, and nothing is allocated.</remarks>
    internal struct EnumerableProperties
    {
        /// <summary>The key of the current property.</summary>
        internal PropertyKey Key;

        private readonly JsObject source;
        private readonly bool withSymbols;
        private readonly Shape shape;
        private readonly List<PropertyKey> keys;
        private int position;

        internal EnumerableProperties(JsObject source, bool withSymbols = false)
        {
            this.source = source;
            this.withSymbols = withSymbols;
            shape = IsDescribedByShape(source) && !(withSymbols && HasSymbols(source.Shape)) ? source.Shape : null;
            keys = shape == null ? source.OwnKeys() : null;
            position = -1;
            Key = default(PropertyKey);
        }

        /// <summary>The most properties that there can be.</summary>
        internal int Limit => shape?.Count ?? keys.Count;

        /// <summary>Gets the current property. No user code may have run since <see cref="MoveNext"/>.</summary>
        internal JsValue Value =>
            source.Shape == shape && (shape.FlagsAt(position) & PropertyFlags.Accessor) == 0
                ? source.Slot(position)
                : source.Get(Key);

        /// <summary>Whether the object's shape is immutable, and lists all of its properties.</summary>
        internal static bool IsDescribedByShape(JsObject source) =>
            (source.Flags & CellFlags.Exotic) == 0
            && source.DenseCount == 0
            && !source.Shape.IsOwned
            && !source.Shape.IsDeferred;

        /// <summary>EnumerableOwnProperties, for keys.</summary>
        internal static List<PropertyKey> KeysOf(JsObject source)
        {
            var properties = new EnumerableProperties(source);
            var found = new List<PropertyKey>(properties.Limit);
            while (properties.MoveNext())
            {
                found.Add(properties.Key);
            }
            return found;
        }

        internal bool MoveNext()
        {
            for (int limit = Limit; ++position < limit;)
            {
                Key = shape != null ? new PropertyKey(shape.NameAt(position), 0) : keys[position];
                if ((withSymbols || !Key.IsSymbol) && IsEnumerable())
                {
                    return true;
                }
            }
            return false;
        }

        private bool IsEnumerable() =>
            source.Shape == shape
                ? (shape.FlagsAt(position) & PropertyFlags.Enumerable) != 0
                : source.GetOwnProperty(Key, out PropertyDescriptor own) && own.Enumerable;

        private static bool HasSymbols(Shape shape)
        {
            for (int slot = 0; slot < shape.Count; slot++)
            {
                if (shape.NameAt(slot).Kind == CellKind.Symbol)
                {
                    return true;
                }
            }
            return false;
        }
    }
}
