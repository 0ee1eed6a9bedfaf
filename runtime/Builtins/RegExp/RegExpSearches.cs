using Jscil.Runtime.Text;
using static Jscil.Runtime.Builtins.RegExpOperations;

namespace Jscil.Runtime.Builtins
{
    /// <summary>The <c>Symbol.match</c>, <c>Symbol.matchAll</c> and <c>Symbol.search</c> methods of a RegExp.</summary>
    internal sealed class RegExpSearches
    {
        private readonly RegExpEngine engine;

        internal RegExpSearches(RegExpEngine engine)
        {
            this.engine = engine;
        }

        /// <summary>ECMA-262 §22.2.6.8.</summary>
        internal JsValue Match(JsValue self, JsValue subject)
        {
            JsObject regexp = This(self, "@@match");
            JsString text = Conversions.ToJsString(subject);
            JsRegExp unmodified = engine.AsUnmodified(regexp);
            return JsValue.OrNull(unmodified != null ? MatchDirectly(unmodified, text) : MatchBySteps(regexp, text));
        }

        /// <summary>ECMA-262 §22.2.6.9.</summary>
        internal JsValue MatchAll(JsValue self, JsValue subject)
        {
            JsObject regexp = This(self, "@@matchAll");
            JsString text = Conversions.ToJsString(subject);
            JsRegExp unmodified = engine.AsUnmodified(regexp);
            JsObject copy;
            string flags;
            if (unmodified != null && engine.Prototype.HasOriginalSpecies)
            {
                flags = RegexFlagText.Format(unmodified.Pattern.Flags);
                copy = new JsRegExp(engine.InitialShape, unmodified.Pattern);
            }
            else
            {
                JsFunction species = regexp.SpeciesConstructor(engine.Realm.Intrinsics.RegExp);
                flags = Conversions.ToText(GetFlags(regexp));
                copy = species.Construct(new JsValue[] { regexp, flags });
            }
            SetLastIndex(copy, GetLastIndex(regexp));
            return new RegExpStringIterator(engine.Realm.Intrinsics.RegExpStringIteratorPrototype, copy, text, flags);
        }

        /// <summary>ECMA-262 §22.2.6.12.</summary>
        internal JsValue Search(JsValue self, JsValue subject)
        {
            JsObject regexp = This(self, "@@search");
            JsString text = Conversions.ToJsString(subject);
            JsRegExp unmodified = engine.AsUnmodified(regexp);
            if (unmodified != null)
            {
                return engine.MatchFirst(unmodified.Pattern, text) ? engine.Offsets[0] : -1;
            }
            JsValue previous = regexp.Get(JsRegExp.LastIndexName);
            if (!Equality.SameValue(previous, 0))
            {
                SetLastIndex(regexp, 0);
            }
            JsObject result = Exec(regexp, text);
            if (!Equality.SameValue(regexp.Get(JsRegExp.LastIndexName), previous))
            {
                SetLastIndex(regexp, previous);
            }
            return result == null ? -1 : result.Get(MatchResults.IndexName);
        }

        private JsObject MatchDirectly(JsRegExp regexp, JsString text)
        {
            if (!regexp.Pattern.Has(RegexFlags.Global))
            {
                return engine.Exec(regexp, text) ? engine.Result() : null;
            }
            regexp.SetLastIndex(0);
            if (!engine.MatchFirst(regexp.Pattern, text))
            {
                return null;
            }
            var matches = new JsArray(engine.Realm, null, 0);
            do
            {
                matches.Add(engine.Capture(0));
            }
            while (engine.MatchNext());
            return matches;
        }

        private JsObject MatchBySteps(JsObject regexp, JsString text)
        {
            string flags = Conversions.ToText(GetFlags(regexp));
            if (flags.IndexOf('g') < 0)
            {
                return Exec(regexp, text);
            }
            SetLastIndex(regexp, 0);
            var matches = new JsArray(engine.Realm, null, 0);
            for (JsObject result = Exec(regexp, text); result != null; result = Exec(regexp, text))
            {
                matches.Add(TakeMatch(regexp, result, text, IsFullUnicode(flags)));
            }
            return matches.Length == 0 ? null : matches;
        }
    }
}
