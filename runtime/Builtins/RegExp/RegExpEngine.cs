using System;
using System.Runtime.CompilerServices;
using Jscil.Runtime.Text;

namespace Jscil.Runtime.Builtins
{
    /// <summary>
    /// One realm's use of the regular-expression engine: it compiles patterns, runs them, and remembers the last
    /// success, from which results, replacements and the legacy static properties are all read.
    /// </summary>
    internal sealed class RegExpEngine : Substitution
    {
        private const int CacheSize = 256;

        internal readonly Realm Realm;
        internal readonly RegExpPrototype Prototype;

        /// <summary>The shape of an instance of <c>RegExp</c> itself that no script has altered.</summary>
        internal readonly Shape InitialShape;
        internal readonly MatchResults Results;

        /// <summary>The subject of the last successful match.</summary>
        internal JsString Subject = JsString.Empty;

        /// <summary>The pattern of the last successful match, or null if there has been none.</summary>
        internal RegexPattern Pattern;

        /// <summary>What a script has assigned to <c>RegExp.input</c> since that match, or null.</summary>
        internal JsString AssignedInput;

        private readonly RegexMatcher matcher;

        /// <summary>Recent patterns by hash, as programs often build the same one again and again.</summary>
        private readonly RegexPattern[] cache = new RegexPattern[CacheSize];

        internal RegExpEngine(Realm realm)
        {
            Realm = realm;
            Prototype = new RegExpPrototype(realm, this);
            InitialShape = JsRegExp.ShapeFor(Prototype);
            Results = new MatchResults(realm);
            matcher = new RegexMatcher(realm.CheckStack);
        }

        /// <summary>The start and end of each group of the last successful match. The next match reuses the array.</summary>
        internal int[] Offsets => matcher.Captures;

        protected override int GroupCount => Pattern.GroupCount;

        protected override bool HasNamedGroups => Pattern.GroupNames != null;

        /// <summary>The steps of RegExpInitialize that convert and parse.</summary>
        internal RegexPattern Compile(JsValue pattern, JsValue flags)
        {
            JsString source = pattern.IsUndefined ? JsString.Empty : Conversions.ToJsString(pattern);
            string letters = flags.IsUndefined ? "" : Conversions.ToText(flags);
            if (!RegexFlagText.TryParse(letters, out RegexFlags parsed))
            {
                throw Errors.Syntax("Invalid flags supplied to RegExp constructor '" + letters + "'");
            }
            int index = (source.Hash + (int)parsed) & (CacheSize - 1);
            RegexPattern known = cache[index];
            return known != null && known.Flags == parsed && known.Source == source.Text
                ? known
                : cache[index] = Parse(source.Text, parsed);
        }

        /// <summary>
        /// The object if matching it calls no script: it and its prototype have the original <c>exec</c> and flag
        /// getters, and its <c>lastIndex</c> is a writable number. Otherwise null.
        /// </summary>
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        internal JsRegExp AsUnmodified(JsObject candidate) =>
            candidate is JsRegExp regexp && regexp.Shape == InitialShape && regexp.LastIndex.IsNumber && Prototype.IsUnmodified
                ? regexp
                : null;

        /// <summary>RegExpBuiltinExec, up to the making of the result.</summary>
        internal bool Exec(JsRegExp regexp, JsString subject)
        {
            // The conversion may call a script that recompiles the object, so the pattern is read afterwards.
            int start = Math.Max(0, StringPrototype.ToPosition(regexp.LastIndex));
            RegexPattern pattern = regexp.Pattern;
            if (!pattern.Has(RegexFlags.Global | RegexFlags.Sticky))
            {
                return Match(pattern, subject, 0, sticky: false);
            }
            bool found = start <= subject.Length && Match(pattern, subject, start, pattern.Has(RegexFlags.Sticky));
            regexp.SetLastIndex(found ? Offsets[1] : 0);
            return found;
        }

        /// <summary>Finds the first match of a global search.</summary>
        internal bool MatchFirst(RegexPattern pattern, JsString subject) =>
            Match(pattern, subject, 0, pattern.Has(RegexFlags.Sticky));

        /// <summary>Finds the match that follows the last in a global search.</summary>
        internal bool MatchNext()
        {
            int[] offsets = Offsets;
            int start = offsets[1] > offsets[0]
                ? offsets[1]
                : (int)RegExpOperations.Advance(Subject, offsets[1], Pattern.Has(RegexFlags.EitherUnicode));
            return start <= Subject.Length && Match(Pattern, Subject, start, Pattern.Has(RegexFlags.Sticky));
        }

        /// <summary>Finds a match from a position in the subject on or, if sticky, exactly there.</summary>
        internal bool Match(RegexPattern pattern, JsString subject, int start, bool sticky)
        {
            string backing = subject.Backing;
            try
            {
                if (!matcher.Match(pattern.Program, backing, backing.Length - subject.Length, start, sticky))
                {
                    return false;
                }
            }
            catch (InsufficientExecutionStackException)
            {
                throw Errors.StackOverflow();
            }
            Subject = subject;
            Pattern = pattern;
            AssignedInput = null;
            return true;
        }

        /// <summary>The text of a group of the last match, or <c>undefined</c> if it took no part.</summary>
        internal JsValue Capture(int group) => MatchResults.Capture(Subject, Offsets, 2 * group);

        /// <summary>The array that <c>exec</c> gives for the last match.</summary>
        internal JsArray Result() => Results.Create(Pattern, Subject, Offsets);

        protected override void AppendGroup(TextBuffer result, int group)
        {
            int start = Offsets[2 * group], end = Offsets[2 * group + 1];
            if (start >= 0)
            {
                result.Append(Subject, start, end - start);
            }
        }

        protected override void AppendNamedGroup(TextBuffer result, string name)
        {
            // Of several groups with one name, at most one takes part.
            for (int group = 1; group < Pattern.GroupCount; group++)
            {
                if (Pattern.GroupNames[group] == name)
                {
                    AppendGroup(result, group);
                }
            }
        }

        private static RegexPattern Parse(string source, RegexFlags flags)
        {
            try
            {
                return new RegexPattern(source, flags);
            }
            catch (RegexSyntaxException error)
            {
                throw Errors.Syntax(
                    "Invalid regular expression: /" + source + "/" + RegexFlagText.Format(flags) + ": " + error.Message);
            }
            catch (InsufficientExecutionStackException)
            {
                throw Errors.StackOverflow();
            }
        }
    }
}
