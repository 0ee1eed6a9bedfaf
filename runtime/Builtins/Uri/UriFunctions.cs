using Jscil.Runtime.Text;

namespace Jscil.Runtime.Builtins
{
    /// <summary>The URI functions (ECMA-262 §19.2.6), and <c>escape</c> and <c>unescape</c> (§B.2.1).</summary>
    internal sealed class UriFunctions
    {
        private const string Unreserved = "-_.!~*'()", Reserved = ";/?:@&=+$,#";

        private readonly Realm realm;

        /// <summary>The punctuation that the function leaves as it finds it.</summary>
        private readonly string kept;

        private UriFunctions(Realm realm, string kept)
        {
            this.realm = realm;
            this.kept = kept;
        }

        /// <summary>Makes one of the six functions.</summary>
        internal static JsFunction Create(Realm realm, string name) => new NativeFunction(realm, name, 1, BodyOf(realm, name));

        private static Native1 BodyOf(Realm realm, string name)
        {
            switch (name)
            {
                case "decodeURI": return new UriFunctions(realm, Reserved).Decode;
                case "decodeURIComponent": return new UriFunctions(realm, "").Decode;
                case "encodeURI": return new UriFunctions(realm, Unreserved + Reserved).Encode;
                case "encodeURIComponent": return new UriFunctions(realm, Unreserved).Encode;
                case "escape": return new UriFunctions(realm, "@*_+-./").Escape;
                default: return new UriFunctions(realm, "").Unescape;
            }
        }

        private static JsException Malformed() => Errors.Of(ErrorKind.URIError, "URI malformed");

        private static void AppendOctet(TextBuffer result, int octet)
        {
            result.Append('%');
            result.AppendHex(octet, 2, 'A');
        }

        private static int ReadOctet(string text, int index)
        {
            int octet = index < text.Length && text[index] == '%' ? Utf16.ParseHex(text, index + 1, 2) : -1;
            return octet >= 0 ? octet : throw Malformed();
        }

        /// <summary>Reads the escapes of one UTF-8 sequence, and moves past them.</summary>
        private static int ReadCodePoint(string text, ref int index)
        {
            int first = ReadOctet(text, index);
            index += 3;
            if (first < 0x80)
            {
                return first;
            }
            int following = first >= 0xF0 ? 3 : first >= 0xE0 ? 2 : 1;
            bool valid = first >= 0xC0 && first < 0xF8;
            int codePoint = first & (0x3F >> following);
            for (int i = 0; i < following; i++, index += 3)
            {
                int octet = ReadOctet(text, index);
                valid &= (octet & 0xC0) == 0x80;
                codePoint = (codePoint << 6) | (octet & 0x3F);
            }
            valid &= FollowingOctets(codePoint) == following && !Utf16.IsSurrogate(codePoint);
            return valid && codePoint <= Utf16.MaxCodePoint ? codePoint : throw Malformed();
        }

        /// <summary>How many octets follow the first in a code point's UTF-8 form.</summary>
        private static int FollowingOctets(int c) => c < 0x80 ? 0 : c < 0x800 ? 1 : c < 0x10000 ? 2 : 3;

        private bool IsUnescaped(char unit) => Utf16.IsAsciiLetter(unit) || Utf16.IsAsciiDigit(unit) || kept.IndexOf(unit) >= 0;

        private JsValue Encode(JsValue self, JsValue value)
        {
            string text = Conversions.ToText(value);
            TextBuffer result = TextBuffer.Rent(realm);
            for (int i = 0; i < text.Length; i++)
            {
                if (IsUnescaped(text[i]))
                {
                    result.Append(text[i]);
                    continue;
                }
                int codePoint = Utf16.CodePointAt(text, i);
                if (Utf16.IsSurrogate(codePoint))
                {
                    throw Malformed();
                }
                i += Utf16.Width(codePoint) - 1;
                int following = FollowingOctets(codePoint);
                AppendOctet(result, following == 0 ? codePoint : ((0xFF80 >> following) & 0xFF) | (codePoint >> (6 * following)));
                while (following-- > 0)
                {
                    AppendOctet(result, 0x80 | ((codePoint >> (6 * following)) & 0x3F));
                }
            }
            return result.Finish();
        }

        private JsValue Decode(JsValue self, JsValue value)
        {
            string text = Conversions.ToText(value);
            TextBuffer result = TextBuffer.Rent(realm);
            int copied = 0;
            for (int index = text.IndexOf('%'); index >= 0; index = text.IndexOf('%', index))
            {
                int start = index, codePoint = ReadCodePoint(text, ref index);
                if (codePoint >= 0x80 || kept.IndexOf((char)codePoint) < 0)
                {
                    result.Append(text, copied, start - copied);
                    result.AppendCodePoint(codePoint);
                    copied = index;
                }
            }
            result.Append(text, copied, text.Length - copied);
            return result.Finish();
        }

        private JsValue Escape(JsValue self, JsValue value)
        {
            string text = Conversions.ToText(value);
            TextBuffer result = TextBuffer.Rent(realm);
            foreach (char unit in text)
            {
                if (IsUnescaped(unit))
                {
                    result.Append(unit);
                }
                else
                {
                    result.Append(unit <= 0xFF ? "%" : "%u");
                    result.AppendHex(unit, unit <= 0xFF ? 2 : 4, 'A');
                }
            }
            return result.Finish();
        }

        private JsValue Unescape(JsValue self, JsValue value)
        {
            string text = Conversions.ToText(value);
            TextBuffer result = TextBuffer.Rent(realm);
            for (int i = 0; i < text.Length; i++)
            {
                bool wide = text[i] == '%' && i + 1 < text.Length && text[i + 1] == 'u';
                int unit = wide ? Utf16.ParseHex(text, i + 2, 4) : text[i] == '%' ? Utf16.ParseHex(text, i + 1, 2) : -1;
                result.Append(unit < 0 ? text[i] : (char)unit);
                i += unit < 0 ? 0 : wide ? 5 : 2;
            }
            return result.Finish();
        }
    }
}
