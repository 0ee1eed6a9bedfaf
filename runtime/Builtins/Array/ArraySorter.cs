using System;
using System.Runtime.CompilerServices;

namespace Jscil.Runtime.Builtins
{
    /// <summary>
    /// A stable merge sort that any comparer, however inconsistent, leaves with a permutation. It orders indices, which
    /// move without write barriers. A short list gets the same comparisons as in Node, so even a program whose comparer
    /// is inconsistent sees the same order there.
    /// </summary>
    internal sealed class ArraySorter
    {
        /// <summary>A list shorter than this is sorted by insertion alone.</summary>
        private const int ShortList = 64;

        /// <summary>The same for a part of a longer list.</summary>
        private const int ShortPart = 8;

        private readonly JsValue[] values;
        private readonly JsFunction comparer;
        private readonly int[] order;

        /// <summary>The values as text, if there is no comparer.</summary>
        private readonly string[] texts;
        private int[] spare;

        private ArraySorter(JsValue[] values, int count, JsFunction comparer)
        {
            this.values = values;
            this.comparer = comparer;
            order = new int[count];
            texts = comparer == null && count > 1 ? new string[count] : null;
            for (int i = 0; i < count; i++)
            {
                order[i] = i;
                if (texts != null)
                {
                    texts[i] = Conversions.ToText(values[i]);
                }
            }
        }

        /// <summary>The comparer that an argument gives, or null for the default order.</summary>
        internal static JsFunction RequireComparer(JsValue comparison) =>
            comparison.IsUndefined || comparison.IsCallable
                ? comparison.AsFunction
                : throw Errors.Type("The comparison function must be either a function or undefined");

        /// <summary>SortIndexedProperties (ECMA-262 §23.1.3.30.1) with CompareArrayElements.</summary>
        internal static JsValue[] SortIndexedProperties(JsObject source, long length, JsFunction comparer, bool skipHoles)
        {
            var defined = new JsArray(source.Realm, new JsValue[Math.Min(length, source.DenseCount)], 0);
            long count = 0;
            for (long i = 0; i < length; i++)
            {
                JsValue element = skipHoles ? ArrayLikes.Find(source, i) : ArrayLikes.Read(source, i);
                if (!element.IsHole && ++count > 2 * ElementStorage.MaxDense)
                {
                    throw Errors.Range("Invalid array length");
                }
                if (!element.IsHole && !element.IsUndefined)
                {
                    defined.Add(element);
                }
            }
            int[] order = new ArraySorter(defined.Elements, defined.DenseCount, comparer).Sort();
            var sorted = new JsValue[count];
            for (int i = 0; i < sorted.Length; i++)
            {
                JsValue element = i < order.Length ? defined.Elements[order[i]] : JsValue.Undefined;
                JsValue.Store(ref sorted[i], element.Cell, element.Number);
            }
            return sorted;
        }

        private int[] Sort()
        {
            int sorted = order.Length < 2 ? order.Length : SortFirstRun();
            if (order.Length < ShortList)
            {
                Insert(0, sorted, order.Length);
            }
            else if (sorted < order.Length)
            {
                spare = new int[order.Length / 2];
                SortPart(0, sorted, order.Length);
            }
            return order;
        }

        /// <summary>Measures the ascending or strictly descending run at the start, and leaves it ascending.</summary>
        private int SortFirstRun()
        {
            bool descends = Precedes(1, 0);
            int end = 2;
            while (end < order.Length && Precedes(end, end - 1) == descends)
            {
                end++;
            }
            for (int i = 0; descends && i < end; i++)
            {
                order[i] = end - 1 - i;
            }
            return end;
        }

        /// <summary>Sorts a range, which is already in order up to <paramref name="sorted"/>.</summary>
        private void SortPart(int start, int sorted, int end)
        {
            if (end - start <= ShortPart || sorted >= end)
            {
                // Skipping what is in order already makes a nearly sorted list cost about one comparison for each element.
                int next = Math.Max(sorted, start + 1);
                while (next < end && !Precedes(order[next], order[next - 1]))
                {
                    next++;
                }
                Insert(start, next, end);
                return;
            }
            int middle = start + (end - start) / 2;
            SortPart(start, sorted, middle);
            SortPart(middle, sorted, end);
            if (Precedes(order[middle], order[middle - 1]))
            {
                Merge(start, middle, end);
            }
        }

        private void Insert(int start, int sorted, int end)
        {
            int[] list = order;
            for (int next = sorted; next < end; next++)
            {
                int item = list[next], low = start, high = next;
                while (low < high)
                {
                    int middle = low + ((high - low) >> 1);
                    if (Precedes(item, list[middle]))
                    {
                        high = middle;
                    }
                    else
                    {
                        low = middle + 1;
                    }
                }
                for (int i = next; i > low; i--)
                {
                    list[i] = list[i - 1];
                }
                list[low] = item;
            }
        }

        private void Merge(int start, int middle, int end)
        {
            int[] list = order, left = spare;
            int leftCount = middle - start, taken = 0, right = middle, next = start;
            Array.Copy(list, start, left, 0, leftCount);
            while (taken < leftCount)
            {
                list[next++] = right < end && Precedes(list[right], left[taken]) ? list[right++] : left[taken++];
            }
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        private bool Precedes(int first, int second) =>
            texts != null
                ? string.CompareOrdinal(texts[first], texts[second]) < 0
                : Conversions.ToNumber(comparer.Call(JsValue.Undefined, values[first], values[second])) < 0;
    }
}
