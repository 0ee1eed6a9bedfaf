using System;
using System.Numerics;
using System.Runtime.CompilerServices;
using Jscil.Runtime.CompilerServices;
using Jscil.Runtime.Text;

namespace Jscil.Runtime.Builtins
{
    /// <summary>The type of a typed array's elements. The order matters: tests compare ranges.</summary>
    internal enum ElementType : byte
    {
        Int8,
        Uint8,
        Uint8Clamped,
        Int16,
        Uint16,
        Int32,
        Uint32,
        Float16,
        Float32,
        Float64,
        BigInt64,
        BigUint64,
    }

    /// <summary>
    /// RawBytesToNumeric and NumericToRawBytes, in the processor's byte order. A place is the first byte of an element,
    /// and the caller has checked that the whole element is inside the array.
    /// </summary>
    internal static class RawBytes
    {
        internal const int TypeCount = (int)ElementType.BigUint64 + 1;

        private const MethodImplOptions Inline = MethodImplOptions.AggressiveInlining;

        /// <summary>The names of the types, in order.</summary>
        private const string Names =
            "Int8 Uint8 Uint8Clamped Int16 Uint16 Int32 Uint32 Float16 Float32 Float64 BigInt64 BigUint64";

        internal static string Name(this ElementType type) => Names.Split(' ')[(int)type];

        /// <summary>The base-two logarithm of the size of an element.</summary>
        internal static int SizeShift(this ElementType type) =>
            type <= ElementType.Uint8Clamped ? 0
            : type <= ElementType.Uint16 || type == ElementType.Float16 ? 1
            : type <= ElementType.Float32 ? 2
            : 3;

        internal static bool IsBigInt(this ElementType type) => type >= ElementType.BigInt64;

        /// <summary>ToBigInt or ToNumber, as the type needs.</summary>
        [MethodImpl(Inline)]
        internal static JsValue Coerce(this ElementType type, JsValue value) =>
            type.IsBigInt() ? CoerceToBigInt(value) : Conversions.ToNumber(value);

        internal static JsValue Load(ElementType type, ref byte place) =>
            type.IsBigInt() ? LoadBigInt(type, ref place) : LoadNumber(type, ref place);

        /// <summary>Stores a value that <see cref="Coerce"/> gave.</summary>
        internal static void Store(ElementType type, ref byte place, JsValue value)
        {
            if (type.IsBigInt())
            {
                StoreBigInt(ref place, value.Cell);
            }
            else
            {
                StoreNumber(type, ref place, value.Number);
            }
        }

        [MethodImpl(Inline)]
        internal static double LoadNumber(ElementType type, ref byte place)
        {
            switch (type)
            {
                case ElementType.Int8: return (sbyte)place;
                case ElementType.Uint8:
                case ElementType.Uint8Clamped: return place;
                case ElementType.Int16: return Unchecked.AsInt16(ref place);
                case ElementType.Uint16: return (ushort)Unchecked.AsInt16(ref place);
                case ElementType.Int32: return Unchecked.AsInt32(ref place);
                case ElementType.Uint32: return (long)(uint)Unchecked.AsInt32(ref place);
                case ElementType.Float16: return FromHalf(Unchecked.AsInt16(ref place));
                case ElementType.Float32: return Unchecked.AsSingle(ref place);
                default: return Unchecked.AsDouble(ref place);
            }
        }

        [MethodImpl(Inline)]
        internal static void StoreNumber(ElementType type, ref byte place, double number)
        {
            switch (type)
            {
                case ElementType.Int8:
                case ElementType.Uint8:
                    place = (byte)Conversions.ToInt32(number);
                    break;
                case ElementType.Uint8Clamped:
                    place = number >= 255 ? (byte)255 : number > 0 ? (byte)Math.Round(number) : (byte)0;
                    break;
                case ElementType.Int16:
                case ElementType.Uint16:
                    Unchecked.AsInt16(ref place) = (short)Conversions.ToInt32(number);
                    break;
                case ElementType.Int32:
                case ElementType.Uint32:
                    Unchecked.AsInt32(ref place) = Conversions.ToInt32(number);
                    break;
                case ElementType.Float16:
                    Unchecked.AsInt16(ref place) = ToHalf(number);
                    break;
                case ElementType.Float32:
                    Unchecked.AsSingle(ref place) = (float)number;
                    break;
                default:
                    Unchecked.AsDouble(ref place) = number;
                    break;
            }
        }

        /// <summary>The bits of an element of two or more bytes, given its <see cref="SizeShift"/>.</summary>
        [MethodImpl(Inline)]
        internal static long LoadBits(int shift, ref byte place) =>
            shift == 1 ? Unchecked.AsInt16(ref place) : shift == 2 ? Unchecked.AsInt32(ref place) : Unchecked.AsInt64(ref place);

        /// <summary>The reverse of <see cref="LoadBits"/>.</summary>
        [MethodImpl(Inline)]
        internal static void StoreBits(int shift, ref byte place, long bits)
        {
            if (shift == 1)
            {
                Unchecked.AsInt16(ref place) = (short)bits;
            }
            else if (shift == 2)
            {
                Unchecked.AsInt32(ref place) = (int)bits;
            }
            else
            {
                Unchecked.AsInt64(ref place) = bits;
            }
        }

        // The methods that name a BigInt are never inlined, so that other arrays do not load System.Numerics.

        [MethodImpl(MethodImplOptions.NoInlining)]
        private static JsValue CoerceToBigInt(JsValue value) => BigInts.ToBigInt(value);

        [MethodImpl(MethodImplOptions.NoInlining)]
        private static JsValue LoadBigInt(ElementType type, ref byte place)
        {
            long bits = Unchecked.AsInt64(ref place);
            return type == ElementType.BigInt64 || bits >= 0 ? new JsBigInt(bits) : new JsBigInt(new BigInteger((ulong)bits));
        }

        [MethodImpl(MethodImplOptions.NoInlining)]
        private static void StoreBigInt(ref byte place, JsCell value)
        {
            var integer = (JsBigInt)value;
            Unchecked.AsInt64(ref place) = integer.IsSmall ? integer.Small : (long)(ulong)(integer.Value & ulong.MaxValue);
        }

        [MethodImpl(MethodImplOptions.NoInlining)]
        private static double FromHalf(short bits)
        {
            int exponent = (bits >> 10) & 0x1F, fraction = bits & 0x3FF;
            double size = exponent == 0x1F ? (fraction == 0 ? double.PositiveInfinity : double.NaN)
                : exponent == 0 ? fraction * Binary64.PowerOfTwo(-24)
                : (0x400 + fraction) * Binary64.PowerOfTwo(exponent - 25);
            return bits < 0 ? -size : size;
        }

        [MethodImpl(MethodImplOptions.NoInlining)]
        private static short ToHalf(double number)
        {
            if (double.IsNaN(number))
            {
                return 0x7E00;
            }
            double size = Math.Abs(MathFunctions.F16round(number));
            // What remains is exact. A normal number keeps the top of its fraction and gets a smaller bias.
            long bits = double.IsInfinity(size) ? 0x7C00
                : size < Binary64.PowerOfTwo(-14) ? (long)(size * Binary64.PowerOfTwo(24))
                : (BitConverter.DoubleToInt64Bits(size) >> 42) - ((1023 - 15) << 10);
            return (short)(BitConverter.DoubleToInt64Bits(number) < 0 ? bits | 0x8000 : bits);
        }
    }
}
