using System.Collections.Generic;

namespace Jscil.Runtime.Text
{
    /// <summary>Parses a pattern by the grammar of ECMA-262 22.2.1 and, outside the Unicode modes, Annex B.1.2.</summary>
    internal sealed class RegexParser
    {
        private const int MaxGroups = 1 << 15;
        private const RegexFlags Modifiable = RegexFlags.IgnoreCase | RegexFlags.Multiline | RegexFlags.DotAll;

        private readonly PatternReader reader;
        private readonly ClassParser classes;

        /// <summary>The names of the groups that could take part in one match with a group that opened here.</summary>
        private readonly List<string> namesInUse = new List<string>();

        // References by name, which are resolved once every group is known.
        private readonly List<RegexNode> references = new List<RegexNode>();
        private readonly List<string> referencedNames = new List<string>();

        public RegexParser(string source, RegexFlags flags)
        {
            reader = new PatternReader(source, flags);
            classes = new ClassParser(reader);
        }

        /// <summary>The number of groups so far, counting the whole match as group 0.</summary>
        public int GroupCount { get; private set; } = 1;

        /// <summary>Each group's name or null; itself null if no group has a name.</summary>
        public string[] GroupNames { get; private set; }

        public bool HasBackreferences { get; private set; }

        /// <exception cref="RegexSyntaxException">The pattern is not valid.</exception>
        public RegexNode Parse()
        {
            if (reader.GroupTotal >= MaxGroups)
            {
                throw new RegexSyntaxException("Too many captures");
            }
            RegexNode root = ParseDisjunction();
            if (reader.Peek() != PatternReader.End)
            {
                throw new RegexSyntaxException("Unmatched ')'");
            }
            for (int i = 0; i < references.Count; i++)
            {
                Resolve(references[i], referencedNames[i]);
            }
            return root;
        }

        private RegexNode ParseDisjunction()
        {
            int namesBefore = namesInUse.Count;
            RegexNode first = ParseAlternative();
            if (reader.Peek() != '|')
            {
                return first;
            }

            // Alternatives may repeat each other's names, but what follows them may repeat none.
            var alternatives = new List<RegexNode> { first };
            var hiddenNames = new List<string>();
            while (reader.Eat('|'))
            {
                for (int i = namesInUse.Count - 1; i >= namesBefore; i--)
                {
                    hiddenNames.Add(namesInUse[i]);
                    namesInUse.RemoveAt(i);
                }
                alternatives.Add(ParseAlternative());
            }
            namesInUse.AddRange(hiddenNames);
            return RegexNode.Alternation(alternatives);
        }

        private RegexNode ParseAlternative()
        {
            var terms = new List<RegexNode>();
            for (int c = reader.Peek(); c != PatternReader.End && c != '|' && c != ')'; c = reader.Peek())
            {
                terms.Add(TryParseAssertion() ?? ParseQuantified());
            }
            return RegexNode.Sequence(terms);
        }

        /// <summary>Parses an assertion that takes no quantifier; otherwise returns null.</summary>
        private RegexNode TryParseAssertion()
        {
            bool multiline = reader.Has(RegexFlags.Multiline);
            if (reader.Eat('^'))
            {
                return new RegexNode(multiline ? RegexNodeKind.LineStart : RegexNodeKind.InputStart);
            }
            if (reader.Eat('$'))
            {
                return new RegexNode(multiline ? RegexNodeKind.LineEnd : RegexNodeKind.InputEnd);
            }
            if (reader.Eat('\\', 'b') || reader.Eat('\\', 'B'))
            {
                return new RegexNode(RegexNodeKind.WordBoundary)
                {
                    Negated = reader.Peek(-1) == 'B',
                    IgnoreCase = reader.Has(RegexFlags.IgnoreCase),
                };
            }
            return null;
        }

        private RegexNode ParseQuantified()
        {
            int firstGroup = GroupCount;
            bool quantifiable = true;
            RegexNode atom = reader.Eat('(') ? ParseGroup(out quantifiable) : ParseAtom();
            if (!TryParseQuantifier(out int min, out int max))
            {
                return reader.Unicode && reader.Peek() == '{'
                    ? throw new RegexSyntaxException("Incomplete quantifier")
                    : atom;
            }
            if (!quantifiable || min > max)
            {
                throw new RegexSyntaxException(min > max ? "numbers out of order in {} quantifier" : "Invalid quantifier");
            }
            return new RegexNode(RegexNodeKind.Repeat)
            {
                Body = atom,
                Min = min,
                Max = max,
                Lazy = reader.Eat('?'),
                FirstGroup = firstGroup,
                EndGroup = GroupCount,
            };
        }

        private bool TryParseQuantifier(out int min, out int max)
        {
            int c = reader.Peek();
            min = c == '+' ? 1 : 0;
            max = c == '?' ? 1 : RegexNode.Unbounded;
            if (c != '{')
            {
                return reader.Eat('*') || reader.Eat('+') || reader.Eat('?');
            }

            int start = reader.Position++;
            min = reader.ReadNumber();
            max = !reader.Eat(',') ? min : reader.Peek() == '}' ? RegexNode.Unbounded : reader.ReadNumber();
            if (min >= 0 && max >= 0 && reader.Eat('}'))
            {
                return true;
            }
            // Outside the Unicode modes, the brace is then an ordinary character.
            reader.Position = start;
            return false;
        }

        private RegexNode ParseAtom()
        {
            int c = reader.Peek();
            if (TryParseQuantifier(out int min, out int max))
            {
                throw new RegexSyntaxException("Nothing to repeat");
            }
            if (reader.Unicode && (c == '{' || c == '}' || c == ']'))
            {
                throw new RegexSyntaxException("Lone quantifier brackets");
            }
            if (reader.Eat('['))
            {
                return classes.ParseClass();
            }
            if (reader.Eat('.'))
            {
                CodePointSet excluded = reader.Has(RegexFlags.DotAll) ? new CodePointSet() : ClassParser.LineTerminators();
                return RegexNode.Character(excluded.Complement());
            }
            return c == '\\' ? classes.TryParseEscape() ?? ParseEscape() : Literal(reader.ReadCharacter());
        }

        private RegexNode ParseEscape()
        {
            int start = ++reader.Position;
            if (reader.HasNamedReferences && reader.Eat('k'))
            {
                referencedNames.Add(
                    reader.Eat('<') ? reader.ReadGroupName() : throw new RegexSyntaxException("Invalid named reference"));
                var reference = new RegexNode(RegexNodeKind.Sequence)
                {
                    Children = new List<RegexNode>(),
                    IgnoreCase = reader.Has(RegexFlags.IgnoreCase),
                };
                references.Add(reference);
                return reference;
            }

            int group = reader.Peek() == '0' ? 0 : reader.ReadNumber();
            if (group > 0 && group <= reader.GroupTotal)
            {
                return Backreference(group, reader.Has(RegexFlags.IgnoreCase));
            }
            reader.Position = start;
            return Literal(reader.ReadEscape(false));
        }

        /// <summary>Parses any kind of group, after its opening parenthesis.</summary>
        private RegexNode ParseGroup(out bool quantifiable)
        {
            reader.EnterNesting();
            RegexFlags outerFlags = reader.Flags;
            RegexNode group = ParseGroupHead();
            RegexNode body = ParseDisjunction();
            if (!reader.Eat(')'))
            {
                throw new RegexSyntaxException("Unterminated group");
            }
            reader.Flags = outerFlags;
            reader.LeaveNesting();

            quantifiable = group == null || group.Kind == RegexNodeKind.Capture
                || (group.Kind == RegexNodeKind.Lookahead && !reader.Unicode);
            if (group == null)
            {
                return body;
            }
            group.Body = body;
            group.EndGroup = GroupCount;
            return group;
        }

        /// <summary>Returns the group's node, still without its body, or null if it only groups.</summary>
        private RegexNode ParseGroupHead()
        {
            if (reader.Eat('?'))
            {
                bool behind = reader.Eat('<');
                if (reader.Eat('=') || reader.Eat('!'))
                {
                    return new RegexNode(behind ? RegexNodeKind.Lookbehind : RegexNodeKind.Lookahead)
                    {
                        Negated = reader.Peek(-1) == '!',
                        FirstGroup = GroupCount,
                    };
                }
                if (!behind)
                {
                    ParseModifiers();
                    return null;
                }
                Declare(reader.ReadGroupName());
            }
            return new RegexNode(RegexNodeKind.Capture) { Group = GroupCount++ };
        }

        private void ParseModifiers()
        {
            RegexFlags seen = RegexFlags.None;
            bool removing = false;
            while (!reader.Eat(':'))
            {
                if (!removing && reader.Eat('-'))
                {
                    removing = true;
                    continue;
                }
                RegexFlags flag = RegexFlagText.FromLetter(reader.Peek()) & Modifiable;
                if (flag == RegexFlags.None || (seen & flag) != 0)
                {
                    throw new RegexSyntaxException(flag == RegexFlags.None ? "Invalid group" : "Repeated flag in flag group");
                }
                reader.Position++;
                seen |= flag;
                reader.Flags = removing ? reader.Flags & ~flag : reader.Flags | flag;
            }
            if (removing && seen == RegexFlags.None)
            {
                throw new RegexSyntaxException("Invalid flag group");
            }
        }

        private void Declare(string name)
        {
            if (namesInUse.Contains(name))
            {
                throw new RegexSyntaxException("Duplicate capture group name");
            }
            namesInUse.Add(name);
            GroupNames = GroupNames ?? new string[reader.GroupTotal + 1];
            GroupNames[GroupCount] = name;
        }

        /// <summary>Refers to each group of that name in turn: at most one is set, and the others match nothing.</summary>
        private void Resolve(RegexNode reference, string name)
        {
            for (int group = 1; GroupNames != null && group < GroupCount; group++)
            {
                if (GroupNames[group] == name)
                {
                    reference.Children.Add(Backreference(group, reference.IgnoreCase));
                }
            }
            if (reference.Children.Count == 0)
            {
                throw new RegexSyntaxException("Invalid named capture referenced");
            }
        }

        private RegexNode Backreference(int group, bool ignoreCase)
        {
            HasBackreferences = true;
            return new RegexNode(RegexNodeKind.Backreference) { Group = group, IgnoreCase = ignoreCase };
        }

        private RegexNode Literal(int c) => RegexNode.Character(reader.ApplyCase(CodePointSet.Of(c)));
    }
}
