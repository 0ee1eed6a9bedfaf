using System;
using System.Runtime.CompilerServices;
using Jscil.Runtime.Text;

namespace Jscil.Runtime.Builtins
{
    /// <summary>Reads the tokens of a JSON text (ECMA-404), and words its errors as Node does.</summary>
    internal sealed class JsonScanner
    {
        /// <summary>What <see cref="Peek"/> gives at the end.</summary>
        internal const int End = -1;

        /// <summary>Keys up to this length are shared.</summary>
        private const int MaxSharedKey = 64;

        /// <summary>The same for values, which repeat less.</summary>
        private const int MaxSharedValue = 8;

        /// <summary>How much of the text an error quotes on each side.</summary>
        private const int Context = 10;

        internal readonly string Text;
        internal int Position;

        private readonly JsonLayouts layouts;

        internal JsonScanner(JsonLayouts layouts, string text)
        {
            this.layouts = layouts;
            Text = text;
        }

        /// <summary>Skips white space, and gives the unit after it.</summary>
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        internal int Peek() => (uint)Position < (uint)Text.Length && Text[Position] > ' ' ? Text[Position] : SkipSpace();

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        internal bool Accept(char token)
        {
            bool found = Peek() == token;
            Position += found ? 1 : 0;
            return found;
        }

        /// <summary>Reads a member's name and its colon.</summary>
        internal JsString ReadKey(string expectation)
        {
            JsString key = Peek() == '"' ? ReadString(MaxSharedKey) : throw Fault(expectation);
            return Accept(':') ? key : throw Fault("Expected ':' after property name");
        }

        /// <summary>Reads any value but an array or an object, given its first unit.</summary>
        internal JsValue ReadPrimitive(int first)
        {
            switch (first)
            {
                case '"': return ReadString(MaxSharedValue);
                case 't': return ReadWord("true", true);
                case 'f': return ReadWord("false", false);
                case 'n': return ReadWord("null", JsValue.Null);
                case '-':
                    Position++;
                    return Utf16.IsAsciiDigit(At(Position)) ? -ReadNumber() : throw Fault("No number after minus sign");
                default: return Utf16.IsAsciiDigit(first) ? ReadNumber() : throw Unexpected();
            }
        }

        internal JsException Fault(string what, string where = "in") =>
            Errors.Syntax(what + " " + where + " JSON at position " + NumberFormatter.Shortest(Position));

        private int At(int index) => (uint)index < (uint)Text.Length ? Text[index] : End;

        private int SkipSpace()
        {
            int at = Position, unit;
            while ((unit = At(at)) == ' ' || unit == '\n' || unit == '\r' || unit == '\t')
            {
                at++;
            }
            Position = at;
            return unit;
        }

        private JsValue ReadWord(string word, JsValue value)
        {
            foreach (char letter in word)
            {
                Position += At(Position) == letter ? 1 : throw Unexpected();
            }
            return value;
        }

        private double ReadNumber()
        {
            int start = Position, at = start, unit;
            long whole = 0;
            for (; Utf16.IsAsciiDigit(unit = At(at)); at++)
            {
                whole = whole * 10 + (unit - '0');
            }
            if (Text[start] == '0' && at > start + 1)
            {
                Position++;
                throw Unexpected();
            }
            Position = at;
            if (unit != '.' && (unit | 0x20) != 'e' && at - start <= 18)
            {
                return whole;
            }
            if (unit == '.' && !Utf16.IsAsciiDigit(At(++Position)))
            {
                throw Fault("Unterminated fractional number");
            }
            Position = start;
            double number = DecimalReader.Read(Text, ref Position);
            // The reader stops before an exponent that has no digits.
            if ((At(Position) | 0x20) == 'e')
            {
                Position++;
                NumberParser.ReadSign(Text, ref Position);
                throw Fault("Exponent part is missing a number");
            }
            return number;
        }

        private JsString ReadString(int maxShared)
        {
            int start = Position + 1, end = SkipPlain(start), length = end - start;
            if (At(end) != '"')
            {
                return ReadEscapedString(start);
            }
            Position = end + 1;
            return length <= maxShared ? layouts.Share(Text, start, length) : new JsString(Text.Substring(start, length));
        }

        /// <summary>Finds the next unit that does not stand for itself in a string.</summary>
        private int SkipPlain(int at)
        {
            string text = Text;
            for (; (uint)at < (uint)text.Length; at++)
            {
                char unit = text[at];
                if (unit == '"' || unit == '\\' || unit < ' ')
                {
                    break;
                }
            }
            return at;
        }

        private JsString ReadEscapedString(int start)
        {
            TextBuffer buffer = TextBuffer.Rent(layouts.Realm);
            for (; ; start = Position)
            {
                Position = SkipPlain(start);
                buffer.Append(Text, start, Position - start);
                int unit = At(Position);
                if (unit < ' ')
                {
                    throw Fault(unit == End ? "Unterminated string" : "Bad control character in string literal");
                }
                Position++;
                if (unit == '"')
                {
                    return buffer.Finish();
                }
                buffer.Append(ReadEscape());
            }
        }

        private char ReadEscape()
        {
            int letter = At(Position);
            if (letter != 'u')
            {
                int index = letter == End ? throw Unexpected() : "\"\\/bfnrt".IndexOf((char)letter);
                Position += index >= 0 ? 1 : throw Fault("Bad escaped character");
                return "\"\\/\b\f\n\r\t"[index];
            }
            int unit = 0;
            for (int end = ++Position + 4; Position < end; Position++)
            {
                int digit = Utf16.HexValue(At(Position));
                unit = digit >= 0 ? unit * 16 + digit : throw Fault("Bad Unicode escape");
            }
            return (char)unit;
        }

        private JsException Unexpected()
        {
            int unit = At(Position);
            if (unit == End)
            {
                return Errors.Syntax("Unexpected end of JSON input");
            }
            if (unit == '"' || unit == '-' || Utf16.IsAsciiDigit(unit))
            {
                return Fault(unit == '"' ? "Unexpected string" : "Unexpected number");
            }
            // These come of passing something that is not a string.
            if (Text == "undefined" || Text == "[object Object]" || Text == "NaN" || Text == "Infinity")
            {
                return Errors.Syntax("\"" + Text + "\" is not valid JSON");
            }
            bool isLong = Text.Length > 2 * Context;
            bool cutsStart = isLong && Position >= Context;
            int start = cutsStart ? Position - Context : 0;
            int end = isLong ? Math.Min(Position + Context, Text.Length) : Text.Length;
            return Errors.Syntax(
                "Unexpected token '" + (char)unit + "', " + (cutsStart ? "...\"" : "\"") + Text.Substring(start, end - start)
                + (end < Text.Length ? "\"..." : "\"") + " is not valid JSON");
        }
    }
}
