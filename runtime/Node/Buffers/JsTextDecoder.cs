using System;
using Jscil.Runtime.Modules;

namespace Jscil.Runtime.Node
{
    /// <summary>A <c>TextDecoder</c> for UTF-8, UTF-16 or Windows-1252.</summary>
    internal sealed class JsTextDecoder : JsObject
    {
        internal const string Utf8 = "utf-8";

        private const string LittleEndian = "utf-16le", BigEndian = "utf-16be", Western = "windows-1252";

        /// <summary>What Windows-1252 has from 0x80, where it differs from Latin-1.</summary>
        private const string WesternExtras = "€\u0081‚ƒ„…†‡ˆ‰Š‹Œ\u008DŽ\u008F\u0090‘’“”•–—˜™š›œ\u009DžŸ";

        internal readonly string Encoding;
        internal readonly bool IsFatal;
        internal readonly bool KeepsMark;

        /// <summary>The start of a character that the last chunk of a stream left unfinished.</summary>
        private byte[] pending = new byte[0];
        private bool hasBegun;

        internal JsTextDecoder(JsObject prototype, string encoding, bool isFatal, bool keepsMark) : base(prototype)
        {
            Encoding = encoding;
            IsFatal = isFatal;
            KeepsMark = keepsMark;
        }

        /// <summary>The name of the encoding that has a label, or null.</summary>
        internal static string EncodingOf(string label)
        {
            switch (label.Trim().ToLowerInvariant())
            {
                case Utf8: case "utf8": case "unicode-1-1-utf-8": return Utf8;
                case LittleEndian: case "utf-16": return LittleEndian;
                case BigEndian: return BigEndian;
                case Western: case "latin1": case "iso-8859-1": case "ascii": case "us-ascii": case "cp1252": return Western;
                default: return null;
            }
        }

        internal string Decode(ArraySegment<byte> bytes, bool isFinal)
        {
            JsString.CheckLength(bytes.Count);
            if (pending.Length > 0)
            {
                int held = pending.Length;
                Array.Resize(ref pending, held + bytes.Count);
                bytes.CopyInto(new ArraySegment<byte>(pending, held, bytes.Count));
                bytes = new ArraySegment<byte>(pending);
            }
            int unread = 0;
            bool malformed = false;
            string text = Encoding == Utf8 ? Utf8Reader.Read(bytes, isFinal, out unread, out malformed)
                : Encoding == Western ? ReadWestern(bytes)
                : ReadUtf16(bytes, isFinal, out unread, out malformed);
            pending = bytes.Between(bytes.Count - unread, JsValue.Undefined).Copy();
            bool dropsMark = !KeepsMark && !hasBegun && text.Length > 0 && text[0] == '\uFEFF';
            hasBegun = !isFinal && (hasBegun || text.Length > 0);
            if (malformed && IsFatal)
            {
                throw NodeErrors.Of(
                    ErrorKind.TypeError,
                    "ERR_ENCODING_INVALID_ENCODED_DATA",
                    "The encoded data was not valid for encoding " + Encoding);
            }
            return dropsMark ? text.Substring(1) : text;
        }

        private static string ReadWestern(ArraySegment<byte> bytes) =>
            new string(Array.ConvertAll(
                bytes.Copy(), each => each >= 0x80 && each < 0xA0 ? WesternExtras[each - 0x80] : (char)each));

        private string ReadUtf16(ArraySegment<byte> bytes, bool isFinal, out int unread, out bool malformed)
        {
            char[] units = NodeEncoding.Utf16.Decode(bytes).ToCharArray();
            if (Encoding == BigEndian)
            {
                units = Array.ConvertAll(units, unit => (char)(unit << 8 | unit >> 8));
            }
            int count = units.Length > 0 && char.IsHighSurrogate(units[units.Length - 1]) ? units.Length - 1 : units.Length;
            bool isCutShort = isFinal && 2 * count < bytes.Count;
            unread = isFinal ? 0 : bytes.Count - 2 * count;
            malformed = isCutShort;
            for (int i = 0; i < count; i++)
            {
                if (i + 1 < count && char.IsSurrogatePair(units[i], units[i + 1]))
                {
                    i++;
                }
                else if (char.IsSurrogate(units[i]))
                {
                    units[i] = '\uFFFD';
                    malformed = true;
                }
            }
            return new string(units, 0, count) + (isCutShort ? "\uFFFD" : "");
        }
    }
}
