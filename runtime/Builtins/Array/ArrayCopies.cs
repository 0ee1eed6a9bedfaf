using System;

namespace Jscil.Runtime.Builtins
{
    /// <summary>The methods that make a new array from an old one.</summary>
    internal sealed class ArrayCopies
    {
        private readonly Realm realm;
        private readonly ArraySpecies species;
        private readonly NameCache spreadable;

        internal ArrayCopies(Realm realm, ArraySpecies species)
        {
            this.realm = realm;
            this.species = species;
            spreadable = realm.CacheOf(Symbols.IsConcatSpreadable);
        }

        internal void AddTo(JsObject prototype)
        {
            prototype.DefineMethod("concat", 1, Concat);
            prototype.DefineMethod("filter", 1, Filter);
            prototype.DefineMethod("flat", 0, Flat);
            prototype.DefineMethod("flatMap", 1, FlatMap);
            prototype.DefineMethod("map", 1, Map);
            prototype.DefineMethod("slice", 2, Slice);
            prototype.DefineMethod("toReversed", 0, ToReversed);
            prototype.DefineMethod("toSorted", 1, ToSorted);
            prototype.DefineMethod("toSpliced", 2, ToSpliced);
            prototype.DefineMethod("with", 2, With);
        }

        /// <summary>A range of the source, in an array of its species, as <c>slice</c> and <c>splice</c> give it.</summary>
        internal static JsObject Extract(ArraySpecies species, JsObject source, long length, long start, long count)
        {
            JsFunction constructor = species.Of(source);
            JsArray array = constructor == null ? ArrayLikes.AsSimple(source, length) : null;
            if (array != null)
            {
                return ArrayLikes.CopyOf(array, (int)start, (int)count);
            }
            JsObject result = species.Create(constructor, count);
            CopyPresent(source, start, result, 0, count);
            ArrayLikes.SetLength(result, count);
            return result;
        }

        private static void CopyPresent(JsObject source, long from, JsObject target, long to, long count)
        {
            for (long i = 0; i < count; i++)
            {
                JsValue element = ArrayLikes.Find(source, from + i);
                if (!element.IsHole)
                {
                    ArrayLikes.Define(target, to + i, element);
                }
            }
        }

        private static void CopyAll(JsObject source, long from, JsObject target, long to, long count)
        {
            for (long i = 0; i < count; i++)
            {
                ArrayLikes.Define(target, to + i, ArrayLikes.Read(source, from + i));
            }
        }

        private JsValue Slice(JsValue self, JsValue start, JsValue end)
        {
            JsObject source = Conversions.ToObject(self);
            long length = source.LengthOfArrayLike();
            long from = Conversions.ToRelativeIndex(start, length, 0);
            long to = Conversions.ToRelativeIndex(end, length, length);
            return Extract(species, source, length, from, Math.Max(to - from, 0));
        }

        private JsValue Concat(JsValue self, JsValue[] items)
        {
            JsObject source = ArrayQueries.Receiver(self, "concat");
            JsFunction constructor = species.Of(source);
            JsObject result = constructor == null ? ConcatSimple(source, items) : null;
            if (result != null)
            {
                return result;
            }
            result = species.Create(constructor, 0);
            long count = 0;
            for (int i = -1; i < items.Length; i++)
            {
                JsValue item = i < 0 ? source : items[i];
                if (IsConcatSpreadable(item))
                {
                    long length = item.AsObject.LengthOfArrayLike();
                    ArrayLikes.CheckSafeLength(count + length);
                    CopyPresent(item.AsObject, 0, result, count, length);
                    count += length;
                }
                else
                {
                    ArrayLikes.CheckSafeLength(count + 1);
                    ArrayLikes.Define(result, count++, item);
                }
            }
            ArrayLikes.SetLength(result, count);
            return result;
        }

        /// <summary>Null unless every part is a simple array or is not spread, and no user code decides which.</summary>
        private JsArray ConcatSimple(JsObject source, JsValue[] items)
        {
            long total = 0;
            for (int i = -1; i < items.Length; i++)
            {
                JsValue item = i < 0 ? source : items[i];
                JsArray array = item.AsArray;
                if (item.IsObject && (!spreadable.Peek(item).IsUndefined || (array != null && !array.IsSimple)))
                {
                    return null;
                }
                total += array?.DenseCount ?? 1;
            }
            if (total > ElementStorage.MaxDense)
            {
                return null;
            }
            var elements = new JsValue[total];
            int count = 0;
            for (int i = -1; i < items.Length; i++)
            {
                JsValue item = i < 0 ? source : items[i];
                JsArray array = item.AsArray;
                if (array == null)
                {
                    elements[count++] = item;
                }
                else
                {
                    ArrayLikes.Copy(array.Elements, 0, elements, count, array.DenseCount);
                    count += array.DenseCount;
                }
            }
            return new JsArray(realm, elements);
        }

        private bool IsConcatSpreadable(JsValue item)
        {
            if (!item.IsObject)
            {
                return false;
            }
            JsValue choice = spreadable.Get(item);
            return choice.IsUndefined ? Operations.IsArray(item) : choice.IsTruthy;
        }

        private JsValue Filter(JsValue self, JsValue callback, JsValue thisArgument)
        {
            JsObject source = ArrayQueries.Receiver(self, "filter");
            long length = source.LengthOfArrayLike();
            JsFunction test = Operations.RequireCallable(callback);
            JsFunction constructor = species.Of(source);
            JsObject result = species.Create(constructor, 0);
            long count = 0;
            for (long i = 0; i < length; i++)
            {
                JsValue element = ArrayLikes.Find(source, i);
                if (element.IsHole || !test.Call(thisArgument, element, i, source).IsTruthy)
                {
                    continue;
                }
                if (constructor == null)
                {
                    Unchecked.As<JsArray>(result).Add(element);
                }
                else
                {
                    ArrayLikes.Define(result, count++, element);
                }
            }
            return result;
        }

        private JsValue Map(JsValue self, JsValue callback, JsValue thisArgument)
        {
            JsObject source = ArrayQueries.Receiver(self, "map");
            long length = source.LengthOfArrayLike();
            JsFunction mapper = Operations.RequireCallable(callback);
            JsObject result = species.CreateFor(source, length);
            for (long i = 0; i < length; i++)
            {
                JsValue element = ArrayLikes.Find(source, i);
                if (!element.IsHole)
                {
                    ArrayLikes.Define(result, i, mapper.Call(thisArgument, element, i, source));
                }
            }
            return result;
        }

        private JsValue Flat(JsValue self, JsValue depth)
        {
            JsObject source = Conversions.ToObject(self);
            long length = source.LengthOfArrayLike();
            double levels = depth.IsUndefined ? 1 : Conversions.ToInteger(depth);
            JsObject result = species.CreateFor(source, 0);
            FlattenIntoArray(result, 0, source, length, levels, null, JsValue.Undefined);
            return result;
        }

        private JsValue FlatMap(JsValue self, JsValue callback, JsValue thisArgument)
        {
            JsObject source = Conversions.ToObject(self);
            long length = source.LengthOfArrayLike();
            JsFunction mapper = callback.AsFunction ?? throw Errors.Type("flatMap mapper function is not callable");
            JsObject result = species.CreateFor(source, 0);
            FlattenIntoArray(result, 0, source, length, 1, mapper, thisArgument);
            return result;
        }

        private long FlattenIntoArray(
            JsObject target, long count, JsObject source, long length, double depth, JsFunction mapper, JsValue self)
        {
            realm.CheckStack();
            for (long i = 0; i < length; i++)
            {
                JsValue element = ArrayLikes.Find(source, i);
                if (element.IsHole)
                {
                    continue;
                }
                if (mapper != null)
                {
                    element = mapper.Call(self, element, i, source);
                }
                if (depth > 0 && Operations.IsArray(element))
                {
                    JsObject inner = element.AsObject;
                    count = FlattenIntoArray(target, count, inner, inner.LengthOfArrayLike(), depth - 1, null, self);
                }
                else
                {
                    ArrayLikes.Define(target, count++, element);
                }
            }
            return count;
        }

        private JsValue ToReversed(JsValue self)
        {
            JsObject source = Conversions.ToObject(self);
            long length = source.LengthOfArrayLike();
            JsArray result = JsArray.OfLength(realm, length);
            for (long i = 0; i < length; i++)
            {
                ArrayLikes.Define(result, i, ArrayLikes.Read(source, length - 1 - i));
            }
            return result;
        }

        private JsValue ToSorted(JsValue self, JsValue comparison)
        {
            JsFunction comparer = ArraySorter.RequireComparer(comparison);
            JsObject source = Conversions.ToObject(self);
            long length = JsArray.CheckLength(source.LengthOfArrayLike());
            return new JsArray(realm, ArraySorter.SortIndexedProperties(source, length, comparer, skipHoles: false));
        }

        private JsValue ToSpliced(JsValue self, JsValue[] arguments)
        {
            JsObject source = Conversions.ToObject(self);
            long length = source.LengthOfArrayLike();
            long start = Conversions.ToRelativeIndex(arguments.At(0), length, 0);
            long skipped = ArrayMutators.SkipCount(arguments, length - start);
            int added = Math.Max(arguments.Length - 2, 0);
            JsArray result = JsArray.OfLength(realm, ArrayLikes.CheckSafeLength(length - skipped + added));
            CopyAll(source, 0, result, 0, start);
            for (int i = 0; i < added; i++)
            {
                ArrayLikes.Define(result, start + i, arguments[i + 2]);
            }
            CopyAll(source, start + skipped, result, start + added, length - start - skipped);
            return result;
        }

        private JsValue With(JsValue self, JsValue position, JsValue value)
        {
            JsObject source = Conversions.ToObject(self);
            long length = source.LengthOfArrayLike();
            double relative = Conversions.ToInteger(position);
            if (relative >= length || relative < -length)
            {
                throw Errors.Range("Invalid index : " + Errors.Describe(relative));
            }
            long index = (long)relative + (relative < 0 ? length : 0);
            JsArray result = JsArray.OfLength(realm, length);
            CopyAll(source, 0, result, 0, index);
            ArrayLikes.Define(result, index, value);
            CopyAll(source, index + 1, result, index + 1, length - index - 1);
            return result;
        }
    }
}
