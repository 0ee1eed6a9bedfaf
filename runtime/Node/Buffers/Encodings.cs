using System;
using System.Text;
using Jscil.Runtime.Modules;

namespace Jscil.Runtime.Node
{
    internal enum NodeEncoding
    {
        Utf8,
        Utf16,
        Latin1,
        Ascii,
        Hex,
        Base64,
        Base64Url,
    }

    /// <summary>Node's ways of turning text into bytes and back, none of which rejects anything.</summary>
    internal static class Encodings
    {
        private const string HexDigits = "0123456789abcdef";
        private const string Base64Digits = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";

        internal static NodeEncoding? Find(string name)
        {
            switch (name.ToLowerInvariant())
            {
                case "utf8": case "utf-8": return NodeEncoding.Utf8;
                case "utf16le": case "utf-16le": case "ucs2": case "ucs-2": return NodeEncoding.Utf16;
                case "latin1": case "binary": return NodeEncoding.Latin1;
                case "ascii": return NodeEncoding.Ascii;
                case "hex": return NodeEncoding.Hex;
                case "base64": return NodeEncoding.Base64;
                case "base64url": return NodeEncoding.Base64Url;
                default: return null;
            }
        }

        /// <summary>The encoding that an argument names, which is UTF-8 if it is absent.</summary>
        internal static NodeEncoding Named(JsValue name) =>
            !name.IsTruthy ? NodeEncoding.Utf8 : Find(Conversions.ToText(name))
                ?? throw NodeErrors.Of(
                    ErrorKind.TypeError, "ERR_UNKNOWN_ENCODING", "Unknown encoding: " + Errors.Describe(name));

        internal static byte[] Encode(this NodeEncoding encoding, string text)
        {
            switch (encoding)
            {
                case NodeEncoding.Utf8: return Encoding.UTF8.GetBytes(text);
                case NodeEncoding.Hex: return FromDigits(text.ToLowerInvariant(), HexDigits, 4);
                case NodeEncoding.Base64:
                case NodeEncoding.Base64Url: return FromDigits(text.Replace('-', '+').Replace('_', '/'), Base64Digits, 6);
            }
            int width = encoding == NodeEncoding.Utf16 ? 2 : 1;
            var bytes = new byte[text.Length * width];
            for (int i = 0; i < bytes.Length; i++)
            {
                bytes[i] = (byte)(text[i / width] >> i % width * 8);
            }
            return bytes;
        }

        internal static string Decode(this NodeEncoding encoding, ArraySegment<byte> bytes)
        {
            bool isBase64 = encoding == NodeEncoding.Base64 || encoding == NodeEncoding.Base64Url;
            JsString.CheckLength(bytes.Count * (encoding == NodeEncoding.Hex ? 2 : isBase64 ? 4 / 3.0 : 1));
            if (encoding == NodeEncoding.Utf8)
            {
                return Utf8Reader.Read(bytes, true, out int unread, out bool malformed);
            }
            if (isBase64)
            {
                string text = Convert.ToBase64String(bytes.Array, bytes.Offset, bytes.Count);
                return encoding == NodeEncoding.Base64 ? text : text.TrimEnd('=').Replace('+', '-').Replace('/', '_');
            }
            var units = new char[bytes.Count * (encoding == NodeEncoding.Hex ? 2 : 1) / (encoding == NodeEncoding.Utf16 ? 2 : 1)];
            byte[] data = bytes.Array;
            for (int i = 0, at = bytes.Offset; i < units.Length; i++)
            {
                units[i] = encoding == NodeEncoding.Hex ? HexDigits[data[at + i / 2] >> (i % 2 == 0 ? 4 : 0) & 15]
                    : encoding == NodeEncoding.Utf16 ? (char)(data[at + 2 * i] | data[at + 2 * i + 1] << 8)
                    : (char)(data[at + i] & (encoding == NodeEncoding.Ascii ? 0x7F : 0xFF));
            }
            return new string(units);
        }

        /// <summary>How many of a text's bytes fit in some room without splitting a character.</summary>
        internal static int Fit(this NodeEncoding encoding, byte[] bytes, int room)
        {
            int count = Math.Min(room, bytes.Length);
            while (encoding == NodeEncoding.Utf8 && count < bytes.Length && (bytes[count] & 0xC0) == 0x80)
            {
                count--;
            }
            return encoding == NodeEncoding.Utf16 ? count & ~1 : count;
        }

        /// <summary>Hexadecimal ends at the first stray character. Base64 skips those, and ends at its padding.</summary>
        private static byte[] FromDigits(string text, string digits, int bitsPerDigit)
        {
            var bytes = new byte[(long)text.Length * bitsPerDigit / 8];
            int count = 0, pending = 0, bits = 0;
            foreach (char unit in text)
            {
                int digit = digits.IndexOf(unit);
                if (digit >= 0)
                {
                    pending = pending << bitsPerDigit | digit;
                    bits += bitsPerDigit;
                    if (bits >= 8)
                    {
                        bytes[count++] = (byte)(pending >> (bits -= 8));
                    }
                }
                else if (unit == '=' || digits == HexDigits)
                {
                    break;
                }
            }
            Array.Resize(ref bytes, count);
            return bytes;
        }
    }
}
