using System;
using System.Runtime.CompilerServices;

namespace Jscil.Runtime
{
    /// <summary>The names and attributes of an object's properties, in order. An entry's index is its slot.</summary>
    internal sealed class PropertyTable
    {
        internal Entry[] Entries;
        internal int Count;
        internal int Removed;

        /// <summary>One more than the index of the first entry of each hash chain.</summary>
        private int[] buckets;

        internal PropertyTable(int capacity)
        {
            int size = 4;
            while (size < capacity)
            {
                size *= 2;
            }
            Entries = new Entry[size];
            buckets = new int[size * 2];
        }

        /// <summary>The index of a name, or -1.</summary>
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        internal int Find(JsName name)
        {
            int hash = name.Hash;
            Entry[] entries = Entries;
            int index = buckets[hash & (buckets.Length - 1)] - 1;
            while ((uint)index < (uint)entries.Length)
            {
                if (entries[index].Hash == hash && entries[index].Name.Is(name))
                {
                    break;
                }
                index = entries[index].Next;
            }
            return index;
        }

        internal void Add(JsName name, PropertyFlags flags)
        {
            if (Count == Entries.Length)
            {
                var grown = new Entry[Count * 2];
                Array.Copy(Entries, grown, Count);
                Entries = grown;
                buckets = new int[Count * 4];
                for (int i = 0; i < Count; i++)
                {
                    Link(i);
                }
            }
            Entries[Count] = new Entry { Name = name, Hash = name.Hash, Flags = flags };
            Link(Count++);
        }

        /// <summary>Leaves a gap, so that later entries keep their slots.</summary>
        internal void Remove(int index)
        {
            ref int bucket = ref buckets[Entries[index].Hash & (buckets.Length - 1)];
            if (bucket == index + 1)
            {
                bucket = Entries[index].Next + 1;
            }
            // No name hashes to zero, so a gap that is still in a chain matches nothing.
            Entries[index].Name = null;
            Entries[index].Hash = 0;
            Removed++;
        }

        /// <summary>A new table of the live entries among the first <paramref name="count"/>.</summary>
        internal PropertyTable Copy(int count)
        {
            var copy = new PropertyTable(count - Removed + 1);
            for (int i = 0; i < count; i++)
            {
                if (Entries[i].Name != null)
                {
                    copy.Add(Entries[i].Name, Entries[i].Flags);
                }
            }
            return copy;
        }

        private void Link(int index)
        {
            if (Entries[index].Name != null)
            {
                ref int bucket = ref buckets[Entries[index].Hash & (buckets.Length - 1)];
                Entries[index].Next = bucket - 1;
                bucket = index + 1;
            }
        }

        internal struct Entry
        {
            /// <summary>Null for a removed property.</summary>
            internal JsName Name;
            internal int Hash;
            internal int Next;
            internal PropertyFlags Flags;
        }
    }
}
