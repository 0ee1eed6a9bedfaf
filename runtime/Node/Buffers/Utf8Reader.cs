using System;
using System.Text;

namespace Jscil.Runtime.Node
{
    /// <summary>Decodes UTF-8. The CLRs disagree on how many replacement characters stand for a bad sequence.</summary>
    internal static class Utf8Reader
    {
        private const char Replacement = '\uFFFD';

        /// <param name="isFinal">False if more bytes may follow, so that an unfinished last sequence is left unread.</param>
        internal static string Read(ArraySegment<byte> input, bool isFinal, out int unread, out bool malformed)
        {
            byte[] bytes = input.Array;
            var text = new StringBuilder(input.Count);
            unread = 0;
            malformed = false;
            for (int at = input.Offset, end = at + input.Count; at < end;)
            {
                int start = at, lead = bytes[at++];
                if (lead < 0x80)
                {
                    text.Append((char)lead);
                    continue;
                }
                int length = lead < 0xC2 || lead > 0xF4 ? 0 : lead < 0xE0 ? 2 : lead < 0xF0 ? 3 : 4;
                int point = lead & (0x7F >> length);
                // The second byte's range rules out long forms, surrogates, and what lies past the last code point.
                int least = lead == 0xE0 ? 0xA0 : lead == 0xF0 ? 0x90 : 0x80;
                int most = lead == 0xED ? 0x9F : lead == 0xF4 ? 0x8F : 0xBF;
                for (; at - start < length && at < end && bytes[at] >= least && bytes[at] <= most; least = 0x80, most = 0xBF)
                {
                    point = point << 6 | bytes[at++] & 0x3F;
                }
                if (at - start == length)
                {
                    text.Append(char.ConvertFromUtf32(point));
                }
                else if (at == end && length != 0 && !isFinal)
                {
                    unread = at - start;
                }
                else
                {
                    text.Append(Replacement);
                    malformed = true;
                }
            }
            return text.ToString();
        }
    }
}
