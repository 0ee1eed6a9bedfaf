using System.Collections.Generic;
using System.ComponentModel;
using System.Runtime.CompilerServices;

namespace Jscil.Runtime
{
    /// <summary>The layout of an object: its prototype, its properties' slots, and how many slots are inline.</summary>
    /// <remarks>
    /// A <i>shared</i> shape is immutable, and is a node of a transition tree whose root belongs to the prototype.
    /// An <i>owned</i> shape belongs to one object (a prototype, or an object used as a table) and changes in place; the
    /// object takes a <see cref="Renewed"/> one whenever a change would make a cache wrong. Either way, equal shapes
    /// mean that a cached lookup holds for the receiver itself. <see cref="NameCache"/> looks after its prototypes.
    /// </remarks>
    [EditorBrowsable(EditorBrowsableState.Never)]
    public sealed class Shape
    {
        /// <summary>Objects with more properties than this own their shapes.</summary>
        private const int MaxSharedCount = 128;

        /// <summary>The same for properties that are added under computed names, as to a table.</summary>
        private const int MaxComputedCount = 24;

        // Primitives belong to no realm. A cache takes these shapes to stand for its own realm's prototypes.
        internal static readonly Shape Uncached = new Shape();
        internal static readonly Shape String = new Shape { Id = 1 };
        internal static readonly Shape Number = new Shape { Id = 2 };

        internal Realm Realm;
        internal JsObject Prototype;

        /// <summary>The shapes along one path of the tree share a table, and each sees its first entries.</summary>
        internal PropertyTable Table;
        internal int Count;
        internal int InlineCapacity;

        /// <summary>Spreads shapes over a cache. It need not be unique.</summary>
        internal int Id;
        internal bool IsOwned;
        internal bool IsExtensible;

        /// <summary>Whether the object has properties that <see cref="JsObject.Materialize"/> has yet to make.</summary>
        internal bool IsDeferred;

        /// <summary>Whether some cache holds this owned shape.</summary>
        internal bool IsCached;

        /// <summary>Whether some cache relies on this owned shape's lacking a name.</summary>
        internal bool IsAbsenceCached;

        /// <summary>Whether some cache has looked in this owned shape's object as a prototype or for a global.</summary>
        internal bool IsSearched;

        /// <summary>Of an owned shape: the elements that are not dense.</summary>
        internal SparseElements Sparse;

        /// <summary>Of an owned shape, the first root of its object's heirs. Of a root, the next.</summary>
        internal Shape Roots;

        /// <summary>Of a root: the most properties that any shape of its tree has.</summary>
        internal int Demand;

        /// <summary>What <see cref="ShapeKeys.Of"/> has worked out, or null.</summary>
        internal ShapeKeys Keys;

        private Shape root;
        private int layout;
        private Shape firstTransition;
        private Dictionary<JsName, Shape> transitions;
        private Shape sibling;
        private Shape inextensible;

        private Shape()
        {
        }

        /// <summary>The empty shape of the objects of one class and prototype.</summary>
        internal static Shape Root(Realm realm, JsObject prototype, CellKind kind, bool exotic, int inlineCapacity) =>
            Root(realm, prototype, inlineCapacity << 8 | (int)kind << 1 | (exotic ? 1 : 0));

        internal static Shape Ordinary(Realm realm, JsObject prototype, int inlineCapacity) =>
            Root(realm, prototype, CellKind.Object, false, inlineCapacity);

        /// <summary>The empty shape of objects like this one's, but for their prototype.</summary>
        internal Shape RootFor(JsObject prototype) => Root(Realm, prototype, layout);

        /// <summary>The slot of a name, or -1.</summary>
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        internal int Find(JsName name)
        {
            int index = Count == 0 ? -1 : Table.Find(name);
            return index < Count ? index : -1;
        }

        internal PropertyFlags FlagsAt(int slot) => Table.Entries[slot].Flags;

        /// <summary>The name in a slot, or null if its property was deleted.</summary>
        internal JsName NameAt(int slot) => Table.Entries[slot].Name;

        /// <summary>The shared shape with one more property, or null if the object should own its shape instead.</summary>
        internal Shape With(JsName name, PropertyFlags flags, bool computed = false)
        {
            Shape first = firstTransition;
            if (first != null && !first.NameAt(Count).Is(name))
            {
                first = null;
                transitions?.TryGetValue(name, out first);
            }
            for (Shape known = first; known != null; known = known.sibling)
            {
                if (known.FlagsAt(Count) == flags)
                {
                    return known;
                }
            }
            // Transitions live as long as the prototype, so data must not be able to make them without end.
            if (Count >= MaxSharedCount || (computed && (Count >= MaxComputedCount || !Realm.SpendComputedShape())))
            {
                return null;
            }
            return AddTransition(name, flags, first);
        }

        /// <summary>The shared shape that differs in that it cannot be extended.</summary>
        internal Shape Inextensible()
        {
            if (inextensible == null)
            {
                inextensible = Derive();
                inextensible.IsExtensible = false;
            }
            return inextensible;
        }

        /// <summary>A shared shape, outside any tree, for objects whose properties are yet to be made.</summary>
        internal Shape Deferred()
        {
            Shape deferred = Derive();
            deferred.IsDeferred = true;
            return deferred;
        }

        /// <summary>An equal shared shape, outside any tree, for a class that must not be mistaken for another.</summary>
        internal Shape Distinct() => Derive();

        internal Shape Owned()
        {
            Shape owned = Derive();
            owned.IsOwned = true;
            owned.Table = Count == 0 ? null : Table.Copy(Count);
            return owned;
        }

        /// <summary>An equal owned shape that no cache holds.</summary>
        internal Shape Renewed()
        {
            Shape renewed = Derive();
            renewed.IsOwned = true;
            renewed.IsDeferred = IsDeferred;
            renewed.IsSearched = IsSearched;
            renewed.Sparse = Sparse;
            renewed.Roots = Roots;
            return renewed;
        }

        /// <summary>Adds a property to an owned shape.</summary>
        internal void Append(JsName name, PropertyFlags flags)
        {
            (Table ?? (Table = new PropertyTable(4))).Add(name, flags);
            Count++;
        }

        private static Shape Root(Realm realm, JsObject prototype, int layout)
        {
            Shape holder = prototype == null ? realm.NullPrototype : prototype.BecomePrototype();
            for (Shape known = holder.Roots; known != null; known = known.Roots)
            {
                if (known.layout == layout)
                {
                    return known;
                }
            }
            var made = new Shape
            {
                Realm = realm,
                Prototype = prototype,
                InlineCapacity = layout >> 8,
                Id = realm.NextShapeId++,
                IsExtensible = true,
                Roots = holder.Roots,
                layout = layout,
            };
            return holder.Roots = made.root = made;
        }

        /// <summary>Something to hold the roots of the objects that have no prototype.</summary>
        internal static Shape NewRootHolder() => new Shape();

        private Shape AddTransition(JsName name, PropertyFlags flags, Shape sameName)
        {
            Shape next = Derive();
            if (Count == 0 || Table.Count != Count)
            {
                next.Table = Count == 0 ? new PropertyTable(4) : Table.Copy(Count);
            }
            next.Append(name, flags);
            if (next.Count > root.Demand)
            {
                root.Demand = next.Count;
            }

            if (sameName != null)
            {
                next.sibling = sameName.sibling;
                sameName.sibling = next;
            }
            else if (firstTransition == null)
            {
                firstTransition = next;
            }
            else
            {
                (transitions ?? (transitions = new Dictionary<JsName, Shape>())).Add(name, next);
            }
            return next;
        }

        private Shape Derive() =>
            new Shape
            {
                Realm = Realm,
                Prototype = Prototype,
                Table = Table,
                Count = Count,
                InlineCapacity = InlineCapacity,
                Id = Realm.NextShapeId++,
                IsExtensible = IsExtensible,
                root = root,
                layout = layout,
            };
    }
}
