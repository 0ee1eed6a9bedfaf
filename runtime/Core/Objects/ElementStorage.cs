using System;
using System.Collections.Generic;
using System.Runtime.CompilerServices;

namespace Jscil.Runtime
{
    /// <summary>
    /// Keeps an object's elements: all dense while they are close together and have default attributes, and otherwise
    /// all sparse. An array's length is <see cref="JsArray"/>'s concern.
    /// </summary>
    internal static class ElementStorage
    {
        /// <summary>The most elements that are stored densely, which take a gigabyte.</summary>
        internal const int MaxDense = 1 << 26;

        internal static bool FindElement(this JsObject self, uint index, out JsValue stored, out PropertyFlags flags)
        {
            if (index < (uint)self.DenseCount)
            {
                stored = self.Elements[index];
                flags = PropertyFlags.Default;
                return !stored.IsHole;
            }
            if ((self.Flags & CellFlags.Shifted) != 0)
            {
                stored = ShiftedElements.Read(Unchecked.As<JsArray>(self), index);
                flags = PropertyFlags.Default;
                return !stored.IsHole;
            }
            SparseElement element = default(SparseElement);
            bool found = self.Shape.Sparse != null && self.Shape.Sparse.Items.TryGetValue(index, out element);
            stored = element.Stored;
            flags = element.Flags;
            return found;
        }

        /// <summary>Whether assigning an absent element simply adds it: nothing inherited or frozen can interfere.</summary>
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        internal static bool CanAddElements(this JsObject self) =>
            (self.Flags & (CellFlags.SlowElements | CellFlags.Shifted)) == 0
            && !self.Realm.HasIndexedPrototype
            && self.Shape.Sparse == null;

        internal static void StoreElement(this JsObject self, uint index, JsValue stored, PropertyFlags flags)
        {
            ShiftedElements.Settle(self);
            if ((self.Flags & CellFlags.Watched) != 0)
            {
                self.Realm.HasIndexedPrototype = true;
            }
            if (self.Shape.Sparse == null && flags == PropertyFlags.Default && StaysDense(self, index))
            {
                self.ExtendDense((int)index + 1);
                self.Elements[index] = stored;
                return;
            }
            SparseElements sparse = self.MakeSparse();
            sparse.Items[index] = new SparseElement { Stored = stored, Flags = flags };
            sparse.Limit = Math.Max(sparse.Limit, index + 1);
            sparse.HasAttributes |= flags != PropertyFlags.Default;
            if (!sparse.HasAttributes && sparse.Limit <= MaxDense && sparse.Limit / 4 < sparse.Items.Count)
            {
                MakeDense(self, sparse);
            }
        }

        internal static void RemoveElement(this JsObject self, uint index)
        {
            ShiftedElements.Settle(self);
            if (index < (uint)self.DenseCount)
            {
                self.Elements[index] = JsValue.Hole;
            }
            else
            {
                self.Shape.Sparse.Items.Remove(index);
            }
        }

        /// <summary>Makes room for <paramref name="count"/> dense elements without using them.</summary>
        internal static void ReserveDense(this JsObject self, int count)
        {
            int capacity = self.Elements?.Length ?? 0;
            if (count > capacity)
            {
                var grown = new JsValue[Math.Max(count, capacity + (capacity < 64 ? capacity : capacity >> 1) + 4)];
                if (self.DenseCount > 0)
                {
                    Array.Copy(self.Elements, grown, self.DenseCount);
                }
                self.Elements = grown;
            }
        }

        /// <summary>Raises the dense count to at least <paramref name="count"/>, with holes.</summary>
        internal static void ExtendDense(this JsObject self, int count)
        {
            if (count > self.DenseCount)
            {
                self.ReserveDense(count);
                JsValue[] elements = self.Elements;
                for (int i = self.DenseCount; i < count; i++)
                {
                    elements[i].Cell = Oddball.Hole;
                }
                self.DenseCount = count;
            }
        }

        /// <summary>Deletes elements from the last down to <paramref name="length"/>, and returns how far it got.</summary>
        internal static uint TruncateElements(this JsObject self, uint length)
        {
            if (length < self.DenseCount)
            {
                Array.Clear(self.Elements, (int)length, self.DenseCount - (int)length);
                self.DenseCount = (int)length;
                if (self.Elements.Length / 4 > Math.Max(length, 256))
                {
                    // Most of a large store would lie unused.
                    Array.Resize(ref self.Elements, 2 * (int)length);
                }
            }
            return self.Shape.Sparse?.Truncate(length) ?? length;
        }

        internal static void CollectIndices(this JsObject self, List<PropertyKey> keys)
        {
            ShiftedElements.Settle(self);
            for (int i = 0; i < self.DenseCount; i++)
            {
                if (!self.Elements[i].IsHole)
                {
                    keys.Add(new PropertyKey(null, (uint)i));
                }
            }
            if (self.Shape.Sparse != null)
            {
                foreach (uint index in self.Shape.Sparse.SortedIndices())
                {
                    keys.Add(new PropertyKey(null, index));
                }
            }
        }

        private static bool StaysDense(JsObject self, uint index)
        {
            if (index >= MaxDense || index <= self.DenseCount || index < self.Elements?.Length)
            {
                return index < MaxDense;
            }
            // Holes earn no room, or a table keyed by powers of two would double with each key. Counting costs no more
            // than the copy that follows either answer.
            long reach = self.Kind == CellKind.Array ? 1056 : 32;
            for (int i = 0; i < self.DenseCount && reach < index; i++)
            {
                reach += self.Elements[i].IsHole ? 0 : 8;
            }
            return index <= reach;
        }

        private static SparseElements MakeSparse(this JsObject self)
        {
            if (self.Shape.Sparse == null)
            {
                var sparse = new SparseElements { Limit = (uint)self.DenseCount };
                for (int i = 0; i < self.DenseCount; i++)
                {
                    if (!self.Elements[i].IsHole)
                    {
                        sparse.Items[(uint)i] = new SparseElement { Stored = self.Elements[i], Flags = PropertyFlags.Default };
                    }
                }
                self.OwnShape().Sparse = sparse;
                self.Elements = null;
                self.DenseCount = 0;
            }
            return self.Shape.Sparse;
        }

        private static void MakeDense(JsObject self, SparseElements sparse)
        {
            self.Shape.Sparse = null;
            self.ExtendDense((int)sparse.Limit);
            foreach (KeyValuePair<uint, SparseElement> item in sparse.Items)
            {
                self.Elements[item.Key] = item.Value.Stored;
            }
        }
    }

    internal struct SparseElement
    {
        internal JsValue Stored;
        internal PropertyFlags Flags;
    }

    internal sealed class SparseElements
    {
        internal readonly Dictionary<uint, SparseElement> Items = new Dictionary<uint, SparseElement>();

        /// <summary>No index is as high as this.</summary>
        internal uint Limit;

        /// <summary>Whether any element has had other than default attributes.</summary>
        internal bool HasAttributes;

        internal uint[] SortedIndices()
        {
            var indices = new uint[Items.Count];
            Items.Keys.CopyTo(indices, 0);
            Array.Sort(indices);
            return indices;
        }

        internal uint Truncate(uint length)
        {
            // Visit whichever is fewer: the indices of the range, or those that exist.
            uint[] indices = Limit - (long)length > Items.Count ? SortedIndices() : null;
            for (long i = indices?.Length ?? (long)Limit; i-- > 0;)
            {
                uint index = indices?[i] ?? (uint)i;
                if (index < length)
                {
                    break;
                }
                if (Items.TryGetValue(index, out SparseElement element) && (element.Flags & PropertyFlags.Configurable) == 0)
                {
                    return Limit = index + 1;
                }
                Items.Remove(index);
            }
            Limit = Math.Min(Limit, length);
            return length;
        }
    }
}
