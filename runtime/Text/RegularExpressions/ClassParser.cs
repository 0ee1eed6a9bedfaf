using System.Collections.Generic;

namespace Jscil.Runtime.Text
{
    /// <summary>Parses bracketed classes and class escapes. Under the <c>i</c> flag its sets are closed over case.</summary>
    internal sealed class ClassParser
    {
        private const string SetSyntaxCharacters = "()[]{}/-|";
        private const string SetPunctuators = "&-!#%,:;<=>@`~";
        private const string DoublePunctuators = "&!#$%*+,.:;<=>?@^`~";

        private readonly PatternReader reader;

        public ClassParser(PatternReader reader)
        {
            this.reader = reader;
        }

        public static CodePointSet LineTerminators() => new CodePointSet('\n', '\n' + 1, '\r', '\r' + 1, 0x2028, 0x202A);

        /// <summary>Parses a class, after its opening bracket.</summary>
        public RegexNode ParseClass()
        {
            return reader.Has(RegexFlags.UnicodeSets)
                ? ParseNestedClass().ToNode(reader)
                : RegexNode.Character(ParsePlainClass());
        }

        /// <summary>Parses <c>\d</c>, <c>\p{…}</c> or the like if one is next; otherwise returns null.</summary>
        public RegexNode TryParseEscape()
        {
            CodePointSet set = TryParseCharacterEscape(false);
            return set != null ? RegexNode.Character(set) : TryParseStringProperty(false)?.ToNode(reader);
        }

        private CodePointSet ParsePlainClass()
        {
            bool negated = reader.Eat('^');

            // Escapes are kept apart because they are closed over case already, and closing a set as wide as \S again
            // would load the Unicode tables.
            var ranges = new CodePointSet.Builder();
            var escapes = new CodePointSet();
            while (!reader.Eat(']'))
            {
                int first = ParsePlainAtom(ref escapes), last = first;
                if (reader.Peek(1) != ']' && reader.Eat('-'))
                {
                    last = ParsePlainAtom(ref escapes);
                    if (first < 0 || last < 0)
                    {
                        // Annex B: next to a class escape, the hyphen stands for itself.
                        ranges.Add(reader.Unicode ? throw new RegexSyntaxException("Invalid character class") : '-');
                        first = last = first < 0 ? last : first;
                    }
                }
                if (first >= 0)
                {
                    ranges.Add(first, CheckOrder(first, last));
                }
            }
            CodePointSet set = escapes.Union(reader.ApplyCase(ranges.ToSet()));
            return negated ? set.Complement() : set;
        }

        /// <summary>Returns a character, or -1 after adding a class escape to <paramref name="escapes"/>.</summary>
        private int ParsePlainAtom(ref CodePointSet escapes)
        {
            CheckNotAtEnd();
            CodePointSet escape = TryParseCharacterEscape(true);
            if (escape != null)
            {
                escapes = escapes.Union(escape);
                return -1;
            }
            return reader.Eat('\\') ? reader.ReadEscape(true) : reader.ReadCharacter();
        }

        private ClassContents ParseNestedClass()
        {
            reader.EnterNesting();
            bool negated = reader.Eat('^');
            ClassContents contents = reader.Eat(']') ? new ClassContents(new CodePointSet()) : ParseSetExpression();
            if (negated)
            {
                contents.Characters = contents.MayContainStrings
                    ? throw new RegexSyntaxException("Negated character class may contain strings")
                    : contents.Characters.Complement();
            }
            reader.LeaveNesting();
            return contents;
        }

        /// <summary>Parses a union, an intersection or a subtraction, and the closing bracket.</summary>
        private ClassContents ParseSetExpression()
        {
            ClassContents result = ParseSetOperand(out bool isRange);
            int operation = isRange ? 0 : PeekOperator();
            while (!reader.Eat(']'))
            {
                CheckNotAtEnd();
                if (PeekOperator() != operation)
                {
                    throw new RegexSyntaxException("Invalid set operation in character class");
                }
                if (operation == 0)
                {
                    result.UnionWith(ParseSetOperand(out isRange));
                    continue;
                }

                reader.Position += 2;
                if (operation == '&' && reader.Peek() == '&')
                {
                    throw new RegexSyntaxException("Invalid character in character class");
                }
                ClassContents operand = ParseSetOperand(out isRange);
                if (isRange)
                {
                    throw new RegexSyntaxException("Invalid set operation in character class");
                }
                if (operation == '&')
                {
                    result.IntersectWith(operand);
                }
                else
                {
                    result.ExceptWith(operand);
                }
            }
            return result;
        }

        /// <summary>The character of a following <c>&amp;&amp;</c> or <c>--</c>, or 0.</summary>
        private int PeekOperator()
        {
            int c = reader.Peek();
            return (c == '&' || c == '-') && reader.Peek(1) == c ? c : 0;
        }

        private ClassContents ParseSetOperand(out bool isRange)
        {
            isRange = false;
            if (reader.Eat('['))
            {
                return ParseNestedClass();
            }
            if (reader.Peek(2) == '{' && reader.Eat('\\', 'q'))
            {
                return ParseStringDisjunction();
            }
            CodePointSet escape = TryParseCharacterEscape(true);
            ClassContents contents = escape != null ? new ClassContents(escape) : TryParseStringProperty(true);
            if (contents != null)
            {
                return contents;
            }

            int first = ParseSetCharacter();
            isRange = reader.Peek(1) != '-' && reader.Eat('-');
            int last = isRange ? CheckOrder(first, ParseSetCharacter()) : first;
            return new ClassContents(reader.ApplyCase(CodePointSet.Range(first, last)));
        }

        private ClassContents ParseStringDisjunction()
        {
            var sequences = new List<int[]>();
            reader.Position++;
            do
            {
                var sequence = new List<int>();
                while (reader.Peek() != '|' && reader.Peek() != '}')
                {
                    sequence.Add(ParseSetCharacter());
                }
                sequences.Add(sequence.ToArray());
            }
            while (reader.ReadCharacter() == '|');
            return ClassContents.FromStrings(sequences, reader);
        }

        private int ParseSetCharacter()
        {
            CheckNotAtEnd();
            if (reader.Eat('\\'))
            {
                bool isPunctuator = SetPunctuators.IndexOf((char)reader.Peek()) >= 0;
                return isPunctuator ? reader.ReadCharacter() : reader.ReadEscape(true);
            }
            var c = (char)reader.Peek();
            if (SetSyntaxCharacters.IndexOf(c) >= 0)
            {
                throw new RegexSyntaxException("Invalid character in character class");
            }
            if (reader.Peek(1) == c && DoublePunctuators.IndexOf(c) >= 0)
            {
                throw new RegexSyntaxException("Invalid set operation in character class");
            }
            return reader.ReadCharacter();
        }

        /// <summary>Parses a class escape that holds no strings; otherwise consumes nothing and returns null.</summary>
        private CodePointSet TryParseCharacterEscape(bool inClass)
        {
            int letter = reader.Peek() == '\\' ? reader.Peek(1) : PatternReader.End;
            CodePointSet set;
            switch (letter | 0x20)
            {
                case 'd':
                    set = CodePointSet.Range('0', '9');
                    break;
                case 'w':
                    set = reader.ApplyCase(new CodePointSet('0', '9' + 1, 'A', 'Z' + 1, '_', '_' + 1, 'a', 'z' + 1));
                    break;
                case 's':
                    set = new CodePointSet(
                        '\t', '\r' + 1, ' ', ' ' + 1, 0xA0, 0xA1, 0x1680, 0x1681, 0x2000, 0x200B, 0x2028, 0x202A,
                        0x202F, 0x2030, 0x205F, 0x2060, 0x3000, 0x3001, 0xFEFF, 0xFF00);
                    break;
                case 'p':
                    return reader.Unicode ? TryParseProperty(letter == 'P', inClass) : null;
                default:
                    return null;
            }
            reader.Position += 2;
            return letter < 'a' ? set.Complement() : set;
        }

        private CodePointSet TryParseProperty(bool negated, bool inClass)
        {
            int start = reader.Position;
            reader.Position += 2;
            string name = reader.Eat('{') ? reader.ReadWord() : "";
            CodePointSet set = reader.Eat('=')
                ? UnicodeProperties.Find(name, reader.ReadWord())
                : UnicodeProperties.Find(name);
            bool setsMode = reader.Has(RegexFlags.UnicodeSets);
            if (set == null && setsMode && !negated)
            {
                reader.Position = start;
                return null;
            }
            if (set == null || !reader.Eat('}'))
            {
                throw InvalidProperty(inClass);
            }

            // The two Unicode modes differ in whether the complement comes before or after case.
            return !negated ? reader.ApplyCase(set)
                : setsMode ? reader.ApplyCase(set).Complement()
                : reader.ApplyCase(set.Complement());
        }

        private ClassContents TryParseStringProperty(bool inClass)
        {
            if (!reader.Has(RegexFlags.UnicodeSets) || !reader.Eat('\\', 'p'))
            {
                return null;
            }
            List<int[]> sequences = reader.Eat('{') ? UnicodeProperties.FindStrings(reader.ReadWord()) : null;
            return sequences != null && reader.Eat('}')
                ? ClassContents.FromStrings(sequences, reader)
                : throw InvalidProperty(inClass);
        }

        private void CheckNotAtEnd()
        {
            if (reader.Peek() == PatternReader.End)
            {
                throw new RegexSyntaxException("Unterminated character class");
            }
        }

        private static int CheckOrder(int first, int last)
        {
            return first <= last ? last : throw new RegexSyntaxException("Range out of order in character class");
        }

        private static RegexSyntaxException InvalidProperty(bool inClass)
        {
            return new RegexSyntaxException(inClass ? "Invalid property name in character class" : "Invalid property name");
        }
    }
}
