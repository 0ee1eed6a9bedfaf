using System;
using System.Runtime.CompilerServices;
using System.Text;

namespace Jscil.Runtime.Text
{
    /// <summary>A cursor over a pattern that reads its characters, numbers, escapes and group names.</summary>
    internal sealed class PatternReader
    {
        public const int End = -1;

        /// <summary>How deeply groups and classes may nest. Every pass over a pattern recurses this far.</summary>
        private const int MaxDepth = 1000;

        private const string SyntaxCharacters = "^$\\.*+?()[]{}|/";

        private readonly string source;
        private int depth;

        public int Position;

        /// <summary>The flags in force here, as modifier groups have changed them.</summary>
        public RegexFlags Flags;

        /// <summary>The number of capturing groups in the whole pattern.</summary>
        public readonly int GroupTotal;

        /// <summary>Whether <c>\k</c> starts a reference to a named group, as opposed to being a letter.</summary>
        public readonly bool HasNamedReferences;

        public PatternReader(string source, RegexFlags flags)
        {
            this.source = source;
            Flags = flags;
            HasNamedReferences = Unicode;

            // The meaning of \1 and \k depends on groups that may come later.
            for (int classDepth = 0; Position < source.Length;)
            {
                char c = source[Position++];
                if (c == '\\')
                {
                    Position++;
                }
                else if (c == '[' || c == ']')
                {
                    classDepth = c == ']' ? Math.Max(classDepth - 1, 0) : Has(RegexFlags.UnicodeSets) ? classDepth + 1 : 1;
                }
                else if (c == '(' && classDepth == 0)
                {
                    bool named = Peek() == '?' && Peek(1) == '<' && Peek(2) != '=' && Peek(2) != '!';
                    HasNamedReferences |= named;
                    GroupTotal += named || Peek() != '?' ? 1 : 0;
                }
            }
            Position = 0;
        }

        public bool Unicode => Has(RegexFlags.EitherUnicode);

        public bool Has(RegexFlags flag) => (Flags & flag) != 0;

        public int Peek(int ahead = 0) => Position + ahead < source.Length ? source[Position + ahead] : End;

        public bool Eat(char c)
        {
            bool found = Peek() == c;
            Position += found ? 1 : 0;
            return found;
        }

        public bool Eat(char first, char second)
        {
            bool found = Peek() == first && Peek(1) == second;
            Position += found ? 2 : 0;
            return found;
        }

        public void EnterNesting()
        {
            if (++depth > MaxDepth)
            {
                throw new RegexSyntaxException("Regular expression too large");
            }
            RuntimeHelpers.EnsureSufficientExecutionStack();
        }

        public void LeaveNesting() => depth--;

        /// <summary>Closes a set over case if the <c>i</c> flag is in force.</summary>
        public CodePointSet ApplyCase(CodePointSet set)
        {
            return Has(RegexFlags.IgnoreCase) ? CaseEquivalence.Close(set, Unicode) : set;
        }

        /// <summary>Reads a code point in the Unicode modes, and a code unit otherwise.</summary>
        public int ReadCharacter() => Unicode ? ReadCodePoint() : source[Position++];

        /// <summary>Reads decimal digits, saturating; -1 if there are none.</summary>
        public int ReadNumber()
        {
            long value = -1;
            while (Utf16.IsAsciiDigit(Peek()))
            {
                value = Math.Min(Math.Max(value, 0) * 10 + (source[Position++] - '0'), int.MaxValue);
            }
            return (int)value;
        }

        /// <summary>Reads the name or the value of a Unicode property.</summary>
        public string ReadWord()
        {
            int start = Position;
            while (Utf16.IsAsciiLetter(Peek()) || Utf16.IsAsciiDigit(Peek()) || Peek() == '_')
            {
                Position++;
            }
            return source.Substring(start, Position - start);
        }

        /// <summary>Reads a CharacterEscape, after its backslash.</summary>
        public int ReadEscape(bool inClass)
        {
            int c = Peek();
            if (c == End)
            {
                throw new RegexSyntaxException("\\ at end of pattern");
            }
            if (c == 'c')
            {
                return ReadControlEscape(inClass);
            }
            if (Utf16.IsAsciiDigit(c))
            {
                return ReadOctalEscape(inClass);
            }

            Position++;
            int control = (inClass ? "tnvfrb" : "tnvfr").IndexOf((char)c);
            if (control >= 0)
            {
                return "\t\n\v\f\r\b"[control];
            }
            int value = c == 'x' ? ReadHex(2) : c == 'u' ? ReadUnicodeEscape(Unicode) : -1;
            if (value >= 0)
            {
                return value;
            }
            bool standsForItself = Unicode
                ? SyntaxCharacters.IndexOf((char)c) >= 0 || (inClass && c == '-')
                : c != 'k' || !HasNamedReferences;
            return standsForItself
                ? c
                : throw new RegexSyntaxException(c == 'u' ? "Invalid Unicode escape" : "Invalid escape");
        }

        /// <summary>Reads a group's name and the closing angle bracket.</summary>
        public string ReadGroupName()
        {
            var name = new StringBuilder();
            while (name.Length == 0 || !Eat('>'))
            {
                int c = Peek() == End ? 0 : Eat('\\', 'u') ? ReadUnicodeEscape(true) : ReadCodePoint();
                if (c < 0)
                {
                    throw new RegexSyntaxException("Invalid Unicode escape");
                }
                if (!IsIdentifierCharacter(c, name.Length == 0))
                {
                    throw new RegexSyntaxException("Invalid capture group name");
                }
                Utf16.Append(name, c);
            }
            return name.ToString();
        }

        private static bool IsIdentifierCharacter(int c, bool first)
        {
            if (c < 0x80)
            {
                return Utf16.IsAsciiLetter(c) || c == '$' || c == '_' || (!first && Utf16.IsAsciiDigit(c));
            }
            // ID_Continue includes the two zero-width joiners that ECMAScript names apart.
            return UnicodeProperties.Binary(first ? "ID_Start" : "ID_Continue").Contains(c);
        }

        private int ReadCodePoint()
        {
            int codePoint = Utf16.CodePointAt(source, Position);
            Position += Utf16.Width(codePoint);
            return codePoint;
        }

        private int ReadControlEscape(bool inClass)
        {
            int letter = Peek(1);
            if (Utf16.IsAsciiLetter(letter) || (inClass && !Unicode && (Utf16.IsAsciiDigit(letter) || letter == '_')))
            {
                Position += 2;
                return letter % 32;
            }
            // Annex B: the backslash stands for itself, and the c is read next.
            return Unicode ? throw new RegexSyntaxException("Invalid Unicode escape") : '\\';
        }

        private int ReadOctalEscape(bool inClass)
        {
            int first = source[Position++];
            if (Unicode && (first != '0' || Utf16.IsAsciiDigit(Peek())))
            {
                throw new RegexSyntaxException(
                    inClass ? "Invalid class escape" : first == '0' ? "Invalid decimal escape" : "Invalid escape");
            }
            if (first > '7')
            {
                return first;
            }
            int value = first - '0';
            for (int digits = 1; digits < 3 && value < 32 && (uint)(Peek() - '0') < 8; digits++)
            {
                value = value * 8 + (source[Position++] - '0');
            }
            return value;
        }

        /// <summary>Reads what follows <c>\u</c>; -1 if it is malformed.</summary>
        private int ReadUnicodeEscape(bool unicode)
        {
            if (unicode && Eat('{'))
            {
                int codePoint = ReadHex(1);
                while (codePoint >= 0 && codePoint <= Utf16.MaxCodePoint && Peek() != '}')
                {
                    codePoint = (codePoint << 4) | ReadHex(1);
                }
                return codePoint <= Utf16.MaxCodePoint && Eat('}') ? codePoint : -1;
            }

            int unit = ReadHex(4);
            if (unicode && Utf16.IsLead(unit) && Peek() == '\\' && Peek(1) == 'u')
            {
                int trail = Utf16.ParseHex(source, Position + 2, 4);
                if (Utf16.IsTrail(trail))
                {
                    Position += 6;
                    return Utf16.Combine(unit, trail);
                }
            }
            return unit;
        }

        private int ReadHex(int digits)
        {
            int value = Utf16.ParseHex(source, Position, digits);
            Position += value >= 0 ? digits : 0;
            return value;
        }
    }
}
