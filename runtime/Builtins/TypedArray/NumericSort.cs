using System;

namespace Jscil.Runtime.Builtins
{
    /// <summary>
    /// The default order of a typed array: ascending, with negative zero before zero and NaN last. Each element becomes
    /// an integer key in that order, and the keys are sorted a byte at a time, which takes linear time on any input.
    /// </summary>
    internal static class NumericSort
    {
        /// <summary>Below this length, comparing is quicker than counting.</summary>
        private const int ShortList = 128;

        internal static void Sort(JsTypedArray array)
        {
            byte[] bytes = array.Buffer.Bytes;
            long[] keys = Allocate(array.Length);
            for (int i = 0; i < keys.Length; i++)
            {
                keys[i] = ToKey(array.Type, ref bytes[array.OffsetOf(i)]);
            }
            if (keys.Length < ShortList)
            {
                Array.Sort(keys);
            }
            else
            {
                keys = SortByBytes(keys);
            }
            for (int i = 0; i < keys.Length; i++)
            {
                FromKey(array.Type, ref bytes[array.OffsetOf(i)], keys[i]);
            }
        }

        private static long[] Allocate(int length)
        {
            try
            {
                return new long[length];
            }
            catch (OutOfMemoryException)
            {
                throw Errors.Range("Array buffer allocation failed");
            }
        }

        private static long ToKey(ElementType type, ref byte place)
        {
            if (type.IsBigInt())
            {
                return Unchecked.AsInt64(ref place) ^ (type == ElementType.BigUint64 ? long.MinValue : 0);
            }
            double number = RawBytes.LoadNumber(type, ref place);
            return type < ElementType.Float16 ? (long)number - int.MinValue
                : double.IsNaN(number) ? long.MaxValue
                : FlipNegative(BitConverter.DoubleToInt64Bits(number));
        }

        private static void FromKey(ElementType type, ref byte place, long key)
        {
            if (type.IsBigInt())
            {
                Unchecked.AsInt64(ref place) = key ^ (type == ElementType.BigUint64 ? long.MinValue : 0);
                return;
            }
            double number = type < ElementType.Float16 ? key + int.MinValue : BitConverter.Int64BitsToDouble(FlipNegative(key));
            RawBytes.StoreNumber(type, ref place, number);
        }

        /// <summary>Converts between a sign with a magnitude and two's complement, in either direction.</summary>
        private static long FlipNegative(long bits) => bits < 0 ? bits ^ long.MaxValue : bits;

        private static long[] SortByBytes(long[] keys)
        {
            long varying = 0;
            foreach (long key in keys)
            {
                varying |= key ^ keys[0];
            }
            long[] spare = Allocate(keys.Length);
            for (int shift = 0; shift < 64; shift += 8)
            {
                if ((byte)(varying >> shift) != 0)
                {
                    Distribute(keys, spare, shift);
                    long[] sorted = spare;
                    spare = keys;
                    keys = sorted;
                }
            }
            return keys;
        }

        private static void Distribute(long[] keys, long[] target, int shift)
        {
            var next = new int[257];
            foreach (long key in keys)
            {
                next[(byte)((key ^ long.MinValue) >> shift) + 1]++;
            }
            for (int i = 1; i < next.Length; i++)
            {
                next[i] += next[i - 1];
            }
            foreach (long key in keys)
            {
                target[next[(byte)((key ^ long.MinValue) >> shift)]++] = key;
            }
        }
    }
}
