using System;
using Jscil.Runtime.Builtins;
using Jscil.Runtime.Modules;

namespace Jscil.Runtime.Node
{
    /// <summary><c>Buffer</c>, a subclass of <c>Uint8Array</c>.</summary>
    internal sealed class BufferConstructor : BuiltinConstructor
    {
        private readonly Shape instanceShape;

        internal BufferConstructor(Realm realm) : base(realm, "Buffer", 3, realm.Intrinsics.TypedArray.Of(ElementType.Uint8))
        {
            var prototype = new BufferPrototype(this, GetPrototypeOf().Get(Names.Prototype).AsObject);
            instanceShape = Shape.Root(realm, prototype, CellKind.TypedArray, true, 0);
        }

        protected override JsObject InstancePrototype => instanceShape.Prototype;

        /// <summary>A new <c>Buffer</c> that takes over an array.</summary>
        internal JsTypedArray Wrap(byte[] bytes) =>
            View(new JsArrayBuffer(Realm.Intrinsics.ArrayBufferPrototype, bytes), 0, bytes.Length);

        internal JsTypedArray View(JsArrayBuffer buffer, int offset, int length) =>
            new JsTypedArray(instanceShape, ElementType.Uint8, buffer, offset, length);

        internal override void Populate()
        {
            base.Populate();
            this.Export("from", 3, (JsValue self, JsValue value, JsValue second, JsValue third) =>
                From(value, second, third));
            this.Export("isBuffer", 1, (JsValue self, JsValue value) =>
                value.AsObject?.InheritsFrom(InstancePrototype) == true);
            this.Export("compare", 2, (JsValue self, JsValue left, JsValue right) =>
                Bytes.Compare(Bytes.OfArray(left, "buf1"), Bytes.OfArray(right, "buf2")));
            this.Export("isEncoding", 1, (JsValue self, JsValue name) =>
                name.IsString && Encodings.Find(name.AsString.Text) != null);
            this.Export("concat", 2, Concat);
            this.Export("byteLength", 2, ByteLength);
            this.Export("alloc", 3, (JsValue self, JsValue size, JsValue filler, JsValue encoding) =>
                filler.IsUndefined ? Allocate(size) : BufferPrototype.Fill(Allocate(size), new[] { filler, encoding }));
            this.Export("allocUnsafe", 1, (JsValue self, JsValue size) => Allocate(size));
        }

        protected override JsValue Invoke(JsValue self, JsValue[] arguments) => Instantiate(arguments, this);

        protected override JsObject Instantiate(JsValue[] arguments, JsFunction target) =>
            arguments.At(0).IsNumber ? Allocate(arguments[0]) : From(arguments.At(0), arguments.At(1), arguments.At(2));

        private static JsValue ByteLength(JsValue self, JsValue value, JsValue encoding) =>
            value.IsString ? Encodings.Named(encoding).Encode(value.AsString.Text).Length
            : value.Cell is ArrayBufferView view ? Bytes.Of(view).Count
            : value.Cell is JsArrayBuffer buffer ? buffer.ByteLength
            : throw NodeErrors.ArgumentType("string", "of type string or an instance of Buffer or ArrayBuffer", value);

        private JsTypedArray Allocate(JsValue size)
        {
            long length =
                Arguments.Integer(size.IsNumber ? Math.Truncate(size.Number) : size, "size", 0, uint.MaxValue + 1.0);
            var buffer = new JsArrayBuffer(Realm.Intrinsics.ArrayBufferPrototype, length);
            return View(buffer, 0, buffer.ByteLength);
        }

        private JsTypedArray From(JsValue value, JsValue encodingOrOffset, JsValue length)
        {
            if (value.IsString)
            {
                return Wrap(Bytes.OfData(value, "value", encodingOrOffset.IsString ? encodingOrOffset : JsValue.Undefined));
            }
            if (value.Cell is JsArrayBuffer buffer)
            {
                double offset = Conversions.ToInteger(encodingOrOffset);
                double count = length.IsUndefined ? buffer.ByteLength - offset : Conversions.ToLength(length);
                string stray = offset < 0 || offset > buffer.ByteLength ? "offset"
                    : offset + count > buffer.ByteLength ? "length"
                    : null;
                return stray == null
                    ? View(buffer, (int)offset, (int)count)
                    : throw NodeErrors.Of(
                        ErrorKind.RangeError, "ERR_BUFFER_OUT_OF_BOUNDS", "\"" + stray + "\" is outside of buffer bounds");
            }
            JsObject source =
                (Arguments.Option(value, "type").AsString?.Text == "Buffer" ? value.AsObject.Get("data") : value).AsObject;
            if (source == null || source.Get(Names.Length).IsUndefined)
            {
                throw NodeErrors.ArgumentType(
                    "first argument",
                    "of type string or an instance of Buffer, ArrayBuffer, or Array or an Array-like Object",
                    value);
            }
            JsTypedArray copy = Allocate(source.LengthOfArrayLike());
            TypedArrayMutators.AssignAll(copy, 0, source, copy.Length);
            return copy;
        }

        private JsValue Concat(JsValue self, JsValue list, JsValue length)
        {
            JsValue[] parts = Operations.CreateListFromArrayLike(
                list.AsArray ?? throw NodeErrors.ArgumentType("list", "an instance of Array", list));
            var sources = new ArraySegment<byte>[parts.Length];
            double total = 0;
            for (int i = 0; i < parts.Length; i++)
            {
                sources[i] = Bytes.OfArray(parts[i], "list[" + Errors.Describe(i) + "]");
                total += sources[i].Count;
            }
            JsTypedArray joined = Allocate(length.IsUndefined ? total : length);
            int filled = 0;
            foreach (ArraySegment<byte> source in sources)
            {
                filled += source.CopyInto(Bytes.Of(joined).Between(filled, JsValue.Undefined));
            }
            return joined;
        }
    }
}
