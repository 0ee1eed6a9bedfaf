using System;
using System.Collections.Generic;
using System.Runtime.CompilerServices;

namespace Jscil.Runtime
{
    /// <summary>Keeps an object's named properties in its slots, and keeps caches true as its shape changes.</summary>
    internal static class NamedStorage
    {
        /// <summary>An object up to this size still shares a shape after a change other than an addition.</summary>
        private const int MaxRebuiltCount = 16;

        /// <summary>The slot of an own property, or -1.</summary>
        internal static int FindSlot(this JsObject self, JsName name)
        {
            if (self.Shape.IsDeferred)
            {
                self.Materialize(name);
            }
            return self.Shape.Find(name);
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        internal static ref JsValue Slot(this JsObject self, int slot)
        {
            int capacity = self.Shape.InlineCapacity;
            if ((uint)slot < (uint)capacity)
            {
                return ref Unchecked.Slot(Unchecked.InlineOffset(slot), self);
            }
            return ref self.Overflow[slot - capacity];
        }

        internal static void StoreNamed(this JsObject self, JsName name, JsValue stored, PropertyFlags flags)
        {
            int slot = self.FindSlot(name);
            if (slot < 0)
            {
                self.AddNamed(name, stored, flags, computed: true);
                return;
            }
            if (self.Shape.FlagsAt(slot) != flags && !Rebuild(self, self.Shape.Prototype, slot, flags))
            {
                self.OwnShape().Table.Entries[slot].Flags = flags;
                Changed(self, name);
            }
            self.Slot(slot) = stored;
        }

        /// <summary>Adds a property that the object lacks. A computed name is one that data, not code, chose.</summary>
        internal static void AddNamed(this JsObject self, JsName name, JsValue stored, PropertyFlags flags, bool computed)
        {
            LeaveSharedDeferral(self);
            Shape shape = self.Shape;
            int slot = shape.Count;
            self.Reserve(slot + 1);
            Shape next = shape.IsOwned ? null : shape.With(name, flags, computed);
            if (next != null)
            {
                self.Shape = next;
            }
            else
            {
                if (self.OwnShape().IsAbsenceCached)
                {
                    self.Shape = self.Shape.Renewed();
                }
                self.Shape.Append(name, flags);
                Notify(self, name);
            }
            self.Slot(slot) = stored;
        }

        internal static void RemoveNamed(this JsObject self, int slot)
        {
            LeaveSharedDeferral(self);
            Shape shape = self.OwnShape();
            JsName name = shape.NameAt(slot);
            shape.Table.Remove(slot);
            self.Slot(slot) = default(JsValue);
            Changed(self, name);
            // A function's prototype is found by its slot, which therefore must not move.
            if (shape.Table.Removed > 8 && shape.Table.Removed * 2 > shape.Count && self.Kind != CellKind.Function)
            {
                Compact(self);
            }
        }

        /// <summary>Makes sure that the object has this many slots.</summary>
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        internal static void Reserve(this JsObject self, int count)
        {
            int needed = count - self.Shape.InlineCapacity;
            if (needed > (self.Overflow?.Length ?? 0))
            {
                Grow(self, needed);
            }
        }

        internal static void CollectNames(this JsObject self, List<PropertyKey> keys)
        {
            if (self.Shape.IsDeferred)
            {
                self.Materialize(null);
            }
            Shape shape = self.Shape;
            bool symbols = false;
            for (int slot = 0; slot < shape.Count; slot++)
            {
                JsName name = shape.NameAt(slot);
                if (name?.Kind == CellKind.String)
                {
                    keys.Add(new PropertyKey(name, 0));
                }
                else
                {
                    symbols = true;
                }
            }
            for (int slot = 0; symbols && slot < shape.Count; slot++)
            {
                if (shape.NameAt(slot) is JsSymbol symbol && !symbol.IsPrivate)
                {
                    keys.Add(symbol);
                }
            }
        }

        /// <summary>Gives the object a shape of its own if it shares one, and returns its shape.</summary>
        internal static Shape OwnShape(this JsObject self)
        {
            if (!self.Shape.IsOwned)
            {
                LeaveSharedDeferral(self);
                self.Shape = self.Shape.Owned();
            }
            return self.Shape;
        }

        /// <summary>Readies the object for having heirs, and returns its shape.</summary>
        internal static Shape BecomePrototype(this JsObject self)
        {
            if ((self.Flags & CellFlags.Watched) == 0)
            {
                self.OwnShape();
                self.Flags |= CellFlags.Watched | CellFlags.SlowElements;
                ShiftedElements.Settle(self);
                if (self.DenseCount > 0 || self.Shape.Sparse != null || self.IsExoticFor(0))
                {
                    self.Realm.HasIndexedPrototype = true;
                }
            }
            return self.Shape;
        }

        internal static void ChangePrototype(this JsObject self, JsObject prototype)
        {
            LeaveSharedDeferral(self);
            if (Rebuild(self, prototype, -1, PropertyFlags.None))
            {
                return;
            }
            prototype?.BecomePrototype();
            self.Shape = self.OwnShape().Renewed();
            self.Shape.Prototype = prototype;
            if (self.Shape.IsSearched)
            {
                self.Realm.InvalidateAll();
            }
        }

        internal static void MakeInextensible(this JsObject self)
        {
            if (self.Shape.IsDeferred)
            {
                self.Materialize(null);
            }
            self.Flags |= CellFlags.SlowElements;
            if (self.Shape.IsOwned)
            {
                self.Shape.IsExtensible = false;
            }
            else if (self.Shape.IsExtensible)
            {
                self.Shape = self.Shape.Inextensible();
            }
        }

        /// <summary>A deferred shape that is shared has no transitions, so an object leaves it before any change.</summary>
        private static void LeaveSharedDeferral(JsObject self)
        {
            if (self.Shape.IsDeferred && !self.Shape.IsOwned)
            {
                self.Materialize(null);
            }
        }

        /// <summary>Finds the shared shape that differs in its prototype or in one property's flags.</summary>
        private static bool Rebuild(JsObject self, JsObject prototype, int changedSlot, PropertyFlags flags)
        {
            Shape old = self.Shape;
            if (old.IsOwned || old.Count > MaxRebuiltCount)
            {
                return false;
            }
            Shape shape = old.RootFor(prototype);
            for (int slot = 0; slot < old.Count; slot++)
            {
                shape = shape.With(old.NameAt(slot), slot == changedSlot ? flags : old.FlagsAt(slot));
            }
            self.Shape = old.IsExtensible ? shape : shape.Inextensible();
            return true;
        }

        private static void Grow(JsObject self, int needed)
        {
            JsValue[] old = self.Overflow;
            self.Overflow = new JsValue[Math.Max(needed, old == null ? 3 : old.Length * 2)];
            if (old != null)
            {
                Array.Copy(old, self.Overflow, old.Length);
                if (self.Shape.IsOwned)
                {
                    Moved(self);
                }
            }
        }

        private static void Compact(JsObject self)
        {
            Shape shape = self.Shape;
            int kept = 0;
            for (int slot = 0; slot < shape.Count; slot++)
            {
                JsValue stored = self.Slot(slot);
                self.Slot(slot) = default(JsValue);
                if (shape.NameAt(slot) != null)
                {
                    self.Slot(kept++) = stored;
                }
            }
            shape.Table = shape.Table.Copy(shape.Count);
            shape.Count = kept;
            Moved(self);
        }

        /// <summary>Tells caches that any of an owned shape's properties may be in another place.</summary>
        private static void Moved(JsObject self)
        {
            if (self.Shape.IsCached)
            {
                self.Shape = self.Shape.Renewed();
            }
            for (int slot = 0; self.Shape.IsSearched && slot < self.Shape.Count; slot++)
            {
                if (self.Shape.NameAt(slot) != null)
                {
                    Notify(self, self.Shape.NameAt(slot));
                }
            }
        }

        /// <summary>Tells caches that a property of an owned shape is gone, or has other attributes.</summary>
        private static void Changed(JsObject self, JsName name)
        {
            if (self.Shape.IsCached)
            {
                self.Shape = self.Shape.Renewed();
            }
            Notify(self, name);
        }

        private static void Notify(JsObject self, JsName name)
        {
            if (self.Shape.IsSearched && (self.Flags & CellFlags.Watched) != 0)
            {
                self.Realm.Invalidate(name);
            }
        }
    }
}
