using System;
using System.Runtime.CompilerServices;

namespace Jscil.Runtime
{
    /// <summary>Lets a long array serve as a queue, whose elements stay where they are when the first is removed.</summary>
    /// <remarks>
    /// Such an array is <see cref="CellFlags.Shifted"/> and has a dense count of zero, so other accesses miss their fast
    /// paths at no cost to other arrays. This record lies in the first vacated slot. Anything but <c>shift</c>,
    /// <c>push</c> and a few reads moves the elements back, which is the work that <c>shift</c> put off.
    /// </remarks>
    internal sealed class ShiftedElements : JsRecord
    {
        /// <summary>The elements of a shorter array are moved at once.</summary>
        private const int MinLength = 64;

        /// <summary>About how many elements can be moved in the time of one read that misses.</summary>
        private const int ReadCost = 32;

        private int start;
        private uint readsSinceShift;

        /// <summary>Whether an array is shifted, and would otherwise be <see cref="JsArray.IsSimple"/>.</summary>
        internal static bool IsQueue(JsArray array) =>
            (array.Flags & (CellFlags.Shifted | CellFlags.SlowElements)) == CellFlags.Shifted
            && !array.Realm.HasIndexedPrototype;

        /// <summary>Removes the first element, or hole, of a queue or of a simple array that is not empty.</summary>
        internal static JsValue Shift(JsArray array)
        {
            JsValue[] elements = array.Elements;
            JsValue first = elements[0];
            if (array.DenseCount == 0)
            {
                ShiftedElements queue = Of(array);
                first = elements[queue.start];
                elements[queue.start++].Cell = null;
                queue.readsSinceShift = 0;
            }
            else if (array.DenseCount < MinLength)
            {
                Array.Copy(elements, 1, elements, 0, --array.DenseCount);
                elements[array.DenseCount].Cell = null;
            }
            else
            {
                elements[0].Cell = new ShiftedElements { start = 1 };
                array.Flags |= CellFlags.Shifted;
                array.DenseCount = 0;
            }
            if (--array.Length == 0)
            {
                Settle(array);
            }
            return first;
        }

        /// <summary>Appends to a queue, which may leave it a simple array.</summary>
        internal static void Push(JsArray array, JsValue value)
        {
            int end = Of(array).start + (int)array.Length;
            if (end < array.Elements.Length)
            {
                JsValue.Store(ref array.Elements[end], value.Cell, value.Number);
                array.Length++;
                return;
            }
            // The spare room pays for the next move.
            MoveBack(array);
            array.ReserveDense(Math.Min(array.DenseCount + array.DenseCount / 4, ElementStorage.MaxDense));
            array.Add(value);
        }

        /// <summary>An element of a shifted array, or the hole.</summary>
        internal static JsValue Read(JsArray array, uint index)
        {
            ShiftedElements queue = Of(array);
            JsValue element = index < array.Length ? array.Elements[queue.start + index] : JsValue.Hole;
            if (++queue.readsSinceShift > array.Length / ReadCost)
            {
                MoveBack(array);
            }
            return element;
        }

        /// <summary>Makes the elements of an object dense again, if it is a shifted array.</summary>
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        internal static void Settle(JsObject target)
        {
            if ((target.Flags & CellFlags.Shifted) != 0)
            {
                MoveBack(Unchecked.As<JsArray>(target));
            }
        }

        private static ShiftedElements Of(JsArray array) => Unchecked.As<ShiftedElements>(array.Elements[0].Cell);

        private static void MoveBack(JsArray array)
        {
            int start = Of(array).start, count = (int)array.Length;
            Array.Copy(array.Elements, start, array.Elements, 0, count);
            Array.Clear(array.Elements, count, start);
            array.Flags &= ~CellFlags.Shifted;
            array.DenseCount = count;
        }
    }
}
