using System;
using System.Runtime.CompilerServices;

namespace Jscil.Runtime
{
    /// <summary>A string that is made of others, and is copied into one piece only when its text is needed.</summary>
    internal abstract class Concatenation : JsString
    {
        /// <summary>The longest piece that is worth copying in order to save a node.</summary>
        private const int MaxShortPiece = 32;

        /// <summary>After so many short pieces in a row, more are likely to follow.</summary>
        private const int PiecesBeforeChunks = 12;

        private const int FirstChunk = 128;
        private const int MaxChunk = 4096;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        private Concatenation(int length) : base(length)
        {
        }

        /// <summary>Joins two strings. The <see cref="JsCell.Tag"/> of the result counts the short pieces at its end.</summary>
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        internal static JsString Of(JsString left, JsString right, int length)
        {
            bool isShort = right.Length <= MaxShortPiece && left.Flat == null;
            return isShort && left.Tag >= PiecesBeforeChunks
                ? Append(left, right.Text, length)
                : new Rope(left, right, length) { Tag = isShort ? (byte)(left.Tag + 1) : (byte)0 };
        }

        protected override unsafe string Flatten()
        {
            // The string is filled in before anything else can see it.
            var text = new string('\0', Length);
            fixed (char* start = text)
            {
                CopyTo(this, start);
            }
            Release();
            return Flat = text;
        }

        protected abstract void Release();

        /// <summary>Only the longest string of a chunk may add to it, as the others end where it has text.</summary>
        private static JsString Append(JsString left, string piece, int length)
        {
            Chunk chunk = (left as Appended)?.Tail;
            if (chunk != null && chunk.Prefix.Length + chunk.Used != left.Length)
            {
                return new Rope(left, JsString.Of(piece), length);
            }
            if (chunk == null || chunk.Used + piece.Length > chunk.Units.Length)
            {
                int size = chunk == null ? FirstChunk : Math.Min(2 * chunk.Units.Length, MaxChunk);
                chunk = new Chunk { Prefix = left, Units = new char[size] };
            }
            for (int i = 0; i < piece.Length; i++)
            {
                chunk.Units[chunk.Used + i] = piece[i];
            }
            chunk.Used += piece.Length;
            return new Appended(chunk, length);
        }

        /// <summary>Recurses into the shorter side only, which bounds the depth by the log of the length.</summary>
        private static unsafe void CopyTo(JsString source, char* target)
        {
            while (source.Flat == null)
            {
                if (source is Rope rope)
                {
                    bool isLeftLonger = rope.Left.Length >= rope.Right.Length;
                    CopyTo(isLeftLonger ? rope.Right : rope.Left, isLeftLonger ? target + rope.Left.Length : target);
                    target += isLeftLonger ? 0 : rope.Left.Length;
                    source = isLeftLonger ? rope.Left : rope.Right;
                }
                else if (source is Appended appended)
                {
                    source = appended.Tail.Prefix;
                    fixed (char* units = appended.Tail.Units)
                    {
                        Copy(units, target + source.Length, appended.Length - source.Length);
                    }
                }
                else
                {
                    break;
                }
            }
            string backing = source.Backing;
            fixed (char* units = backing)
            {
                Copy(units + (backing.Length - source.Length), target, source.Length);
            }
        }

        private static unsafe void Copy(char* from, char* to, int count) => Buffer.MemoryCopy(from, to, 2L * count, 2L * count);

        private sealed class Rope : Concatenation
        {
            internal JsString Left;
            internal JsString Right;

            [MethodImpl(MethodImplOptions.AggressiveInlining)]
            internal Rope(JsString left, JsString right, int length) : base(length)
            {
                Left = left;
                Right = right;
            }

            protected override void Release() => Left = Right = null;
        }

        /// <summary>
        /// A chunk's prefix and the first of its units. A loop that appends would otherwise leave the collector a chain
        /// of ropes to trace, with a node for each piece.
        /// </summary>
        private sealed class Appended : Concatenation
        {
            internal Chunk Tail;

            [MethodImpl(MethodImplOptions.AggressiveInlining)]
            internal Appended(Chunk chunk, int length) : base(length)
            {
                Tail = chunk;
                Tag = PiecesBeforeChunks;
            }

            protected override void Release() => Tail = null;
        }

        private sealed class Chunk
        {
            internal JsString Prefix;
            internal char[] Units;
            internal int Used;
        }
    }
}
