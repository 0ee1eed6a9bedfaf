using System;

namespace Jscil.Runtime.Builtins
{
    /// <summary>The methods that change a typed array in place.</summary>
    internal sealed class TypedArrayMutators
    {
        internal void AddTo(JsObject prototype)
        {
            prototype.DefineMethod("copyWithin", 2, CopyWithin);
            prototype.DefineMethod("fill", 1, Fill);
            prototype.DefineMethod("reverse", 0, Reverse);
            prototype.DefineMethod("set", 1, Set);
            prototype.DefineMethod("sort", 1, Sort);
        }

        internal static void AssignAll(JsTypedArray target, long offset, JsObject source, long count)
        {
            for (long i = 0; i < count; i++)
            {
                target.Assign(offset + i, ArrayLikes.Read(source, i));
            }
        }

        internal static JsTypedArray ReverseElements(JsTypedArray array)
        {
            byte[] bytes = array.Buffer.Bytes;
            int shift = array.Shift, size = 1 << shift;
            if (size == 1)
            {
                Array.Reverse(bytes, array.ByteOffset, array.Length);
                return array;
            }
            for (int low = array.ByteOffset, high = array.OffsetOf(array.Length - 1); low < high; low += size, high -= size)
            {
                long moved = RawBytes.LoadBits(shift, ref bytes[low]);
                RawBytes.StoreBits(shift, ref bytes[low], RawBytes.LoadBits(shift, ref bytes[high]));
                RawBytes.StoreBits(shift, ref bytes[high], moved);
            }
            return array;
        }

        /// <summary>Stores the elements of the source in the target, which is as long, in order.</summary>
        internal static JsTypedArray SortInto(JsTypedArray target, JsTypedArray source, JsFunction comparer)
        {
            if (comparer != null)
            {
                JsValue[] sorted = ArraySorter.SortIndexedProperties(source, source.Length, comparer, skipHoles: false);
                AssignAll(target, 0, new JsArray(target.Realm, sorted), sorted.Length);
                return target;
            }
            target.CopyFrom(source, 0, 0, target == source ? 0 : source.Length);
            NumericSort.Sort(target);
            return target;
        }

        private JsValue CopyWithin(JsValue self, JsValue position, JsValue start, JsValue end)
        {
            JsTypedArray array = JsTypedArray.Validate(self, "copyWithin");
            int length = array.Length;
            int to = (int)Conversions.ToRelativeIndex(position, length, 0);
            int from = (int)Conversions.ToRelativeIndex(start, length, 0);
            int count = Math.Min((int)Conversions.ToRelativeIndex(end, length, length) - from, length - to);
            if (count > 0)
            {
                count = Math.Min(count, JsTypedArray.Validate(self, "copyWithin").Length - Math.Max(from, to));
            }
            if (count > 0)
            {
                array.CopyFrom(array, from, to, count);
            }
            return array;
        }

        private JsValue Fill(JsValue self, JsValue value, JsValue start, JsValue end)
        {
            JsTypedArray array = JsTypedArray.Validate(self, "fill");
            int length = array.Length;
            value = array.Type.Coerce(value);
            int from = (int)Conversions.ToRelativeIndex(start, length, 0);
            int to = (int)Conversions.ToRelativeIndex(end, length, length);
            int count = Math.Min(to, JsTypedArray.Validate(self, "fill").Length) - from;
            if (count > 0)
            {
                array.SetIndexed((uint)from, value);
            }
            // Each copy doubles the part that is filled.
            for (int filled = 1, more; filled < count; filled += more)
            {
                more = Math.Min(filled, count - filled);
                array.CopyFrom(array, from, from + filled, more);
            }
            return array;
        }

        private JsValue Reverse(JsValue self) => ReverseElements(JsTypedArray.Validate(self, "reverse"));

        private JsValue Set(JsValue self, JsValue items, JsValue position)
        {
            const string OutOfBounds = "offset is out of bounds";
            JsTypedArray target = JsTypedArray.Require(self);
            double offset = Conversions.ToInteger(position);
            if (offset < 0)
            {
                throw Errors.Range(OutOfBounds);
            }
            int room = JsTypedArray.Validate(self, "set").Length;
            JsObject source = Conversions.ToObject(items);
            var typed = source as JsTypedArray;
            long count = typed == null ? source.LengthOfArrayLike() : JsTypedArray.Validate(typed, "set").Length;
            if (offset + count > room)
            {
                throw Errors.Range(OutOfBounds);
            }
            if (typed != null)
            {
                target.RequireSameContent(typed.Type);
                target.CopyFrom(typed, 0, (int)offset, (int)count);
            }
            else
            {
                AssignAll(target, (long)offset, source, count);
            }
            return JsValue.Undefined;
        }

        private JsValue Sort(JsValue self, JsValue comparison)
        {
            JsFunction comparer = ArraySorter.RequireComparer(comparison);
            JsTypedArray array = JsTypedArray.Validate(self, "sort");
            return SortInto(array, array, comparer);
        }
    }
}
