namespace Jscil.Runtime.Builtins
{
    /// <summary>The constructor of the typed arrays of one element type (ECMA-262 §23.2.5).</summary>
    internal sealed class TypedArrayConstructor : BuiltinConstructor
    {
        private readonly ElementType type;
        private readonly Shape instanceShape;

        internal TypedArrayConstructor(TypedArrayBase parent, ElementType type)
            : base(parent.Realm, type.Name() + "Array", 3, parent)
        {
            this.type = type;
            instanceShape = Shape.Root(Realm, new ConcretePrototype(parent.Prototype, this), CellKind.TypedArray, true, 0);
        }

        protected override JsObject InstancePrototype => instanceShape.Prototype;

        private int ElementSize => 1 << type.SizeShift();

        /// <summary>All the values of an iterable in a new array, or else the object itself.</summary>
        internal static JsObject ListOrArrayLike(JsValue items)
        {
            JsFunction method = items.IsNullish
                ? throw CompilerServices.Failures.NotIterable(items)
                : Operations.GetMethod(items, Symbols.Iterator);
            return method == null ? Conversions.ToObject(items) : IteratorRecord.FromMethod(items, method).ToArray();
        }

        /// <summary>A new array of zeros.</summary>
        internal JsTypedArray Allocate(long length) => Allocate(instanceShape, length);

        /// <summary>A new view of a range that is known to be in bounds.</summary>
        internal JsTypedArray View(JsArrayBuffer buffer, int byteOffset, int declaredLength) =>
            new JsTypedArray(instanceShape, type, buffer, byteOffset, declaredLength);

        internal override void Populate()
        {
            base.Populate();
            this.DefineConstant("BYTES_PER_ELEMENT", ElementSize);
            if (type == ElementType.Uint8)
            {
                ByteTextMethods.AddToConstructor(this);
            }
        }

        protected override JsObject Instantiate(JsValue[] arguments, JsFunction target)
        {
            JsValue first = arguments.At(0);
            long length = first.IsObject ? 0 : ToIndex(first, "Invalid typed array length: ");
            Shape shape = target == this ? instanceShape : instanceShape.RootFor(PrototypeFor(target));
            return !first.IsObject ? Allocate(shape, length)
                : first.Cell is JsTypedArray source ? FromTypedArray(shape, source)
                : first.Cell is JsArrayBuffer buffer ? FromBuffer(shape, buffer, arguments.At(1), arguments.At(2))
                : FromArrayLike(shape, ListOrArrayLike(first));
        }

        /// <summary>ToIndex, with a message that ends in the value.</summary>
        private static long ToIndex(JsValue value, string complaint)
        {
            double index = Conversions.ToInteger(value);
            return index >= 0 && index <= Conversions.MaxSafeInteger
                ? (long)index
                : throw Errors.Range(complaint + Errors.Describe(value));
        }

        private static JsException BadLength(long length) => Errors.Range("Invalid typed array length: " + Errors.Describe(length));

        private JsTypedArray Allocate(Shape shape, long length)
        {
            if (length > uint.MaxValue + 1L)
            {
                throw BadLength(length);
            }
            var buffer = new JsArrayBuffer(Realm.Intrinsics.ArrayBufferPrototype, length * ElementSize);
            return new JsTypedArray(shape, type, buffer, 0, buffer.ByteLength);
        }

        private JsTypedArray FromTypedArray(Shape shape, JsTypedArray source)
        {
            JsTypedArray result = Allocate(shape, source.IsOutOfBounds ? throw JsArrayBuffer.DetachedError("Construct") : source.Length);
            result.RequireSameContent(source.Type);
            result.CopyFrom(source, 0, 0, source.Length);
            return result;
        }

        private JsTypedArray FromArrayLike(Shape shape, JsObject source)
        {
            long length = source.LengthOfArrayLike();
            JsTypedArray result = Allocate(shape, length);
            TypedArrayMutators.AssignAll(result, 0, source, length);
            return result;
        }

        /// <summary>InitializeTypedArrayFromArrayBuffer.</summary>
        private JsTypedArray FromBuffer(Shape shape, JsArrayBuffer buffer, JsValue byteOffset, JsValue lengthValue)
        {
            long offset = ToIndex(byteOffset, "Start offset is too large: ");
            if (offset % ElementSize != 0)
            {
                throw Misaligned("start offset");
            }
            long length = lengthValue.IsUndefined ? 0 : ToIndex(lengthValue, "Invalid typed array length: ");
            buffer.RequireAttached("Construct");
            long room = buffer.ByteLength - offset;
            if (!lengthValue.IsUndefined)
            {
                return length * ElementSize <= room
                    ? new JsTypedArray(shape, type, buffer, (int)offset, (int)length * ElementSize)
                    : throw BadLength(length);
            }
            if (!buffer.IsResizable && buffer.ByteLength % ElementSize != 0)
            {
                throw Misaligned("byte length");
            }
            return room >= 0
                ? new JsTypedArray(shape, type, buffer, (int)offset, buffer.IsResizable ? ArrayBufferView.Tracking : (int)room)
                : throw Errors.Range("Start offset " + Errors.Describe(offset) + " is outside the bounds of the buffer");
        }

        private JsException Misaligned(string what) =>
            Errors.Range(what + " of " + InitialName + " should be a multiple of " + Errors.Describe(ElementSize));

        private sealed class ConcretePrototype : BuiltinObject
        {
            private readonly TypedArrayConstructor constructor;

            internal ConcretePrototype(JsObject parent, TypedArrayConstructor constructor) : base(parent)
            {
                this.constructor = constructor;
            }

            internal override void Populate()
            {
                this.DefineValue(Names.Constructor, constructor);
                this.DefineConstant("BYTES_PER_ELEMENT", constructor.ElementSize);
                if (constructor.type == ElementType.Uint8)
                {
                    ByteTextMethods.AddToPrototype(this);
                }
            }
        }
    }
}
