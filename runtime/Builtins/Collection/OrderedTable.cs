using System;
using System.Collections.Generic;
using System.Runtime.CompilerServices;

namespace Jscil.Runtime.Builtins
{
    /// <summary>
    /// The hash table of a map or a set, with keys compared by SameValueZero. Entries lie in an array in the order in
    /// which they were added. Removing one leaves a gap, and gaps are closed when the array is rebuilt.
    /// </summary>
    internal sealed class OrderedTable
    {
        /// <summary>The most entries that a table may have, as in Node.</summary>
        private const int MaxCount = 1 << 24;
        private const int MinCapacity = 4;

        /// <summary>Shared by all empty tables, and never written.</summary>
        private static readonly Entry[] NoEntries = new Entry[0];
        private static readonly int[] NoBuckets = new int[1];

        internal int Count;

        private readonly bool hasValues;
        private Entry[] entries = NoEntries;

        /// <summary>The value of each entry of a map.</summary>
        private JsValue[] values;

        /// <summary>One more than the index of the first entry of each hash chain.</summary>
        private int[] buckets = NoBuckets;

        /// <summary>The entries before this are gaps, which keeps a table that is used as a queue linear.</summary>
        private int first;
        private int used;

        /// <summary>What the indices of cursors refer to, or null if there has never been one.</summary>
        private Numbering numbering;

        internal OrderedTable(bool hasValues)
        {
            this.hasValues = hasValues;
        }

        /// <summary>CanonicalizeKeyedCollectionKey.</summary>
        internal static JsValue Canonical(JsValue key) => key.IsNumber && key.Number == 0 ? default(JsValue) : key;

        internal JsValue KeyAt(int index) => entries[index].Key;

        /// <summary>The value of an entry, which in a set is its key.</summary>
        internal JsValue ValueAt(int index) => hasValues ? values[index] : entries[index].Key;

        /// <summary>The index of a key, or -1.</summary>
        internal int Find(JsValue key) => Find(key, HashOf(key));

        /// <summary>Adds a key at the end unless it is there already, and returns its index.</summary>
        internal int Add(JsValue key)
        {
            int hash = HashOf(key), index = Find(key, hash);
            if (index >= 0)
            {
                return index;
            }
            if (used == entries.Length)
            {
                Grow();
            }
            index = used++;
            Count++;
            key = Canonical(key);
            ref Entry entry = ref entries[index];
            JsValue.Store(ref entry.Key, key.Cell, key.Number);
            entry.Hash = hash;
            Link(index);
            return index;
        }

        internal void Set(JsValue key, JsValue value)
        {
            int index = Add(key);
            JsValue.Store(ref values[index], value.Cell, value.Number);
        }

        internal bool Remove(JsValue key)
        {
            int hash = HashOf(key), index = Find(key, hash);
            if (index < 0)
            {
                return false;
            }
            Unlink(index);
            entries[index].Key.Cell = Oddball.Hole;
            if (hasValues)
            {
                values[index].Cell = null;
            }
            while (first < used && entries[first].Key.IsHole)
            {
                first++;
            }
            if (--Count < entries.Length / 8 && entries.Length > 8 * MinCapacity)
            {
                Rebuild(entries.Length / 4);
            }
            return true;
        }

        internal void Clear()
        {
            if (numbering != null)
            {
                numbering.Next = new Numbering();
                numbering = numbering.Next;
            }
            entries = NoEntries;
            values = null;
            buckets = NoBuckets;
            Count = first = used = 0;
        }

        internal OrderedTable Copy() =>
            new OrderedTable(hasValues)
            {
                Count = Count,
                entries = (Entry[])entries.Clone(),
                values = (JsValue[])values?.Clone(),
                buckets = (int[])buckets.Clone(),
                first = first,
                used = used,
            };

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        private static int HashOf(JsValue key)
        {
            JsCell cell = key.Cell;
            if (cell != null)
            {
                // A cell's own hash is that of its content if it is a BigInt, and of its identity if it is an object.
                return cell.Kind == CellKind.String ? Unchecked.As<JsString>(cell).Hash : cell.GetHashCode();
            }
            int whole = (int)key.Number;
            if (whole != key.Number)
            {
                return HashOfFraction(key.Number);
            }
            // Runs of 64 integers get neighbouring buckets, which suits the processor's cache, and runs are scattered.
            uint run = (uint)(whole >> 6) * 0x9E3779B1;
            return whole + (int)(run ^ (run >> 15));
        }

        private static int HashOfFraction(double number)
        {
            ulong bits = double.IsNaN(number) ? 0 : (ulong)BitConverter.DoubleToInt64Bits(number);
            return (int)((bits ^ (bits >> 32)) * 0x9E3779B97F4A7C15 >> 32);
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        private int Find(JsValue key, int hash)
        {
            Entry[] all = entries;
            int index = buckets[hash & (buckets.Length - 1)] - 1;
            while ((uint)index < (uint)all.Length)
            {
                ref Entry entry = ref all[index];
                if (entry.Hash == hash)
                {
                    bool identical = entry.Key.Cell == key.Cell && (key.Cell != null || entry.Key.Number == key.Number);
                    if (identical || Equality.SameValueZero(entry.Key, key))
                    {
                        break;
                    }
                }
                index = entry.Next;
            }
            return index;
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        private void Link(int index)
        {
            ref int bucket = ref buckets[entries[index].Hash & (buckets.Length - 1)];
            entries[index].Next = bucket - 1;
            bucket = index + 1;
        }

        private void Unlink(int index)
        {
            ref int bucket = ref buckets[entries[index].Hash & (buckets.Length - 1)];
            int before = bucket - 1;
            if (before == index)
            {
                bucket = entries[index].Next + 1;
                return;
            }
            while (entries[before].Next != index)
            {
                before = entries[before].Next;
            }
            entries[before].Next = entries[index].Next;
        }

        private void Grow()
        {
            if (Count >= MaxCount)
            {
                throw Errors.Range((hasValues ? "Map" : "Set") + " maximum size exceeded");
            }
            Rebuild(used == 0 ? MinCapacity : Count > used / 2 ? 2 * used : used);
        }

        /// <summary>Closes the gaps, in place if the capacity stays the same.</summary>
        private void Rebuild(int capacity)
        {
            Entry[] oldEntries = entries;
            JsValue[] oldValues = values;
            if (capacity == entries.Length)
            {
                Array.Clear(buckets, 0, capacity);
            }
            else
            {
                entries = new Entry[capacity];
                values = hasValues ? new JsValue[capacity] : null;
                buckets = new int[capacity];
            }
            if (numbering != null && Count < used)
            {
                Renumber(oldEntries);
            }
            for (int from = first, to = 0; from < used; from++)
            {
                if (!oldEntries[from].Key.IsHole)
                {
                    JsValue.Store(ref entries[to].Key, oldEntries[from].Key.Cell, oldEntries[from].Key.Number);
                    entries[to].Hash = oldEntries[from].Hash;
                    if (hasValues)
                    {
                        JsValue.Store(ref values[to], oldValues[from].Cell, oldValues[from].Number);
                    }
                    Link(to++);
                }
            }
            if (entries == oldEntries)
            {
                Array.Clear(entries, Count, used - Count);
                Array.Clear(values ?? JsValue.None, hasValues ? Count : 0, hasValues ? used - Count : 0);
            }
            first = 0;
            used = Count;
        }

        private void Renumber(Entry[] old)
        {
            var gaps = new List<int>(used - Count - first);
            for (int i = first; i < used; i++)
            {
                if (old[i].Key.IsHole)
                {
                    gaps.Add(i);
                }
            }
            numbering.LeadingGaps = first;
            numbering.Gaps = gaps;
            numbering = numbering.Next = new Numbering();
        }

        /// <summary>A place in a table. It visits entries that are added later, and survives any other change.</summary>
        internal struct Cursor
        {
            private Numbering numbering;
            private int next;

            /// <summary>The index of the next entry, which holds until the table changes; or -1.</summary>
            internal int Advance(OrderedTable table)
            {
                if (numbering == null || numbering.Next != null)
                {
                    CatchUp(table);
                }
                for (int index = Math.Max(next, table.first); index < table.used; index++)
                {
                    if (!table.entries[index].Key.IsHole)
                    {
                        next = index + 1;
                        return index;
                    }
                }
                return -1;
            }

            private void CatchUp(OrderedTable table)
            {
                for (; numbering?.Next != null; numbering = numbering.Next)
                {
                    next = numbering.Translate(next);
                }
                numbering = table.numbering ?? (table.numbering = new Numbering());
            }
        }

        private struct Entry
        {
            /// <summary>The hole for a gap.</summary>
            internal JsValue Key;
            internal int Hash;
            internal int Next;
        }

        /// <summary>A period in which entries keep their indices. Once it ends, it says where they went.</summary>
        private sealed class Numbering
        {
            internal Numbering Next;
            internal int LeadingGaps;

            /// <summary>The indices of the other gaps that were closed, or null if the table was cleared.</summary>
            internal List<int> Gaps;

            internal int Translate(int index)
            {
                if (Gaps == null || index <= LeadingGaps)
                {
                    return 0;
                }
                int found = Gaps.BinarySearch(index);
                return index - LeadingGaps - (found < 0 ? ~found : found);
            }
        }
    }
}
