using System;

namespace Jscil.Runtime.Builtins
{
    /// <summary>The methods that change an array in place.</summary>
    internal sealed class ArrayMutators
    {
        private readonly ArraySpecies species;

        internal ArrayMutators(ArraySpecies species)
        {
            this.species = species;
        }

        internal void AddTo(JsObject prototype)
        {
            prototype.DefineMethod("copyWithin", 2, CopyWithin);
            prototype.DefineMethod("fill", 1, Fill);
            prototype.DefineMethod("pop", 0, Pop);
            prototype.DefineMethod("push", 1, new ArrayPush());
            prototype.DefineMethod("reverse", 0, Reverse);
            prototype.DefineMethod("shift", 0, Shift);
            prototype.DefineMethod("sort", 1, Sort);
            prototype.DefineMethod("splice", 2, Splice);
            prototype.DefineMethod("unshift", 1, Unshift);
        }

        /// <summary>How many elements <c>splice</c> or <c>toSpliced</c> leaves out, of those that there are.</summary>
        internal static long SkipCount(JsValue[] arguments, long available) =>
            arguments.Length == 0 ? 0
            : arguments.Length == 1 ? available
            : (long)Math.Max(0, Math.Min(Conversions.ToInteger(arguments[1]), available));

        private JsValue CopyWithin(JsValue self, JsValue position, JsValue start, JsValue end)
        {
            JsObject target = Conversions.ToObject(self);
            long length = target.LengthOfArrayLike();
            long to = Conversions.ToRelativeIndex(position, length, 0);
            long from = Conversions.ToRelativeIndex(start, length, 0);
            long count = Math.Max(0, Math.Min(Conversions.ToRelativeIndex(end, length, length) - from, length - to));
            if (ArrayLikes.AsSimple(target, length) != null)
            {
                ArrayLikes.Copy(target.Elements, (int)from, target.Elements, (int)to, (int)count);
            }
            else
            {
                ArrayLikes.Move(target, from, to, count, backwards: from < to && to < from + count);
            }
            return target;
        }

        private JsValue Fill(JsValue self, JsValue value, JsValue start, JsValue end)
        {
            JsObject target = Conversions.ToObject(self);
            long length = target.LengthOfArrayLike();
            long from = Conversions.ToRelativeIndex(start, length, 0);
            long to = Conversions.ToRelativeIndex(end, length, length);
            JsValue[] elements = ArrayLikes.AsSimple(target, length)?.Elements;
            for (long i = from; i < to; i++)
            {
                if (elements != null)
                {
                    JsValue.Store(ref elements[i], value.Cell, value.Number);
                }
                else
                {
                    ArrayLikes.Write(target, i, value);
                }
            }
            return target;
        }

        private JsValue Pop(JsValue self)
        {
            JsArray array = ArrayLikes.AsSimple(self);
            if (array == null || array.DenseCount == 0)
            {
                return PopAny(Conversions.ToObject(self));
            }
            ref JsValue slot = ref array.Elements[--array.DenseCount];
            JsValue last = slot;
            slot.Cell = null;
            array.Length--;
            return last.IsHole ? JsValue.Undefined : last;
        }

        private static JsValue PopAny(JsObject target)
        {
            long length = target.LengthOfArrayLike();
            JsValue last = JsValue.Undefined;
            if (length > 0)
            {
                last = ArrayLikes.Read(target, --length);
                target.DeletePropertyOrThrow(length);
            }
            ArrayLikes.SetLength(target, length);
            return last;
        }

        private JsValue Reverse(JsValue self)
        {
            JsObject target = Conversions.ToObject(self);
            long length = target.LengthOfArrayLike();
            JsValue[] elements = ArrayLikes.AsSimple(target)?.Elements;
            for (long low = 0, high = length - 1; low < high; low++, high--)
            {
                if (elements != null)
                {
                    JsValue moved = elements[low];
                    JsValue.Store(ref elements[low], elements[high].Cell, elements[high].Number);
                    JsValue.Store(ref elements[high], moved.Cell, moved.Number);
                    continue;
                }
                JsValue lower = ArrayLikes.Find(target, low), upper = ArrayLikes.Find(target, high);
                if (!lower.IsHole || !upper.IsHole)
                {
                    ArrayLikes.Write(target, low, upper);
                    ArrayLikes.Write(target, high, lower);
                }
            }
            return target;
        }

        private JsValue Shift(JsValue self)
        {
            JsArray array = self.AsArray;
            if (array == null || array.Length == 0 || !(array.IsSimple || ShiftedElements.IsQueue(array)))
            {
                return ShiftAny(Conversions.ToObject(self));
            }
            JsValue first = ShiftedElements.Shift(array);
            return first.IsHole ? JsValue.Undefined : first;
        }

        private static JsValue ShiftAny(JsObject target)
        {
            long length = target.LengthOfArrayLike();
            if (length == 0)
            {
                ArrayLikes.SetLength(target, 0);
                return JsValue.Undefined;
            }
            JsValue first = ArrayLikes.Read(target, 0);
            Replace(target, length, 0, 1, JsValue.None, 0);
            return first;
        }

        private JsValue Unshift(JsValue self, JsValue[] items)
        {
            JsObject target = Conversions.ToObject(self);
            long length = target.LengthOfArrayLike();
            long grown = ArrayLikes.CheckSafeLength(length + items.Length);
            Replace(target, length, 0, 0, items, 0);
            return grown;
        }

        private JsValue Splice(JsValue self, JsValue[] arguments)
        {
            JsObject target = Conversions.ToObject(self);
            long length = target.LengthOfArrayLike();
            long start = Conversions.ToRelativeIndex(arguments.At(0), length, 0);
            long skipped = SkipCount(arguments, length - start);
            int firstItem = Math.Min(arguments.Length, 2);
            ArrayLikes.CheckSafeLength(length - skipped + arguments.Length - firstItem);
            JsObject removed = ArrayCopies.Extract(species, target, length, start, skipped);
            Replace(target, length, start, skipped, arguments, firstItem);
            return removed;
        }

        /// <summary>Puts the items from <paramref name="firstItem"/> on in place of a range, and sets the length.</summary>
        private static void Replace(JsObject target, long length, long start, long skipped, JsValue[] items, int firstItem)
        {
            int added = items.Length - firstItem;
            long tail = length - start - skipped, newLength = length - skipped + added;
            JsArray array = ArrayLikes.AsSimple(target, length);
            if (array != null && newLength <= ElementStorage.MaxDense)
            {
                array.ReserveDense((int)newLength);
                JsValue[] elements = array.Elements;
                if (added != skipped)
                {
                    ArrayLikes.Copy(elements, (int)(start + skipped), elements, (int)start + added, (int)tail);
                }
                ArrayLikes.Copy(items, firstItem, elements, (int)start, added);
                for (long i = newLength; i < length; i++)
                {
                    elements[i].Cell = null;
                }
                array.DenseCount = (int)newLength;
                array.Length = (uint)newLength;
                return;
            }
            if (added != skipped)
            {
                ArrayLikes.Move(target, start + skipped, start + added, tail, backwards: added > skipped);
            }
            for (long i = length - 1; i >= newLength; i--)
            {
                ArrayLikes.Write(target, i, JsValue.Hole);
            }
            for (int i = 0; i < added; i++)
            {
                ArrayLikes.Write(target, start + i, items[firstItem + i]);
            }
            ArrayLikes.SetLength(target, newLength);
        }

        private JsValue Sort(JsValue self, JsValue comparison)
        {
            JsFunction comparer = ArraySorter.RequireComparer(comparison);
            JsObject target = Conversions.ToObject(self);
            long length = target.LengthOfArrayLike();
            JsValue[] sorted = ArraySorter.SortIndexedProperties(target, length, comparer, skipHoles: true);
            if (sorted.Length == length && ArrayLikes.AsSimple(target, length) != null)
            {
                ArrayLikes.Copy(sorted, 0, target.Elements, 0, sorted.Length);
                return target;
            }
            for (long i = 0; i < length; i++)
            {
                ArrayLikes.Write(target, i, i < sorted.Length ? sorted[i] : JsValue.Hole);
            }
            return target;
        }
    }
}
