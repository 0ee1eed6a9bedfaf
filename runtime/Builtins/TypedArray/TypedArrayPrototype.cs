namespace Jscil.Runtime.Builtins
{
    /// <summary>%TypedArray%.prototype (ECMA-262 §23.2.3).</summary>
    internal sealed class TypedArrayPrototype : BuiltinObject
    {
        /// <summary>The tag of the accessor of the original <c>length</c>, by which caches know it.</summary>
        internal const byte LengthTag = 1;

        internal TypedArrayPrototype(Realm realm) : base(realm)
        {
        }

        internal override void Populate()
        {
            this.DefineValue(Names.Constructor, Realm.Intrinsics.TypedArray);
            this.DefineAccessor("buffer", Buffer);
            this.DefineAccessor("byteLength", ByteLength);
            this.DefineAccessor("byteOffset", ByteOffset);
            this.DefineAccessor(Names.Length, Length);
            this.Slot(Shape.Find(Names.Length)).Cell.Tag = LengthTag;
            this.DefineMethod("entries", 0, Entries);
            this.DefineMethod("keys", 0, Keys);
            JsFunction values = this.DefineMethod("values", 0, Values);
            new ArrayQueries(typed: true).AddTo(this);
            new TypedArrayMutators().AddTo(this);
            new TypedArrayCopies(Realm).AddTo(this);
            this.DefineMethod("join", 1, Join);
            this.DefineMethod("toLocaleString", 0, ToLocaleString);
            this.DefineValue(Names.ToString, Realm.Intrinsics.ArrayJoiner.ToStringFunction);
            this.DefineAccessor(Symbols.ToStringTag, TypeName);
            this.DefineValue(Symbols.Iterator, values);
        }

        private static JsTypedArray Require(JsValue self, string getter) =>
            self.Cell as JsTypedArray ?? throw Errors.IncompatibleReceiver(getter, self);

        private JsValue Buffer(JsValue self) => Require(self, "get TypedArray.prototype.buffer").Buffer;

        private JsValue Length(JsValue self) => Require(self, "get TypedArray.prototype.length").Length;

        private JsValue ByteLength(JsValue self)
        {
            JsTypedArray array = Require(self, "get TypedArray.prototype.byteLength");
            return array.Length << array.Shift;
        }

        private JsValue ByteOffset(JsValue self)
        {
            JsTypedArray array = Require(self, "get TypedArray.prototype.byteOffset");
            return array.IsOutOfBounds ? 0 : array.ByteOffset;
        }

        private JsValue TypeName(JsValue self) =>
            self.Cell is JsTypedArray array ? Realm.Intrinsics.TypedArray.Of(array.Type).InitialName : JsValue.Undefined;

        private JsValue Entries(JsValue self) => new ArrayIterator(JsTypedArray.Validate(self, "entries"), IterationKind.Entries);

        private JsValue Keys(JsValue self) => new ArrayIterator(JsTypedArray.Validate(self, "keys"), IterationKind.Keys);

        private JsValue Values(JsValue self) => new ArrayIterator(JsTypedArray.Validate(self, "values"), IterationKind.Values);

        private JsValue Join(JsValue self, JsValue separator)
        {
            JsTypedArray array = JsTypedArray.Validate(self, "join");
            return Realm.Intrinsics.ArrayJoiner.Join(array, array.Length, separator);
        }

        private JsValue ToLocaleString(JsValue self, JsValue locales, JsValue options)
        {
            JsTypedArray array = JsTypedArray.Validate(self, "toLocaleString");
            return Realm.Intrinsics.ArrayJoiner.JoinLocalized(array, array.Length, locales, options);
        }
    }
}
