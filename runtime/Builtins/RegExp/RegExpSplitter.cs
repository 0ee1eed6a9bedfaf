using System;
using Jscil.Runtime.Text;
using static Jscil.Runtime.Builtins.RegExpOperations;

namespace Jscil.Runtime.Builtins
{
    /// <summary>The <c>Symbol.split</c> method of a RegExp (ECMA-262 §22.2.6.14).</summary>
    internal sealed class RegExpSplitter
    {
        private readonly RegExpEngine engine;

        internal RegExpSplitter(RegExpEngine engine)
        {
            this.engine = engine;
        }

        internal JsValue Split(JsValue self, JsValue subject, JsValue limit)
        {
            JsObject regexp = This(self, "@@split");
            JsString text = Conversions.ToJsString(subject);
            JsRegExp unmodified = engine.AsUnmodified(regexp);
            var pieces = new JsArray(engine.Realm, null, 0);
            if (unmodified != null && !limit.IsObject && engine.Prototype.HasOriginalSpecies)
            {
                SplitDirectly(unmodified.Pattern, text, StringPatterns.ToSplitLimit(limit), pieces);
                return pieces;
            }
            JsFunction species = regexp.SpeciesConstructor(engine.Realm.Intrinsics.RegExp);
            string flags = Conversions.ToText(GetFlags(regexp));
            JsObject splitter = species.Construct(new JsValue[] { regexp, flags.IndexOf('y') < 0 ? flags + "y" : flags });
            SplitBySteps(splitter, text, IsFullUnicode(flags), StringPatterns.ToSplitLimit(limit), pieces);
            return pieces;
        }

        private static void SplitBySteps(JsObject splitter, JsString text, bool unicode, uint most, JsArray pieces)
        {
            if (most == 0 || (text.Length == 0 && Exec(splitter, text) != null))
            {
                return;
            }
            int start = 0;
            for (int position = 0; position < text.Length && pieces.Length < most;)
            {
                SetLastIndex(splitter, position);
                JsObject result = Exec(splitter, text);
                int end = result == null ? start : (int)Math.Min(GetLastIndex(splitter), text.Length);
                if (end == start)
                {
                    position = (int)Advance(text, position, unicode);
                    continue;
                }
                pieces.Add(text.Substring(start, position - start));
                position = start = end;
                long groups = pieces.Length < most ? result.LengthOfArrayLike() : 0;
                for (long group = 1; group < groups && pieces.Length < most; group++)
                {
                    pieces.Add(result.Get(group));
                }
            }
            if (pieces.Length < most)
            {
                pieces.Add(text.Substring(start, text.Length - start));
            }
        }

        /// <summary>One search finds what trying a sticky copy at each position would, and no script can see the copy.</summary>
        private void SplitDirectly(RegexPattern pattern, JsString text, uint most, JsArray pieces)
        {
            if (most == 0 || (text.Length == 0 && engine.Match(pattern, text, 0, sticky: true)))
            {
                return;
            }
            int start = 0, position = 0;
            while (position < text.Length && pieces.Length < most && engine.Match(pattern, text, position, sticky: false))
            {
                int[] offsets = engine.Offsets;
                if (offsets[1] == start || offsets[0] == text.Length)
                {
                    position = (int)Advance(text, offsets[1], pattern.Has(RegexFlags.EitherUnicode));
                    continue;
                }
                pieces.Add(text.Substring(start, offsets[0] - start));
                position = start = offsets[1];
                for (int group = 1; group < pattern.GroupCount && pieces.Length < most; group++)
                {
                    pieces.Add(engine.Capture(group));
                }
            }
            if (pieces.Length < most)
            {
                pieces.Add(text.Substring(start, text.Length - start));
            }
        }
    }
}
