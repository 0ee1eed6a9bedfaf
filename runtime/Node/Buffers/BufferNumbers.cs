using System;
using Jscil.Runtime.Builtins;
using Jscil.Runtime.Modules;

namespace Jscil.Runtime.Node
{
    /// <summary>The methods of a <c>Buffer</c> that read and write one type of number in one byte order.</summary>
    internal sealed class BufferNumbers
    {
        private readonly ElementType type;
        private readonly bool swaps;
        private readonly byte[] staging;

        private BufferNumbers(JsObject prototype, ElementType type, string name, bool littleEndian)
        {
            this.type = type;
            swaps = littleEndian != BitConverter.IsLittleEndian;
            staging = new byte[1 << type.SizeShift()];
            string alias = name.Replace("Uint", "UInt");
            prototype.Store("read" + name, prototype.Export("read" + alias, 0, Read));
            prototype.Store("write" + name, prototype.Export("write" + alias, 1, Write));
        }

        internal static void AddTo(JsObject prototype)
        {
            for (var type = ElementType.Int8; (int)type < RawBytes.TypeCount; type++)
            {
                string name = type == ElementType.Float32 ? "Float" : type == ElementType.Float64 ? "Double" : type.Name();
                if (type == ElementType.Int8 || type == ElementType.Uint8)
                {
                    new BufferNumbers(prototype, type, name, littleEndian: true);
                }
                else if (type != ElementType.Uint8Clamped && type != ElementType.Float16)
                {
                    new BufferNumbers(prototype, type, name + "LE", littleEndian: true);
                    new BufferNumbers(prototype, type, name + "BE", littleEndian: false);
                }
            }
        }

        private JsValue Read(JsValue self, JsValue offset)
        {
            Locate(self, offset).CopyInto(new ArraySegment<byte>(staging));
            Order();
            return RawBytes.Load(type, ref staging[0]);
        }

        private JsValue Write(JsValue self, JsValue given, JsValue offset)
        {
            JsValue value = type.Coerce(given);
            if (type != ElementType.Float32 && type != ElementType.Float64 && !type.IsBigInt())
            {
                double span = Math.Pow(256, staging.Length), least = type.Name()[0] == 'U' ? 0 : -span / 2;
                if (value.Number < least || value.Number > least + span - 1)
                {
                    throw NodeErrors.OutOfRange("value", Range(least, least + span - 1), value);
                }
            }
            RawBytes.Store(type, ref staging[0], value);
            Order();
            return new ArraySegment<byte>(staging).CopyInto(Locate(self, offset)) + Conversions.ToInteger(offset);
        }

        private static string Range(double least, double most) =>
            ">= " + Errors.Describe(least) + " and <= " + Errors.Describe(most);

        private void Order()
        {
            if (swaps)
            {
                Array.Reverse(staging);
            }
        }

        private ArraySegment<byte> Locate(JsValue self, JsValue offset)
        {
            ArraySegment<byte> bytes = Bytes.OfArray(self, "buffer");
            int last = bytes.Count - staging.Length;
            long at = offset.IsUndefined ? 0 : Arguments.Integer(offset, "offset", long.MinValue, long.MaxValue);
            if (at < 0 || at > last)
            {
                throw last < 0
                    ? NodeErrors.Of(
                        ErrorKind.RangeError, "ERR_BUFFER_OUT_OF_BOUNDS", "Attempt to access memory outside buffer bounds")
                    : NodeErrors.OutOfRange("offset", Range(0, last), offset);
            }
            return new ArraySegment<byte>(bytes.Array, bytes.Offset + (int)at, staging.Length);
        }
    }
}
