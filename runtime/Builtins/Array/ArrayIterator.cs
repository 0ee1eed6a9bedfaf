namespace Jscil.Runtime.Builtins
{
    /// <summary>What an iterator over an array or a collection gives.</summary>
    internal enum IterationKind : byte
    {
        Keys,
        Values,
        Entries,
    }

    /// <summary>An Array Iterator (ECMA-262 §23.1.5).</summary>
    internal sealed class ArrayIterator : BuiltinIterator
    {
        private readonly IterationKind kind;

        /// <summary>Null once the iterator has ended.</summary>
        private JsObject source;
        private long index;

        internal ArrayIterator(JsObject source, IterationKind kind) : this(source.Realm, source, kind, 0)
        {
        }

        internal ArrayIterator(Realm realm, JsObject source, IterationKind kind, long index)
            : base(realm.Intrinsics.ArrayIteratorPrototype.InstanceShape)
        {
            this.source = source;
            this.kind = kind;
            this.index = index;
        }

        internal override JsFunction OriginalNext => Realm.Intrinsics.ArrayIteratorPrototype.Next;

        internal override long SizeHint => (source is JsTypedArray typed ? typed.Length : source?.DenseCount ?? 0) - index;

        /// <summary>Makes <c>Array.prototype.values</c>.</summary>
        internal static JsFunction NewValuesFunction(Realm realm) => new NativeFunction(realm, "values", 0, Values);

        internal override JsValue Step()
        {
            JsObject array = source;
            if (kind == IterationKind.Values && array is JsTypedArray typed && index < typed.Length)
            {
                return typed.Load(index++);
            }
            if (array == null || index >= LengthOf(array))
            {
                source = null;
                return JsValue.Hole;
            }
            long current = index++;
            if (kind == IterationKind.Keys)
            {
                return current;
            }
            JsValue element = ArrayLikes.Read(array, current);
            return kind == IterationKind.Values ? element : new JsArray(Realm, new JsValue[] { current, element });
        }

        private static long LengthOf(JsObject array) =>
            array.Kind != CellKind.TypedArray ? array.LengthOfArrayLike() : JsTypedArray.Validate(array, "values").Length;

        private static JsValue Values(JsValue self) => new ArrayIterator(Conversions.ToObject(self), IterationKind.Values);
    }
}
