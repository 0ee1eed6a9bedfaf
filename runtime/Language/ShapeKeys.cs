using System.Collections.Generic;

namespace Jscil.Runtime
{
    /// <summary>What enumerating and copying need to know about a shape, worked out once and kept with it.</summary>
    internal sealed class ShapeKeys
    {
        /// <summary>The enumerable names that are strings, in order.</summary>
        internal readonly JsName[] Enumerable;

        /// <summary>
        /// An owned shape gains names in place. Any other change renews it, since it is marked as cached.
        /// </summary>
        private readonly int count;

        /// <summary>Whether every slot is a data property with a string name and default attributes.</summary>
        private readonly bool isPlainData = true;

        private ShapeKeys(Shape shape)
        {
            count = shape.Count;
            var names = new List<JsName>(count);
            for (int slot = 0; slot < count; slot++)
            {
                bool isString = shape.NameAt(slot)?.Kind == CellKind.String;
                isPlainData &= isString && shape.FlagsAt(slot) == PropertyFlags.Default;
                if (isString && (shape.FlagsAt(slot) & PropertyFlags.Enumerable) != 0)
                {
                    names.Add(shape.NameAt(slot));
                }
            }
            Enumerable = names.ToArray();
        }

        /// <summary>The keys of an object's stored names. It may change the object's shape.</summary>
        internal static ShapeKeys Of(JsObject holder)
        {
            if (holder.Shape.IsDeferred)
            {
                holder.Materialize(null);
            }
            Shape shape = holder.Shape;
            if (shape.Keys == null || shape.Keys.count != shape.Count)
            {
                shape.IsCached = true;
                shape.Keys = new ShapeKeys(shape);
            }
            return shape.Keys;
        }

        /// <summary>Whether all the object's enumerable properties are in its slots and its dense elements.</summary>
        internal static bool Describes(JsObject holder) =>
            (holder.Flags & (holder.Kind == CellKind.Array ? CellFlags.Shifted : CellFlags.Exotic)) == 0
            && holder.Shape.Sparse == null;

        /// <summary>Whether the object's names, in the order of their slots, are just what a spread copies.</summary>
        internal static bool HasOnlyPlainData(JsObject holder) => Describes(holder) && Of(holder).isPlainData;

        /// <summary>Whether an object literal with the same names could have the object's shape.</summary>
        internal static bool IsLikeLiteral(JsObject holder, Realm realm) =>
            holder.Kind == CellKind.Object
            && HasOnlyPlainData(holder)
            && holder.Shape.Prototype == realm.ObjectShape.Prototype
            && holder.Shape.IsExtensible
            && !holder.Shape.IsOwned;
    }
}
