using System;
using System.Runtime.CompilerServices;

namespace Jscil.Runtime.Builtins
{
    /// <summary>The methods that only read elements, which are nearly the same for arrays and typed arrays.</summary>
    internal sealed class ArrayQueries
    {
        private readonly bool typed;

        internal ArrayQueries(bool typed)
        {
            this.typed = typed;
        }

        internal void AddTo(JsObject prototype)
        {
            prototype.DefineMethod("at", 1, At);
            prototype.DefineMethod("every", 1, Every);
            prototype.DefineMethod("find", 1, Find);
            prototype.DefineMethod("findIndex", 1, FindIndex);
            prototype.DefineMethod("findLast", 1, FindLast);
            prototype.DefineMethod("findLastIndex", 1, FindLastIndex);
            prototype.DefineMethod("forEach", 1, ForEach);
            prototype.DefineMethod("includes", 1, Includes);
            prototype.DefineMethod("indexOf", 1, IndexOf);
            prototype.DefineMethod("lastIndexOf", 1, LastIndexOf);
            prototype.DefineMethod("reduce", 1, Reduce);
            prototype.DefineMethod("reduceRight", 1, ReduceRight);
            prototype.DefineMethod("some", 1, Some);
        }

        /// <summary>ToObject, for the receiver of a method of arrays.</summary>
        internal static JsObject Receiver(JsValue self, string method) =>
            self.AsObject
            ?? (self.IsNullish
                ? throw Errors.Type("Array.prototype." + method + " called on null or undefined")
                : Conversions.ToObject(self));

        private JsObject Open(JsValue self, string method, out long length)
        {
            if (typed)
            {
                JsTypedArray array = JsTypedArray.Validate(self, method);
                length = array.Length;
                return array;
            }
            JsObject source = Receiver(self, method);
            length = source.LengthOfArrayLike();
            return source;
        }

        /// <summary>An element for a callback, or the hole if it is skipped. A typed array skips none.</summary>
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        private JsValue Visit(JsObject source, long index) =>
            typed ? Unchecked.As<JsTypedArray>(source).Load(index) : ArrayLikes.Find(source, index);

        private JsValue At(JsValue self, JsValue position)
        {
            JsObject source = Open(self, "at", out long length);
            double index = Conversions.ToInteger(position);
            index += index < 0 ? length : 0;
            return index >= 0 && index < length ? ArrayLikes.Read(source, (long)index) : JsValue.Undefined;
        }

        private JsValue ForEach(JsValue self, JsValue callback, JsValue thisArgument)
        {
            JsObject source = Open(self, "forEach", out long length);
            JsFunction visitor = Operations.RequireCallable(callback);
            for (long i = 0; i < length; i++)
            {
                JsValue element = Visit(source, i);
                if (!element.IsHole)
                {
                    visitor.Call(thisArgument, element, i, source);
                }
            }
            return JsValue.Undefined;
        }

        private JsValue Every(JsValue self, JsValue callback, JsValue thisArgument) =>
            !AnyGives(false, self, "every", callback, thisArgument);

        private JsValue Some(JsValue self, JsValue callback, JsValue thisArgument) =>
            AnyGives(true, self, "some", callback, thisArgument);

        private bool AnyGives(bool answer, JsValue self, string method, JsValue callback, JsValue thisArgument)
        {
            JsObject source = Open(self, method, out long length);
            JsFunction test = Operations.RequireCallable(callback);
            for (long i = 0; i < length; i++)
            {
                JsValue element = Visit(source, i);
                if (!element.IsHole && test.Call(thisArgument, element, i, source).IsTruthy == answer)
                {
                    return true;
                }
            }
            return false;
        }

        private JsValue Find(JsValue self, JsValue predicate, JsValue thisArgument) =>
            FindViaPredicate(self, "find", predicate, thisArgument, 1, out long index);

        private JsValue FindLast(JsValue self, JsValue predicate, JsValue thisArgument) =>
            FindViaPredicate(self, "findLast", predicate, thisArgument, -1, out long index);

        private JsValue FindIndex(JsValue self, JsValue predicate, JsValue thisArgument)
        {
            FindViaPredicate(self, "findIndex", predicate, thisArgument, 1, out long index);
            return index;
        }

        private JsValue FindLastIndex(JsValue self, JsValue predicate, JsValue thisArgument)
        {
            FindViaPredicate(self, "findLastIndex", predicate, thisArgument, -1, out long index);
            return index;
        }

        private JsValue FindViaPredicate(
            JsValue self, string method, JsValue predicate, JsValue thisArgument, int step, out long index)
        {
            JsObject source = Open(self, method, out long length);
            JsFunction test = Operations.RequireCallable(predicate);
            for (long i = step > 0 ? 0 : length - 1; (ulong)i < (ulong)length; i += step)
            {
                JsValue element = ArrayLikes.Read(source, i);
                if (test.Call(thisArgument, element, i, source).IsTruthy)
                {
                    index = i;
                    return element;
                }
            }
            index = -1;
            return JsValue.Undefined;
        }

        private JsValue Reduce(JsValue self, JsValue[] arguments) => Fold(self, "reduce", arguments, 1);

        private JsValue ReduceRight(JsValue self, JsValue[] arguments) => Fold(self, "reduceRight", arguments, -1);

        private JsValue Fold(JsValue self, string method, JsValue[] arguments, int step)
        {
            JsObject source = Open(self, method, out long length);
            JsFunction reducer = Operations.RequireCallable(arguments.At(0));
            JsValue total = arguments.Length > 1 ? arguments[1] : JsValue.Hole;
            for (long i = step > 0 ? 0 : length - 1; (ulong)i < (ulong)length; i += step)
            {
                JsValue element = Visit(source, i);
                if (!element.IsHole)
                {
                    total = total.IsHole ? element : reducer.Call(JsValue.Undefined, total, element, i, source);
                }
            }
            return total.IsHole ? throw Errors.Type("Reduce of empty array with no initial value") : total;
        }

        private JsValue Includes(JsValue self, JsValue wanted, JsValue from)
        {
            JsObject source = Open(self, "includes", out long length);
            long start = length == 0 ? 0 : Conversions.ToRelativeIndex(from, length, 0);
            // Only a search for undefined finds a hole, and only one for NaN needs more than strict equality.
            bool isPlain = wanted.IsNumber ? !double.IsNaN(wanted.Number) : !wanted.IsUndefined;
            if (isPlain && ArrayLikes.AsSimple(source, length) != null)
            {
                return Scan(source.Elements, (int)start, (int)length, wanted) >= 0;
            }
            if (isPlain && typed)
            {
                return Search(source, start, length, 1, wanted) >= 0;
            }
            for (long i = start; i < length; i++)
            {
                if (Equality.SameValueZero(ArrayLikes.Read(source, i), wanted))
                {
                    return true;
                }
            }
            return false;
        }

        private JsValue IndexOf(JsValue self, JsValue wanted, JsValue from)
        {
            JsObject source = Open(self, "indexOf", out long length);
            long start = length == 0 ? 0 : Conversions.ToRelativeIndex(from, length, 0);
            return ArrayLikes.AsSimple(source, length) != null
                ? Scan(source.Elements, (int)start, (int)length, wanted)
                : Search(source, start, length, 1, wanted);
        }

        private JsValue LastIndexOf(JsValue self, JsValue[] arguments)
        {
            JsObject source = Open(self, "lastIndexOf", out long length);
            double from = length > 0 && arguments.Length > 1 ? Conversions.ToInteger(arguments[1]) : -1;
            double start = from < 0 ? Math.Max(from + length, -1) : Math.Min(from, length - 1);
            return Search(source, (long)start, length, -1, arguments.At(0));
        }

        private static long Search(JsObject source, long start, long length, int step, JsValue wanted)
        {
            if (source is JsTypedArray array && wanted.IsNumber && !array.Type.IsBigInt())
            {
                // An element that has gone out of bounds is absent.
                int end = (int)Math.Min(length, array.Length);
                return NumericSearch.Find(array, (int)Math.Min(start, step < 0 ? end - 1 : end), end, step, wanted.Number);
            }
            for (long i = start; (ulong)i < (ulong)length; i += step)
            {
                if (Equality.IsStrictlyEqual(wanted, ArrayLikes.Find(source, i)))
                {
                    return i;
                }
            }
            return -1;
        }

        /// <summary>Finds a strictly equal element, with a loop for each way of comparing.</summary>
        private static int Scan(JsValue[] elements, int start, int end, JsValue wanted)
        {
            int i = start;
            if (wanted.IsNumber)
            {
                while (i < end && (elements[i].Number != wanted.Number || elements[i].Cell != null))
                {
                    i++;
                }
            }
            else if (wanted.IsString || wanted.IsBigInt)
            {
                while (i < end && !Equality.IsStrictlyEqual(wanted, elements[i]))
                {
                    i++;
                }
            }
            else
            {
                while (i < end && elements[i].Cell != wanted.Cell)
                {
                    i++;
                }
            }
            return i < end ? i : -1;
        }
    }
}
