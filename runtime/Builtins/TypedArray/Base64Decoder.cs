using System;

namespace Jscil.Runtime.Builtins
{
    /// <summary>How the last characters of base64 are treated if they are fewer than four.</summary>
    internal enum LastChunk
    {
        /// <summary>Padding may be missing, and unused bits may be set.</summary>
        Loose,
        Strict,
        /// <summary>Unpadded characters are left unread.</summary>
        StopBeforePartial,
    }

    /// <summary>One decoding of base64 into a range of bytes: FromBase64 of ECMA-262, which <c>atob</c> shares.</summary>
    internal sealed class Base64Decoder
    {
        private readonly string text;
        private readonly ArraySegment<byte> target;

        /// <summary>The bits of the characters that have yet to be written, and how many characters those are.</summary>
        private int chunk;
        private int chunkLength;

        internal Base64Decoder(string text, ArraySegment<byte> target)
        {
            this.text = text;
            this.target = target;
        }

        /// <summary>Decodes into a new array, which is longer than any result.</summary>
        internal Base64Decoder(string text) : this(text, new ArraySegment<byte>(new byte[text.Length / 4 * 3 + 4]))
        {
        }

        internal int Read { get; private set; }

        internal int Written { get; private set; }

        /// <summary>Whether the text was all digits, but ended with one that makes no byte.</summary>
        internal bool IsOneDigitOver { get; private set; }

        /// <summary>A copy of the bytes that were written.</summary>
        internal byte[] ToArray()
        {
            var bytes = new byte[Written];
            Buffer.BlockCopy(target.Array, target.Offset, bytes, 0, Written);
            return bytes;
        }

        /// <summary>Decodes until the text ends or the target is full. It is false if it met malformed text.</summary>
        internal bool Decode(bool forUrls, LastChunk handling)
        {
            for (int index = SkipSpace(0); Written < target.Count; index = SkipSpace(index + 1))
            {
                if (index == text.Length || text[index] == '=')
                {
                    return Finish(index, handling);
                }
                int digit = ValueOf(text[index], forUrls);
                if (digit < 0 || chunkLength > target.Count - Written)
                {
                    return digit >= 0;
                }
                chunk = chunk << 6 | digit;
                if (++chunkLength == 4)
                {
                    Flush(index + 1);
                }
            }
            return true;
        }

        private static int ValueOf(char unit, bool forUrls) =>
            (uint)(unit - 'A') < 26 ? unit - 'A'
            : (uint)(unit - 'a') < 26 ? unit - 'a' + 26
            : (uint)(unit - '0') < 10 ? unit - '0' + 52
            : unit == (forUrls ? '-' : '+') ? 62
            : unit == (forUrls ? '_' : '/') ? 63
            : -1;

        private int SkipSpace(int index)
        {
            while (index < text.Length && text[index] <= ' ' && " \t\n\f\r".IndexOf(text[index]) >= 0)
            {
                index++;
            }
            return index;
        }

        /// <summary>Deals with the end of the text, or with padding, which only space may follow.</summary>
        private bool Finish(int index, LastChunk handling)
        {
            IsOneDigitOver = index == text.Length && chunkLength == 1;
            int padding = 0;
            for (; index < text.Length && text[index] == '='; index = SkipSpace(index + 1))
            {
                padding++;
            }
            if (index < text.Length || (padding > 0 && (chunkLength < 2 || chunkLength + padding > 4)))
            {
                return false;
            }
            if (chunkLength > 0 && chunkLength + padding < 4)
            {
                if (handling != LastChunk.Loose || padding > 0 || chunkLength == 1)
                {
                    return handling == LastChunk.StopBeforePartial;
                }
            }
            else if (handling == LastChunk.Strict && (chunk & ((1 << 2 * padding) - 1)) != 0)
            {
                return false;
            }
            Flush(text.Length);
            return true;
        }

        private void Flush(int read)
        {
            for (int shift = 6 * chunkLength - 8; shift >= 0; shift -= 8)
            {
                target.Array[target.Offset + Written++] = (byte)(chunk >> shift);
            }
            chunk = chunkLength = 0;
            Read = read;
        }
    }
}
