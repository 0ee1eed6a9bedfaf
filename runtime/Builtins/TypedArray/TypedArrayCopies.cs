using System;

namespace Jscil.Runtime.Builtins
{
    /// <summary>The methods that make a new typed array from an old one.</summary>
    internal sealed class TypedArrayCopies
    {
        private readonly Realm realm;

        internal TypedArrayCopies(Realm realm)
        {
            this.realm = realm;
        }

        internal void AddTo(JsObject prototype)
        {
            prototype.DefineMethod("filter", 1, Filter);
            prototype.DefineMethod("map", 1, Map);
            prototype.DefineMethod("slice", 2, Slice);
            prototype.DefineMethod("subarray", 2, Subarray);
            prototype.DefineMethod("toReversed", 0, ToReversed);
            prototype.DefineMethod("toSorted", 1, ToSorted);
            prototype.DefineMethod("with", 2, With);
        }

        private TypedArrayConstructor SameType(JsTypedArray array) => realm.Intrinsics.TypedArray.Of(array.Type);

        /// <summary>TypedArraySpeciesCreate.</summary>
        private JsTypedArray SpeciesCreate(JsTypedArray exemplar, string method, int length, params JsValue[] arguments)
        {
            JsFunction constructor = exemplar.SpeciesConstructor(SameType(exemplar));
            JsTypedArray result = TypedArrayBase.CreateWith(constructor, method, length, arguments);
            return result.Type.IsBigInt() == exemplar.Type.IsBigInt() ? result : throw Errors.Type("Content type mismatch");
        }

        private JsValue Filter(JsValue self, JsValue callback, JsValue thisArgument)
        {
            JsTypedArray source = JsTypedArray.Validate(self, "filter");
            JsFunction test = Operations.RequireCallable(callback);
            var kept = new JsArray(realm, null, 0);
            for (int i = 0, length = source.Length; i < length; i++)
            {
                JsValue element = source.Load(i);
                if (test.Call(thisArgument, element, i, source).IsTruthy)
                {
                    kept.Add(element);
                }
            }
            JsTypedArray result = SpeciesCreate(source, "filter", kept.DenseCount, kept.DenseCount);
            TypedArrayMutators.AssignAll(result, 0, kept, kept.DenseCount);
            return result;
        }

        private JsValue Map(JsValue self, JsValue callback, JsValue thisArgument)
        {
            JsTypedArray source = JsTypedArray.Validate(self, "map");
            JsFunction mapper = Operations.RequireCallable(callback);
            int length = source.Length;
            JsTypedArray result = SpeciesCreate(source, "map", length, length);
            for (int i = 0; i < length; i++)
            {
                result.Assign(i, mapper.Call(thisArgument, source.Load(i), i, source));
            }
            return result;
        }

        private JsValue Slice(JsValue self, JsValue start, JsValue end)
        {
            JsTypedArray source = JsTypedArray.Validate(self, "slice");
            int length = source.Length;
            int from = (int)Conversions.ToRelativeIndex(start, length, 0);
            int count = Math.Max((int)Conversions.ToRelativeIndex(end, length, length) - from, 0);
            JsTypedArray result = SpeciesCreate(source, "slice", count, count);
            if (count > 0)
            {
                count = Math.Min(count, JsTypedArray.Validate(self, "slice").Length - from);
            }
            if (count > 0 && result.Buffer != source.Buffer)
            {
                result.CopyFrom(source, from, 0, count);
                return result;
            }
            // A species may share the buffer, and then it sees the copying go forwards through any overlap.
            for (uint i = 0; i < count; i++)
            {
                result.SetIndexed(i, source.GetIndexed((uint)from + i));
            }
            return result;
        }

        private JsValue Subarray(JsValue self, JsValue start, JsValue end)
        {
            JsTypedArray source = JsTypedArray.Require(self);
            int length = source.Length;
            long from = Conversions.ToRelativeIndex(start, length, 0);
            if (end.IsUndefined && source.DeclaredLength == ArrayBufferView.Tracking)
            {
                return SpeciesCreate(source, "subarray", 0, source.Buffer, source.OffsetOf(from));
            }
            long count = Math.Max(Conversions.ToRelativeIndex(end, length, length) - from, 0);
            return SpeciesCreate(source, "subarray", 0, source.Buffer, source.OffsetOf(from), count);
        }

        private JsValue ToReversed(JsValue self)
        {
            JsTypedArray source = JsTypedArray.Validate(self, "toReversed");
            JsTypedArray result = SameType(source).Allocate(source.Length);
            result.CopyFrom(source, 0, 0, source.Length);
            return TypedArrayMutators.ReverseElements(result);
        }

        private JsValue ToSorted(JsValue self, JsValue comparison)
        {
            JsFunction comparer = ArraySorter.RequireComparer(comparison);
            JsTypedArray source = JsTypedArray.Validate(self, "toSorted");
            return TypedArrayMutators.SortInto(SameType(source).Allocate(source.Length), source, comparer);
        }

        private JsValue With(JsValue self, JsValue position, JsValue value)
        {
            JsTypedArray source = JsTypedArray.Validate(self, "with");
            int length = source.Length;
            double index = Conversions.ToInteger(position);
            index += index < 0 ? length : 0;
            value = source.Type.Coerce(value);
            if (index < 0 || index >= source.Length)
            {
                throw Errors.Range("Invalid typed array index");
            }
            JsTypedArray result = SameType(source).Allocate(length);
            int present = Math.Min(length, source.Length);
            result.CopyFrom(source, 0, 0, present);
            for (int i = present; i < length; i++)
            {
                result.SetIndexed((uint)i, JsValue.Undefined);
            }
            result.SetIndexed((uint)index, value);
            return result;
        }
    }
}
