using Jscil.Runtime.Text;

namespace Jscil.Runtime.Builtins
{
    /// <summary>GetSubstitution (ECMA-262 §22.1.3.19.1), over a match that a subclass holds as it likes.</summary>
    internal abstract class Substitution
    {
        /// <summary>The number of groups, counting the whole match.</summary>
        protected abstract int GroupCount { get; }

        protected abstract bool HasNamedGroups { get; }

        /// <summary>Appends the template, expanded for a match between two positions of the subject.</summary>
        internal void Expand(TextBuffer result, string template, JsString subject, int start, int end)
        {
            for (int i = 0; i < template.Length; i++)
            {
                char unit = template[i];
                char next = unit == '$' && i + 1 < template.Length ? template[i + 1] : '\0';
                switch (next)
                {
                    case '\0':
                        result.Append(unit);
                        continue;
                    case '$':
                        result.Append('$');
                        break;
                    case '&':
                        AppendGroup(result, 0);
                        break;
                    case '`':
                        result.Append(subject, 0, start);
                        break;
                    case '\'':
                        result.Append(subject, end, subject.Length - end);
                        break;
                    default:
                        i = next == '<' ? ExpandName(result, template, i) : ExpandNumber(result, template, i);
                        continue;
                }
                i++;
            }
        }

        protected abstract void AppendGroup(TextBuffer result, int group);

        protected abstract void AppendNamedGroup(TextBuffer result, string name);

        /// <summary>Expands <c>$&lt;name&gt;</c>, and returns the index of the last unit that it used.</summary>
        private int ExpandName(TextBuffer result, string template, int dollar)
        {
            int close = HasNamedGroups ? template.IndexOf('>', dollar) : -1;
            if (close < 0)
            {
                result.Append('$');
                return dollar;
            }
            AppendNamedGroup(result, template.Substring(dollar + 2, close - dollar - 2));
            return close;
        }

        /// <summary>Expands <c>$n</c> or <c>$nn</c>, and returns the index of the last unit that it used.</summary>
        private int ExpandNumber(TextBuffer result, string template, int dollar)
        {
            int group = 0, last = dollar;
            while (last < dollar + 2 && last + 1 < template.Length && Utf16.IsAsciiDigit(template[last + 1])
                && group * 10 + (template[last + 1] - '0') < GroupCount)
            {
                group = group * 10 + (template[++last] - '0');
            }
            if (group == 0)
            {
                result.Append('$');
                return dollar;
            }
            AppendGroup(result, group);
            return last;
        }
    }

    /// <summary>A match that is given as values: a string's, or what a script's own <c>exec</c> returned.</summary>
    internal sealed class ValueSubstitution : Substitution
    {
        private readonly JsString matched;
        private readonly JsValue[] captures;
        private readonly JsObject named;

        /// <param name="captures">Each is a string or <c>undefined</c>.</param>
        /// <param name="named">Null if there are no named groups.</param>
        internal ValueSubstitution(JsString matched, JsValue[] captures, JsObject named)
        {
            this.matched = matched;
            this.captures = captures;
            this.named = named;
        }

        protected override int GroupCount => captures.Length + 1;

        protected override bool HasNamedGroups => named != null;

        protected override void AppendGroup(TextBuffer result, int group) =>
            Append(result, group == 0 ? matched : captures[group - 1]);

        protected override void AppendNamedGroup(TextBuffer result, string name) => Append(result, named.Get(name));

        private static void Append(TextBuffer result, JsValue capture)
        {
            if (!capture.IsUndefined)
            {
                result.Append(Conversions.ToJsString(capture));
            }
        }
    }
}
