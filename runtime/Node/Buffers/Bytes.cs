using System;
using Jscil.Runtime.Builtins;
using Jscil.Runtime.Modules;

namespace Jscil.Runtime.Node
{
    /// <summary>Finds the bytes in the values that Node's functions take.</summary>
    internal static class Bytes
    {
        internal static ArraySegment<byte> Of(ArrayBufferView view) =>
            view.IsOutOfBounds
                ? new ArraySegment<byte>(new byte[0])
                : new ArraySegment<byte>(view.Buffer.Bytes, view.ByteOffset, view.Extent);

        internal static ArraySegment<byte> Of(JsArrayBuffer buffer) => new ArraySegment<byte>(buffer.Bytes, 0, buffer.ByteLength);

        /// <summary>The bytes of a <c>Buffer</c> or a <c>Uint8Array</c>.</summary>
        internal static ArraySegment<byte> OfArray(JsValue value, string parameter) =>
            IsArray(value)
                ? Of((JsTypedArray)value.Cell)
                : throw NodeErrors.ArgumentType(parameter, "an instance of Buffer or Uint8Array", value);

        internal static bool IsArray(JsValue value) => value.Cell is JsTypedArray array && array.Type == ElementType.Uint8;

        /// <summary>A copy of the bytes of a view, or those of a string in an encoding.</summary>
        internal static byte[] OfData(JsValue data, string parameter, JsValue encoding) =>
            data.IsString ? Encodings.Named(encoding).Encode(data.AsString.Text)
            : data.Cell is ArrayBufferView view ? Of(view).Copy()
            : throw NodeErrors.ArgumentType(
                parameter, "of type string or an instance of Buffer, TypedArray, or DataView", data);

        internal static byte[] Copy(this ArraySegment<byte> bytes)
        {
            var copy = new byte[bytes.Count];
            bytes.CopyInto(new ArraySegment<byte>(copy));
            return copy;
        }

        /// <summary>Copies as many bytes as fit, and says how many.</summary>
        internal static int CopyInto(this ArraySegment<byte> source, ArraySegment<byte> target)
        {
            int count = Math.Min(source.Count, target.Count);
            Buffer.BlockCopy(source.Array, source.Offset, target.Array, target.Offset, count);
            return count;
        }

        /// <summary>The part between two positions, each of which is brought within the bytes.</summary>
        internal static ArraySegment<byte> Between(this ArraySegment<byte> bytes, JsValue start, JsValue end)
        {
            int from = (int)Math.Min(Conversions.ToLength(start), bytes.Count);
            int to = end.IsUndefined ? bytes.Count : (int)Math.Min(Conversions.ToLength(end), bytes.Count);
            return new ArraySegment<byte>(bytes.Array, bytes.Offset + from, Math.Max(0, to - from));
        }

        internal static int Compare(ArraySegment<byte> left, ArraySegment<byte> right)
        {
            for (int i = 0; i < left.Count && i < right.Count; i++)
            {
                int difference = left.Array[left.Offset + i] - right.Array[right.Offset + i];
                if (difference != 0)
                {
                    return Math.Sign(difference);
                }
            }
            return Math.Sign(left.Count - right.Count);
        }
    }
}
