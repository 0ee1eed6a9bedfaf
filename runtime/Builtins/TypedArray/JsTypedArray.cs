using System.Collections.Generic;
using System.Runtime.CompilerServices;
using Jscil.Runtime.Text;

namespace Jscil.Runtime.Builtins
{
    /// <summary>A TypedArray exotic object (ECMA-262 §10.4.5), of any element type.</summary>
    internal sealed class JsTypedArray : ArrayBufferView
    {
        private const MethodImplOptions Inline = MethodImplOptions.AggressiveInlining;

        /// <summary>The base-two logarithm of the size of an element.</summary>
        internal readonly int Shift;

        /// <summary>
        /// The length of an array of numbers whose buffer cannot be resized, and otherwise zero. An index below it is
        /// valid unless the buffer has been detached, which the bounds check of its bytes shows.
        /// </summary>
        private readonly int quickLength;

        internal JsTypedArray(Shape shape, ElementType type, JsArrayBuffer buffer, int byteOffset, int declaredLength)
            : base(shape, buffer, byteOffset, declaredLength)
        {
            Kind = CellKind.TypedArray;
            Flags = CellFlags.Exotic | CellFlags.SlowElements;
            Tag = (byte)type;
            Shift = type.SizeShift();
            quickLength = buffer.IsResizable || type.IsBigInt() ? 0 : declaredLength >> Shift;
        }

        internal ElementType Type => (ElementType)Tag;

        /// <summary>TypedArrayLength, or zero if the array is out of bounds.</summary>
        internal int Length
        {
            [MethodImpl(Inline)]
            get => quickLength != 0 && Buffer.ByteLength != 0 ? quickLength : Extent >> Shift;
        }

        /// <summary>RequireInternalSlot.</summary>
        internal static JsTypedArray Require(JsValue value) =>
            value.Cell as JsTypedArray ?? throw Errors.Type("this is not a typed array.");

        /// <summary>ValidateTypedArray.</summary>
        internal static JsTypedArray Validate(JsValue value, string method)
        {
            JsTypedArray array = Require(value);
            return array.IsOutOfBounds ? throw JsArrayBuffer.DetachedError("%TypedArray%.prototype." + method) : array;
        }

        /// <summary>Where an element begins in the buffer.</summary>
        [MethodImpl(Inline)]
        internal int OffsetOf(long index) => ByteOffset + ((int)index << Shift);

        /// <summary>TypedArrayGetElement.</summary>
        [MethodImpl(Inline)]
        internal JsValue Load(long index)
        {
            byte[] bytes = Buffer.Bytes;
            int offset = OffsetOf(index);
            if ((ulong)index < (uint)quickLength && (uint)offset < (uint)bytes.Length)
            {
                return RawBytes.LoadNumber(Type, ref bytes[offset]);
            }
            return LoadMissed(index);
        }

        /// <summary>TypedArraySetElement.</summary>
        [MethodImpl(Inline)]
        internal void Assign(long index, JsValue value)
        {
            byte[] bytes = Buffer.Bytes;
            int offset = OffsetOf(index);
            if (value.IsNumber && (ulong)index < (uint)quickLength && (uint)offset < (uint)bytes.Length)
            {
                RawBytes.StoreNumber(Type, ref bytes[offset], value.Number);
            }
            else
            {
                AssignMissed(index, value);
            }
        }

        /// <summary>Copies elements from a typed array of the same content type. Both ranges are in bounds.</summary>
        internal void CopyFrom(JsTypedArray source, int from, int to, int count)
        {
            byte[] bytes = source.Buffer.Bytes;
            int offset = source.OffsetOf(from), size = count << source.Shift;
            if (source.Type == Type || Type.IsBigInt())
            {
                System.Buffer.BlockCopy(bytes, offset, Buffer.Bytes, OffsetOf(to), size);
                return;
            }
            if (source.Buffer == Buffer)
            {
                System.Buffer.BlockCopy(Buffer.Bytes, offset, bytes = new byte[size], 0, size);
                offset = 0;
            }
            for (int i = 0; i < count; i++)
            {
                double number = RawBytes.LoadNumber(source.Type, ref bytes[offset + (i << source.Shift)]);
                RawBytes.StoreNumber(Type, ref Buffer.Bytes[OffsetOf(to + i)], number);
            }
        }

        internal void RequireSameContent(ElementType other)
        {
            if (other.IsBigInt() != Type.IsBigInt())
            {
                throw BigInts.Mixed();
            }
        }

        internal override bool Intercepts(PropertyKey key) => key.IsIndex || IsCanonicalNumber(key.Name);

        internal override JsValue GetIndexed(uint index) => Load(index);

        internal override bool SetIndexed(uint index, JsValue value)
        {
            Assign(index, value);
            return true;
        }

        internal override JsValue GetExotic(PropertyKey key, JsValue receiver) => LoadMissed(IndexOf(key));

        internal override bool HasExotic(PropertyKey key) => IsValid(IndexOf(key));

        internal override bool SetExotic(PropertyKey key, JsValue value, JsValue receiver)
        {
            if (receiver.Cell != this)
            {
                return !HasExotic(key) || SetOnReceiver(key, value, receiver);
            }
            AssignMissed(IndexOf(key), value);
            return true;
        }

        internal override bool GetOwnProperty(PropertyKey key, out PropertyDescriptor descriptor)
        {
            if (!Intercepts(key))
            {
                return base.GetOwnProperty(key, out descriptor);
            }
            descriptor = PropertyDescriptor.Data(LoadMissed(IndexOf(key)));
            return HasExotic(key);
        }

        internal override bool DefineOwnProperty(PropertyKey key, PropertyDescriptor descriptor)
        {
            if (!Intercepts(key))
            {
                return base.DefineOwnProperty(key, descriptor);
            }
            bool clearsAttribute = ((PropertyFlags)descriptor.Fields & PropertyFlags.Default & ~descriptor.Flags) != 0;
            if (!HasExotic(key) || clearsAttribute || descriptor.IsAccessor)
            {
                return false;
            }
            if (descriptor.Has(DescriptorFields.Value))
            {
                AssignMissed(key.Index, descriptor.Value);
            }
            return true;
        }

        internal override bool Delete(PropertyKey key) => Intercepts(key) ? !HasExotic(key) : base.Delete(key);

        internal override bool PreventExtensions() => !Buffer.IsResizable && base.PreventExtensions();

        internal override List<PropertyKey> OwnKeys()
        {
            int length = Length <= ElementStorage.MaxDense ? Length : throw Errors.Range("Too many properties to enumerate");
            var keys = new List<PropertyKey>(length);
            for (int i = 0; i < length; i++)
            {
                keys.Add(i);
            }
            this.CollectNames(keys);
            return keys;
        }

        /// <summary>An intercepted key that is no array index is a number that no element has.</summary>
        private static long IndexOf(PropertyKey key) => key.IsIndex ? key.Index : -1L;

        /// <summary>Whether CanonicalNumericIndexString gives a number.</summary>
        private static bool IsCanonicalNumber(JsName name)
        {
            string text = (name as JsString)?.Text;
            char start = string.IsNullOrEmpty(text) ? ' ' : text[0];
            return ((uint)(start - '0') <= 9 || start == '-' || start == 'I' || start == 'N')
                && (text == "-0" || NumberFormatter.Shortest(NumberParser.StringToNumber(text)) == text);
        }

        /// <summary>IsValidIntegerIndex.</summary>
        private bool IsValid(long index) => (ulong)index < (uint)Length;

        [MethodImpl(MethodImplOptions.NoInlining)]
        private JsValue LoadMissed(long index) =>
            IsValid(index) ? RawBytes.Load(Type, ref Buffer.Bytes[OffsetOf(index)]) : JsValue.Undefined;

        [MethodImpl(MethodImplOptions.NoInlining)]
        private void AssignMissed(long index, JsValue value)
        {
            value = Type.Coerce(value);
            if (IsValid(index))
            {
                RawBytes.Store(Type, ref Buffer.Bytes[OffsetOf(index)], value);
            }
        }
    }
}
