using System;
using Jscil.Runtime.Text;
using static Jscil.Runtime.Builtins.RegExpOperations;

namespace Jscil.Runtime.Builtins
{
    /// <summary>The <c>Symbol.replace</c> method of a RegExp (ECMA-262 §22.2.6.11).</summary>
    internal sealed class RegExpReplacer
    {
        private const int MaxOffsets = 1 << 28;

        private readonly RegExpEngine engine;

        internal RegExpReplacer(RegExpEngine engine)
        {
            this.engine = engine;
        }

        internal JsValue Replace(JsValue self, JsValue subject, JsValue replacement)
        {
            JsObject regexp = This(self, "@@replace");
            JsString text = Conversions.ToJsString(subject);
            JsFunction replacer = replacement.AsFunction;
            string template = replacer == null ? Conversions.ToText(replacement) : null;
            JsRegExp unmodified = engine.AsUnmodified(regexp);
            if (unmodified == null)
            {
                return ReplaceBySteps(regexp, text, replacer, template);
            }

            bool global = unmodified.Pattern.Has(RegexFlags.Global);
            if (global)
            {
                unmodified.SetLastIndex(0);
            }
            if (!(global ? engine.MatchFirst(unmodified.Pattern, text) : engine.Exec(unmodified, text)))
            {
                return text;
            }
            return replacer == null ? ReplaceByTemplate(text, template, global) : ReplaceByCalls(text, replacer, global);
        }

        /// <summary>Replaces the match that the engine has just found and, if global, those after it.</summary>
        private JsString ReplaceByTemplate(JsString text, string template, bool global)
        {
            int[] offsets = engine.Offsets;
            int copied = offsets[1], first = offsets[0];
            if (template.Length == 0 && (first == 0 || copied == text.Length) && !global)
            {
                return first == 0 ? text.Substring(copied, text.Length - copied) : text.Substring(0, first);
            }
            bool isLiteral = template.IndexOf('$') < 0;
            TextBuffer result = TextBuffer.Rent(engine.Realm);
            copied = 0;
            do
            {
                offsets = engine.Offsets;
                AppendBetween(result, text, copied, offsets[0]);
                copied = offsets[1];
                if (isLiteral)
                {
                    result.Append(template);
                }
                else
                {
                    engine.Expand(result, template, text, offsets[0], copied);
                }
            }
            while (global && engine.MatchNext());
            AppendBetween(result, text, copied, text.Length);
            return result.Finish();
        }

        /// <summary>The same with a function, which may match too, and which must find the search already over.</summary>
        private JsString ReplaceByCalls(JsString text, JsFunction replacer, bool global)
        {
            RegexPattern pattern = engine.Pattern;
            int stride = 2 * pattern.GroupCount, count = 0;
            var found = new int[global ? 4 * stride : stride];
            do
            {
                if (count == found.Length)
                {
                    Array.Resize(ref found, count < MaxOffsets ? 2 * count : throw Errors.Range("Invalid array length"));
                }
                int[] offsets = engine.Offsets;
                for (int i = 0; i < stride; i++)
                {
                    found[count++] = offsets[i];
                }
            }
            while (global && engine.MatchNext());

            TextBuffer result = TextBuffer.Rent(engine.Realm);
            int copied = 0;
            for (int match = 0; match < count; match += stride)
            {
                AppendBetween(result, text, copied, found[match]);
                result.Append(Conversions.ToJsString(Call(replacer, pattern, text, found, match)));
                copied = found[match + 1];
            }
            AppendBetween(result, text, copied, text.Length);
            return result.Finish();
        }

        private JsValue Call(JsFunction replacer, RegexPattern pattern, JsString text, int[] found, int match)
        {
            int groups = pattern.GroupCount;
            bool named = pattern.GroupNames != null;
            if (groups <= 2 && !named)
            {
                JsCell matched = MatchResults.Capture(text, found, match);
                return groups == 1
                    ? replacer.Call(JsValue.Undefined, matched, found[match], text)
                    : replacer.Call(JsValue.Undefined, matched, MatchResults.Capture(text, found, match + 2), found[match], text);
            }
            var arguments = new JsValue[groups + (named ? 3 : 2)];
            for (int group = 0; group < groups; group++)
            {
                arguments[group].Cell = MatchResults.Capture(text, found, match + 2 * group);
            }
            arguments[groups] = found[match];
            arguments[groups + 1] = text;
            if (named)
            {
                arguments[groups + 2] = engine.Results.Groups(pattern, arguments);
            }
            return replacer.Apply(JsValue.Undefined, arguments);
        }

        private JsString ReplaceBySteps(JsObject regexp, JsString text, JsFunction replacer, string template)
        {
            string flags = Conversions.ToText(GetFlags(regexp));
            bool global = flags.IndexOf('g') >= 0;
            if (global)
            {
                SetLastIndex(regexp, 0);
            }
            var matches = new JsArray(engine.Realm, null, 0);
            for (JsObject match = Exec(regexp, text); match != null; match = global ? Exec(regexp, text) : null)
            {
                matches.Add(match);
                if (global)
                {
                    TakeMatch(regexp, match, text, IsFullUnicode(flags));
                }
            }

            TextBuffer result = TextBuffer.Rent(engine.Realm);
            int copied = 0;
            for (int i = 0; i < matches.Length; i++)
            {
                JsString replacement = Replacement(matches.Elements[i].AsObject, text, replacer, template, out int start, out int end);
                // A script's own exec can go backwards, and such a match is ignored.
                if (start >= copied)
                {
                    AppendBetween(result, text, copied, start);
                    result.Append(replacement);
                    copied = end;
                }
            }
            AppendBetween(result, text, copied, text.Length);
            return result.Finish();
        }

        /// <summary>Steps 15.a to 15.l: what replaces one result of <c>exec</c>, and where. The end may be past the text's.</summary>
        private JsString Replacement(JsObject match, JsString text, JsFunction replacer, string template, out int start, out int end)
        {
            long groups = match.LengthOfArrayLike();
            JsString matched = Conversions.ToJsString(match.Get(0));
            start = StringPrototype.ToClamped(match.Get(MatchResults.IndexName), text.Length, 0);
            end = start + matched.Length;
            var values = new JsArray(engine.Realm, null, 0);
            if (replacer != null)
            {
                values.Add(matched);
            }
            for (long group = 1; group < groups; group++)
            {
                JsValue capture = match.Get(group);
                values.Add(capture.IsUndefined ? capture : Conversions.ToJsString(capture));
            }
            JsValue named = match.Get(MatchResults.GroupsName);
            if (replacer == null)
            {
                JsObject byName = named.IsUndefined ? null : Conversions.ToObject(named);
                TextBuffer expansion = TextBuffer.Rent(engine.Realm);
                new ValueSubstitution(matched, Operations.CreateListFromArrayLike(values), byName)
                    .Expand(expansion, template, text, start, Math.Min(end, text.Length));
                return expansion.Finish();
            }
            values.Add(start);
            values.Add(text);
            if (!named.IsUndefined)
            {
                values.Add(named);
            }
            return Conversions.ToJsString(replacer.Apply(JsValue.Undefined, Operations.CreateListFromArrayLike(values)));
        }

        private static void AppendBetween(TextBuffer result, JsString text, int start, int end)
        {
            if (end > start)
            {
                result.Append(text, start, end - start);
            }
        }
    }
}
