using System;
using System.Runtime.CompilerServices;
using Jscil.Runtime.Text;

namespace Jscil.Runtime
{
    /// <summary>Builds a string, and throws a <c>RangeError</c> if it grows too long. A realm reuses the memory.</summary>
    internal sealed class TextBuffer
    {
        private const int MaxRetained = 1 << 17;

        /// <summary>Up to this many units, a loop is quicker than a call of the library's copy.</summary>
        private const int MaxLooped = 8;

        private readonly Realm realm;
        private char[] units = new char[256];
        private int length;

        private TextBuffer(Realm realm)
        {
            this.realm = realm;
        }

        /// <summary>An empty buffer. One that is abandoned, as by a throw, is simply collected.</summary>
        internal static TextBuffer Rent(Realm realm)
        {
            TextBuffer spare = realm.SpareBuffer;
            realm.SpareBuffer = null;
            return spare ?? new TextBuffer(realm);
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        internal void Append(char unit)
        {
            if (length == units.Length)
            {
                Grow(1);
            }
            units[length++] = unit;
        }

        internal void AppendCodePoint(int codePoint)
        {
            if (codePoint > char.MaxValue)
            {
                Append(Utf16.Lead(codePoint));
            }
            Append(codePoint > char.MaxValue ? Utf16.Trail(codePoint) : (char)codePoint);
        }

        /// <summary>Appends hexadecimal digits, with <paramref name="ten"/> as the first of the letters.</summary>
        internal void AppendHex(int value, int digits, char ten)
        {
            while (digits-- > 0)
            {
                int digit = (value >> (4 * digits)) & 15;
                Append((char)(digit < 10 ? '0' + digit : ten + digit - 10));
            }
        }

        internal void Append(string text) => Append(text, 0, text.Length);

        internal void Append(JsString text) => Append(text, 0, text.Length);

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        internal void Append(JsString text, int start, int count)
        {
            string backing = text.Backing;
            Append(backing, backing.Length - text.Length + start, count);
        }

        internal void Append(string text, int start, int count)
        {
            if (count > units.Length - length)
            {
                Grow(count);
            }
            char[] target = units;
            int end = length;
            if (count > MaxLooped)
            {
                text.CopyTo(start, target, end, count);
            }
            else
            {
                for (int i = 0; i < count; i++)
                {
                    target[end + i] = text[start + i];
                }
            }
            length = end + count;
        }

        /// <summary>Makes the string, and gives the buffer back to its realm.</summary>
        internal JsString Finish()
        {
            JsString result = length > 1 ? new JsString(new string(units, 0, length))
                : length == 1 ? JsString.Of(units[0])
                : JsString.Empty;
            length = 0;
            if (units.Length <= MaxRetained)
            {
                realm.SpareBuffer = this;
            }
            return result;
        }

        private void Grow(int extra)
        {
            JsString.CheckLength((double)length + extra);
            var grown = new char[Math.Min(Math.Max(length + extra, 2 * units.Length), JsString.MaxLength)];
            Array.Copy(units, grown, length);
            units = grown;
        }
    }
}
