using System;
using System.Runtime.CompilerServices;
using Jscil.Runtime.CompilerServices;

namespace Jscil.Runtime.Builtins
{
    /// <summary>
    /// The steps that the array algorithms take on one element. A dense element is an own, writable data property of
    /// whatever object has it, so using it directly is unobservable. Every other case checks the stack, which lets a
    /// host interrupt a loop over a huge length.
    /// </summary>
    internal static class ArrayLikes
    {
        private const MethodImplOptions Inline = MethodImplOptions.AggressiveInlining;

        /// <summary>Below this many elements, a loop is quicker than a call of <see cref="Array"/>.</summary>
        private const int ShortCopy = 8;

        /// <summary>The array, if the value is one that <see cref="JsArray.IsSimple"/>; or null.</summary>
        [MethodImpl(Inline)]
        internal static JsArray AsSimple(JsValue value)
        {
            JsArray array = value.AsArray;
            if (array == null)
            {
                return null;
            }
            ShiftedElements.Settle(array);
            return array.IsSimple ? array : null;
        }

        /// <summary>The same, if it still has the length that was read before user code could run.</summary>
        internal static JsArray AsSimple(JsObject target, long length)
        {
            JsArray array = AsSimple(target);
            return array != null && array.Length == length ? array : null;
        }

        /// <summary>HasProperty and then Get. It gives the hole if there is no such element.</summary>
        [MethodImpl(Inline)]
        internal static JsValue Find(JsObject source, long index)
        {
            if (index < source.DenseCount)
            {
                JsValue element = source.Elements[(int)index];
                if (!element.IsHole)
                {
                    return element;
                }
            }
            return FindMissed(source, index);
        }

        /// <summary>Get.</summary>
        [MethodImpl(Inline)]
        internal static JsValue Read(JsObject source, long index)
        {
            if (index < source.DenseCount)
            {
                JsValue element = source.Elements[(int)index];
                if (!element.IsHole)
                {
                    return element;
                }
            }
            return ReadMissed(source, index);
        }

        /// <summary>Set, or DeletePropertyOrThrow if the value is the hole.</summary>
        internal static void Write(JsObject target, long index, JsValue value)
        {
            target.Realm.CheckStack();
            if (value.IsHole)
            {
                target.DeletePropertyOrThrow(index);
            }
            else
            {
                Elements.SetAt(target, index, value, SetMode.Strict);
            }
        }

        /// <summary>CreateDataPropertyOrThrow.</summary>
        [MethodImpl(Inline)]
        internal static void Define(JsObject target, long index, JsValue value)
        {
            if (index < target.DenseCount && (target.Flags & CellFlags.SlowElements) == 0)
            {
                JsValue.Store(ref target.Elements[(int)index], value.Cell, value.Number);
            }
            else
            {
                Elements.SetAtMissed(target, index, value, SetMode.Define);
            }
        }

        internal static void SetLength(JsObject target, long length)
        {
            if (AsSimple(target, length) == null)
            {
                target.SetOrThrow(Names.Length, length);
            }
        }

        /// <summary>Moves elements and absences within an object, in the order that keeps an overlap intact.</summary>
        internal static void Move(JsObject target, long from, long to, long count, bool backwards)
        {
            for (long i = 0; i < count; i++)
            {
                long offset = backwards ? count - 1 - i : i;
                Write(target, to + offset, Find(target, from + offset));
            }
        }

        /// <summary>Copies between element stores, which may overlap, and may be null if there is nothing to copy.</summary>
        internal static void Copy(JsValue[] source, int from, JsValue[] target, int to, int count)
        {
            if (count >= ShortCopy || (source == target && from < to && count > 0))
            {
                Array.Copy(source, from, target, to, count);
                return;
            }
            for (int i = 0; i < count; i++)
            {
                JsValue.Store(ref target[to + i], source[from + i].Cell, source[from + i].Number);
            }
        }

        /// <summary>A new array of a range of a simple one, holes included.</summary>
        internal static JsArray CopyOf(JsArray source, int start, int count)
        {
            JsValue[] copy = count == 0 ? null : new JsValue[count];
            Copy(source.Elements, start, copy, 0, count);
            return new JsArray(source.Realm, copy, count);
        }

        /// <summary>Throws if an array-like cannot be this long.</summary>
        internal static long CheckSafeLength(long length) =>
            length <= (long)Conversions.MaxSafeInteger ? length : throw Errors.Type("Invalid array length");

        [MethodImpl(MethodImplOptions.NoInlining)]
        private static JsValue FindMissed(JsObject source, long index)
        {
            source.Realm.CheckStack();
            return !HasOnlyDense(source, index) && source.HasProperty(index) ? Elements.GetAtMissed(source, index) : JsValue.Hole;
        }

        [MethodImpl(MethodImplOptions.NoInlining)]
        private static JsValue ReadMissed(JsObject source, long index)
        {
            source.Realm.CheckStack();
            return HasOnlyDense(source, index) ? JsValue.Undefined : Elements.GetAtMissed(source, index);
        }

        /// <summary>Whether an index could be nothing but a dense element of the object itself.</summary>
        private static bool HasOnlyDense(JsObject source, long index) => index <= PropertyKey.MaxIndex && source.CanAddElements();
    }
}
