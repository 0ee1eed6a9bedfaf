using System.Runtime.CompilerServices;
using Jscil.Runtime.CompilerServices;

namespace Jscil.Runtime
{
    /// <summary>
    /// One realm's cached lookups of one name, by the receiver's shape. It backs every site that uses the name, which
    /// makes a polymorphic access one probe, and built-ins use it directly. An entry says where a slot is, never what it
    /// holds, so only a change of layout invalidates: a prototype reports the name, and the cache clears itself and the
    /// sites that copied from it. No hit has to check the prototype chain.
    /// </summary>
    internal sealed class NameCache
    {
        private const int MaxEntries = 512;

        /// <summary>Where an absent property is read from.</summary>
        private static readonly JsValue[] Absent = { JsValue.Undefined };

        /// <summary>A table that matches nothing, and that <see cref="Insert"/> replaces.</summary>
        private static readonly Entry[] Unused = new Entry[1];

        internal readonly Realm Realm;
        internal readonly JsName Name;

        private Entry[] loads = Unused;
        private Entry[] stores = Unused;
        private Entry[] definitions = Unused;
        private Dependent dependents;

        internal NameCache(Realm realm, JsName name)
        {
            Realm = realm;
            Name = name;
        }

        internal enum Access : byte
        {
            /// <summary>The slot is at an offset in the holder, or else in the receiver.</summary>
            Direct,
            /// <summary>The slot is at an offset in the receiver's overflow array.</summary>
            Overflow,
            /// <summary>The internal methods must do the work.</summary>
            Generic,
        }

        private PropertyKey Key => new PropertyKey(Name, 0);

        /// <summary>GetV.</summary>
        internal JsValue Get(JsValue receiver) => Read(ref FindLoad(receiver), receiver);

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        internal JsValue Read(ref Entry entry, JsValue receiver)
        {
            if (entry.Access == Access.Generic)
            {
                return Operations.GetV(receiver, Key);
            }
            JsValue stored = Unchecked.Slot(entry.Offset, entry.HolderFor(receiver.Cell));
            return entry.IsAccessor ? Unchecked.As<Accessor>(stored.Cell).Get(receiver) : stored;
        }

        /// <summary>
        /// What the lookup finds, without running user code: a value, an <see cref="Accessor"/>, or the hole if an
        /// exotic object is in the way. Fast paths compare it with the original built-in.
        /// </summary>
        internal JsValue Peek(JsValue receiver)
        {
            ref Entry entry = ref FindLoad(receiver);
            return entry.Access == Access.Generic
                ? JsValue.Hole
                : Unchecked.Slot(entry.Offset, entry.HolderFor(receiver.Cell));
        }

        /// <summary>[[Set]] with the object as the receiver.</summary>
        internal bool Set(JsObject target, JsValue value) => Write(ref FindStore(target, false), target, value, false);

        /// <summary>The entry that holds a shape's load if any does.</summary>
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        internal ref Entry LoadFor(Shape shape) => ref loads[shape.Id & (loads.Length - 1)];

        /// <summary>The entry that holds a shape's assignment if any does.</summary>
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        internal ref Entry StoreFor(Shape shape) => ref stores[shape.Id & (stores.Length - 1)];

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        internal ref Entry FindLoad(JsValue receiver)
        {
            Shape shape = receiver.Cell == null ? Shape.Number : receiver.Cell.Shape;
            ref Entry entry = ref LoadFor(shape);
            if (entry.Shape == shape)
            {
                return ref entry;
            }
            return ref ResolveLoad(receiver);
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        internal ref Entry FindStore(JsObject target, bool define)
        {
            Entry[] table = define ? definitions : stores;
            ref Entry entry = ref table[target.Shape.Id & (table.Length - 1)];
            if (entry.Shape == target.Shape)
            {
                return ref entry;
            }
            return ref ResolveStore(target, define);
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        internal bool Write(ref Entry entry, JsObject target, JsValue value, bool define)
        {
            if (entry.Access == Access.Generic)
            {
                return define ? target.CreateDataProperty(Key, value) : target.Set(Key, value, target);
            }
            if (entry.IsAccessor)
            {
                JsCell accessor = Unchecked.Slot(entry.Offset, entry.HolderFor(target)).Cell;
                return Unchecked.As<Accessor>(accessor).Set(target, value);
            }
            if (entry.Next != null)
            {
                target.Reserve(entry.Next.Count);
                target.Shape = entry.Next;
            }
            JsValue.Store(ref Unchecked.Slot(entry.Offset, entry.HolderFor(target)), value.Cell, value.Number);
            return true;
        }

        /// <summary>Has a site cleared along with this cache.</summary>
        internal void AddDependent(Site[] sites, int site)
        {
            if (!sites[site].IsDependent)
            {
                sites[site].IsDependent = true;
                dependents = new Dependent { Sites = sites, Index = site, Next = dependents };
            }
        }

        internal void Invalidate()
        {
            loads = stores = Unused;
            for (; dependents != null; dependents = dependents.Next)
            {
                ref Site site = ref dependents.Sites[dependents.Index];
                site.Shape = null;
                site.Holder = null;
                site.Patience = 0;
                site.Refills = 0;
                site.IsDependent = false;
            }
        }

        private ref Entry ResolveLoad(JsValue receiver)
        {
            JsObject own = receiver.AsObject;
            var entry = new Entry { Access = Access.Generic };
            if (own != null || receiver.IsNumber || (receiver.IsString && !Name.Is(Names.Length)))
            {
                JsObject start = own ?? Conversions.PrototypeOfPrimitive(receiver);
                if (Search(own, start, out JsObject holder, out int slot))
                {
                    entry = holder == null
                        ? new Entry { Holder = Absent, Offset = Unchecked.ArrayOffset(0), IsInherited = true }
                        : Entry.At(holder, slot, holder != own);
                }
            }
            // The search may have made deferred properties, so the shape is read only now.
            return ref Insert(ref loads, receiver.Cell?.Shape ?? Shape.Number, entry);
        }

        private ref Entry ResolveStore(JsObject target, bool define)
        {
            Entry entry = define ? PlanDefinition(target) : PlanAssignment(target);
            if (define)
            {
                return ref Insert(ref definitions, target.Shape, entry);
            }
            return ref Insert(ref stores, target.Shape, entry);
        }

        private Entry PlanAssignment(JsObject target)
        {
            if (!Search(target, target, out JsObject holder, out int slot))
            {
                return new Entry { Access = Access.Generic };
            }
            PropertyFlags flags = holder?.Shape.FlagsAt(slot) ?? PropertyFlags.Default;
            if ((flags & (PropertyFlags.Writable | PropertyFlags.Accessor)) == 0)
            {
                return new Entry { Access = Access.Generic };
            }
            return holder == target || (flags & PropertyFlags.Accessor) != 0
                ? Entry.At(holder, slot, holder != target)
                : PlanAddition(target);
        }

        private Entry PlanDefinition(JsObject target)
        {
            if (target.IsExoticFor(Key))
            {
                return new Entry { Access = Access.Generic };
            }
            int slot = target.FindSlot(Name);
            return slot < 0 ? PlanAddition(target)
                : target.Shape.FlagsAt(slot) == PropertyFlags.Default ? Entry.At(target, slot, false)
                : new Entry { Access = Access.Generic };
        }

        private Entry PlanAddition(JsObject target)
        {
            Shape shape = target.Shape;
            bool shared = !shape.IsOwned && !shape.IsDeferred && shape.IsExtensible;
            Shape next = shared ? shape.With(Name, PropertyFlags.Default) : null;
            if (next == null)
            {
                return new Entry { Access = Access.Generic, IsInherited = true };
            }
            Entry entry = Entry.InReceiver(shape, shape.Count);
            entry.Next = next;
            entry.IsInherited = true;
            return entry;
        }

        /// <summary>Looks along a prototype chain, and asks to hear of changes. It fails at an exotic object.</summary>
        private bool Search(JsObject receiver, JsObject start, out JsObject holder, out int slot)
        {
            slot = -1;
            for (holder = start; holder != null; holder = holder.Shape.Prototype)
            {
                if (holder.IsExoticFor(Key))
                {
                    return false;
                }
                slot = holder.FindSlot(Name);
                if (holder != receiver)
                {
                    holder.BecomePrototype().IsSearched = true;
                }
                if (slot >= 0)
                {
                    break;
                }
            }
            return true;
        }

        private static ref Entry Insert(ref Entry[] table, Shape shape, Entry entry)
        {
            if (shape.IsOwned)
            {
                shape.IsCached = true;
                shape.IsAbsenceCached |= entry.IsInherited;
            }
            // Owned shapes come and go, so a collision with one is weak evidence that the table is too small.
            Shape evicted = table[shape.Id & (table.Length - 1)].Shape;
            if (table == Unused || (evicted != null && table.Length < (evicted.IsOwned ? MaxEntries / 8 : MaxEntries)))
            {
                var grown = new Entry[table.Length * 2];
                foreach (Entry old in table)
                {
                    if (old.Shape != null)
                    {
                        grown[old.Shape.Id & (grown.Length - 1)] = old;
                    }
                }
                table = grown;
            }
            entry.Shape = shape;
            int index = shape.Id & (table.Length - 1);
            table[index] = entry;
            return ref table[index];
        }

        internal struct Entry
        {
            internal Shape Shape;

            /// <summary>The object or array with the slot, or null if that depends on the receiver.</summary>
            internal object Holder;

            /// <summary>The shape that a store gives the receiver, or null.</summary>
            internal Shape Next;
            internal int Offset;
            internal Access Access;
            internal bool IsAccessor;

            /// <summary>Whether the entry depends on the receiver's prototypes.</summary>
            internal bool IsInherited;

            internal static Entry At(JsObject holder, int slot, bool inherited)
            {
                Entry entry = InReceiver(holder.Shape, slot);
                if (entry.Access == Access.Overflow && holder.Shape.IsOwned)
                {
                    entry.Holder = holder.Overflow;
                    entry.Access = Access.Direct;
                }
                else if (inherited)
                {
                    entry.Holder = holder;
                }
                entry.IsAccessor = (holder.Shape.FlagsAt(slot) & PropertyFlags.Accessor) != 0;
                entry.IsInherited = inherited;
                return entry;
            }

            internal static Entry InReceiver(Shape shape, int slot) =>
                slot < shape.InlineCapacity
                    ? new Entry { Offset = Unchecked.InlineOffset(slot) }
                    : new Entry { Offset = Unchecked.ArrayOffset(slot - shape.InlineCapacity), Access = Access.Overflow };

            [MethodImpl(MethodImplOptions.AggressiveInlining)]
            internal object HolderFor(JsCell receiver) =>
                Access == Access.Overflow ? (object)Unchecked.As<JsObject>(receiver).Overflow : Holder ?? receiver;
        }

        private sealed class Dependent
        {
            internal Site[] Sites;
            internal int Index;
            internal Dependent Next;
        }
    }
}
