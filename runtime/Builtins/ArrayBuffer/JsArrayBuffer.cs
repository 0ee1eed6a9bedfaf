using System;

namespace Jscil.Runtime.Builtins
{
    /// <summary>An object with [[ArrayBufferData]] (ECMA-262 §25.1).</summary>
    internal sealed class JsArrayBuffer : JsObject
    {
        internal const long NotResizable = -1;

        /// <summary>The longest byte array that the CLR makes.</summary>
        private const int MaxAllocation = 0x7FFFFFC7;

        /// <summary>The largest maximum that a resizable buffer may declare, as in Node.</summary>
        private const long MaxReservation = 1L << 32;

        private static readonly byte[] Detached = new byte[0];

        internal readonly long MaxByteLength;

        /// <summary>The data. It is empty once detached, and only a resizable buffer has spare bytes, which are zero.</summary>
        internal byte[] Bytes;
        internal int ByteLength;

        /// <summary>AllocateArrayBuffer.</summary>
        internal JsArrayBuffer(JsObject prototype, long byteLength, long maxByteLength = NotResizable)
            : this(prototype, Allocate(maxByteLength > MaxReservation ? maxByteLength : byteLength), maxByteLength)
        {
        }

        /// <summary>Makes a buffer that takes over an array.</summary>
        internal JsArrayBuffer(JsObject prototype, byte[] bytes, long maxByteLength = NotResizable) : base(prototype)
        {
            Bytes = bytes;
            ByteLength = bytes.Length;
            MaxByteLength = maxByteLength;
        }

        internal bool IsDetached => Bytes == Detached;

        internal bool IsResizable => MaxByteLength != NotResizable;

        internal static JsException DetachedError(string operation) =>
            Errors.Type("Cannot perform " + operation + " on a detached ArrayBuffer");

        internal void RequireAttached(string operation)
        {
            if (IsDetached)
            {
                throw DetachedError(operation);
            }
        }

        /// <summary>Changes the length to one that is within the maximum.</summary>
        internal void Resize(long byteLength)
        {
            if (byteLength > Bytes.Length || byteLength < Bytes.Length / 4)
            {
                // Spare room keeps a buffer that grows a little at a time from being copied each time.
                long roomy = Math.Min(byteLength + byteLength / 2, Math.Min(MaxByteLength, MaxAllocation));
                Bytes = CopyBytes(Math.Max(byteLength, roomy), byteLength);
            }
            else if (byteLength < ByteLength)
            {
                Array.Clear(Bytes, (int)byteLength, ByteLength - (int)byteLength);
            }
            ByteLength = (int)byteLength;
        }

        /// <summary>A new buffer with as much of the data as fits.</summary>
        internal JsArrayBuffer Copy(long byteLength, long maxByteLength) =>
            new JsArrayBuffer(Realm.Intrinsics.ArrayBufferPrototype, CopyBytes(byteLength, byteLength), maxByteLength);

        /// <summary>The end of ArrayBufferCopyAndDetach.</summary>
        internal JsArrayBuffer Transfer(long byteLength, long maxByteLength)
        {
            JsArrayBuffer heir = byteLength == Bytes.Length
                ? new JsArrayBuffer(Realm.Intrinsics.ArrayBufferPrototype, Bytes, maxByteLength)
                : Copy(byteLength, maxByteLength);
            Detach();
            return heir;
        }

        internal void Detach()
        {
            Bytes = Detached;
            ByteLength = 0;
        }

        private static byte[] Allocate(long byteLength)
        {
            try
            {
                if (byteLength <= MaxAllocation)
                {
                    return new byte[byteLength];
                }
            }
            catch (OutOfMemoryException)
            {
                // The script hears of it below.
            }
            throw Errors.Range("Array buffer allocation failed");
        }

        private byte[] CopyBytes(long capacity, long count)
        {
            byte[] copy = Allocate(capacity);
            Buffer.BlockCopy(Bytes, 0, copy, 0, (int)Math.Min(count, ByteLength));
            return copy;
        }
    }
}
