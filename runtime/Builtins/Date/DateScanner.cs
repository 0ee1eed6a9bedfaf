using System;
using Jscil.Runtime.Text;

namespace Jscil.Runtime.Builtins
{
    /// <summary>Reads the numbers, words and punctuation of a date.</summary>
    internal sealed class DateScanner
    {
        /// <summary>What a number is read as if it is absent or out of range.</summary>
        internal const int None = -1;

        /// <summary>Only this many significant digits of a number count.</summary>
        private const int MaxDigits = 9;

        private readonly string text;
        private int position;

        internal DateScanner(string text)
        {
            this.text = text;
        }

        internal bool AtEnd => position == text.Length;

        /// <summary>The next unit, or a space at the end.</summary>
        internal char Next => AtEnd ? ' ' : text[position];

        internal bool AtSign => Next == '+' || Next == '-';

        internal bool AtWord => Next >= 'A' && !Utf16.IsWhiteSpace(Next);

        /// <summary>How many digits come next.</summary>
        internal int Digits
        {
            get
            {
                int end = position;
                while (end < text.Length && Utf16.IsAsciiDigit(text[end]))
                {
                    end++;
                }
                return end - position;
            }
        }

        internal bool Skip(char unit)
        {
            bool found = !AtEnd && Next == unit;
            position += found ? 1 : 0;
            return found;
        }

        /// <summary>Skips a word of one lower-case letter, in either case.</summary>
        internal bool SkipLetter(char letter)
        {
            int start = position;
            bool found = (Next | 0x20) == letter && ReadWord().Length == 1;
            position = found ? position : start;
            return found;
        }

        /// <summary>Skips one unit, or a whole comment in parentheses.</summary>
        internal void SkipOther()
        {
            int depth = 0;
            do
            {
                depth += Next == '(' ? 1 : Next == ')' ? -1 : 0;
                position++;
            }
            while (depth > 0 && !AtEnd);
        }

        /// <summary>Reads a sign that is known to come next, as one or minus one.</summary>
        internal int ReadSign() => text[position++] == '-' ? -1 : 1;

        internal int ReadNumber()
        {
            int value = 0;
            for (int significant = 0; Utf16.IsAsciiDigit(Next); position++)
            {
                if (significant < MaxDigits)
                {
                    value = value * 10 + (Next - '0');
                    significant += value == 0 ? 0 : 1;
                }
            }
            return value;
        }

        /// <summary>Reads a number only if it has this width and is in the range.</summary>
        internal int ReadFixed(int width, int min, int max)
        {
            int start = position, value = Digits == width ? ReadNumber() : None;
            bool fits = value >= min && value <= max;
            position = fits ? position : start;
            return fits ? value : None;
        }

        /// <summary>Reads the digits after a decimal point, as whole thousandths.</summary>
        internal int ReadMilliseconds()
        {
            int count = Digits, value = 0;
            for (int i = 0; i < 3; i++)
            {
                value = value * 10 + (i < count ? text[position + i] - '0' : 0);
            }
            position += count;
            return count == 0 ? None : value;
        }

        /// <summary>Reads a word, and gives at most its first four letters, in lower case.</summary>
        internal string ReadWord()
        {
            int start = position;
            while (AtWord)
            {
                position++;
            }
            return text.Substring(start, Math.Min(position - start, 4)).ToLowerInvariant();
        }
    }
}
