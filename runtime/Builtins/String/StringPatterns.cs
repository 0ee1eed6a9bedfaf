using System;
using static Jscil.Runtime.Builtins.StringPrototype;

namespace Jscil.Runtime.Builtins
{
    /// <summary>The methods of <c>String.prototype</c> that hand their work to a pattern object, if given one.</summary>
    internal sealed class StringPatterns
    {
        private readonly Realm realm;
        private readonly NameCache match, matchAll, replace, search, split;

        internal StringPatterns(Realm realm)
        {
            this.realm = realm;
            match = realm.CacheOf(Symbols.Match);
            matchAll = realm.CacheOf(Symbols.MatchAll);
            replace = realm.CacheOf(Symbols.Replace);
            search = realm.CacheOf(Symbols.Search);
            split = realm.CacheOf(Symbols.Split);
        }

        internal void DefineOn(JsObject prototype)
        {
            prototype.DefineMethod("match", 1, Match);
            prototype.DefineMethod("matchAll", 1, MatchAll);
            prototype.DefineMethod("replace", 2, Replace);
            prototype.DefineMethod("replaceAll", 2, ReplaceAll);
            prototype.DefineMethod("search", 1, Search);
            prototype.DefineMethod("split", 2, Split);
        }

        /// <summary>The most pieces that <c>split</c> may give.</summary>
        internal static uint ToSplitLimit(JsValue limit) => limit.IsUndefined ? uint.MaxValue : Conversions.ToUint32(limit);

        /// <summary>GetMethod, for a pattern that is an object, and otherwise null.</summary>
        private static JsFunction MethodOf(JsValue pattern, NameCache name)
        {
            JsValue method = pattern.IsObject ? name.Get(pattern) : JsValue.Undefined;
            return method.IsNullish ? null : Operations.RequireCallable(method);
        }

        private static void RequireGlobal(JsValue pattern, string method)
        {
            if (!RegExpOperations.IsRegExp(pattern))
            {
                return;
            }
            JsValue flags = RegExpOperations.GetFlags(pattern.AsObject);
            if (flags.IsNullish)
            {
                throw Errors.Type("The .flags property of the argument to String.prototype." + method
                    + " cannot be null or undefined");
            }
            if (Conversions.ToText(flags).IndexOf('g') < 0)
            {
                throw Errors.Type("String.prototype." + method + " called with a non-global RegExp argument");
            }
        }

        private JsValue Match(JsValue self, JsValue pattern)
        {
            RequireThis(self, "match");
            return Delegate(self, pattern, match, JsString.Empty);
        }

        private JsValue MatchAll(JsValue self, JsValue pattern)
        {
            RequireThis(self, "matchAll");
            RequireGlobal(pattern, "matchAll");
            return Delegate(self, pattern, matchAll, JsString.Of('g'));
        }

        private JsValue Search(JsValue self, JsValue pattern)
        {
            RequireThis(self, "search");
            return Delegate(self, pattern, search, JsString.Empty);
        }

        /// <summary>Calls the pattern's method or, if it has none, that of a regular expression made from it.</summary>
        private JsValue Delegate(JsValue self, JsValue pattern, NameCache name, JsString flags)
        {
            JsFunction method = MethodOf(pattern, name);
            if (method != null)
            {
                return method.Call(pattern, self);
            }
            JsString text = Conversions.ToJsString(self);
            RegExpEngine engine = realm.Intrinsics.RegExpEngine;
            var regexp = new JsRegExp(engine.InitialShape, engine.Compile(pattern, flags));
            return Operations.RequireCallable(name.Get(regexp)).Call(regexp, text);
        }

        private JsValue Replace(JsValue self, JsValue pattern, JsValue replacement)
        {
            RequireThis(self, "replace");
            return Replace(self, pattern, replacement, all: false);
        }

        private JsValue ReplaceAll(JsValue self, JsValue pattern, JsValue replacement)
        {
            RequireThis(self, "replaceAll");
            RequireGlobal(pattern, "replaceAll");
            return Replace(self, pattern, replacement, all: true);
        }

        private JsValue Replace(JsValue self, JsValue pattern, JsValue replacement, bool all)
        {
            JsFunction method = MethodOf(pattern, replace);
            if (method != null)
            {
                return method.Call(pattern, self, replacement);
            }
            JsString text = Conversions.ToJsString(self), wanted = Conversions.ToJsString(pattern);
            JsFunction replacer = replacement.AsFunction;
            string template = replacer == null ? Conversions.ToText(replacement) : null;
            int position = StringSearches.Find(text, wanted, 0);
            if (position < 0)
            {
                return text;
            }

            TextBuffer result = TextBuffer.Rent(realm);
            var substitution = new ValueSubstitution(wanted, JsValue.None, null);
            int copied = 0;
            while (position >= 0)
            {
                result.Append(text, copied, position - copied);
                copied = position + wanted.Length;
                if (replacer == null)
                {
                    substitution.Expand(result, template, text, position, copied);
                }
                else
                {
                    result.Append(Conversions.ToJsString(replacer.Call(JsValue.Undefined, wanted, position, text)));
                }
                position = all ? StringSearches.Find(text, wanted, Math.Max(copied, position + 1)) : -1;
            }
            result.Append(text, copied, text.Length - copied);
            return result.Finish();
        }

        private JsValue Split(JsValue self, JsValue pattern, JsValue limit)
        {
            RequireThis(self, "split");
            JsFunction method = MethodOf(pattern, split);
            if (method != null)
            {
                return method.Call(pattern, self, limit);
            }
            JsString text = Conversions.ToJsString(self);
            uint most = ToSplitLimit(limit);
            JsString separator = Conversions.ToJsString(pattern);
            var pieces = new JsArray(realm, null, 0);
            if (separator.Length == 0)
            {
                int count = (int)Math.Min(most, text.Length);
                pieces.ReserveDense(Math.Min(count, ElementStorage.MaxDense));
                for (int i = 0; i < count; i++)
                {
                    pieces.Add(JsString.Of(text[i]));
                }
                return pieces;
            }
            for (int start = 0, end = 0; end >= 0 && pieces.Length < most; start = end + separator.Length)
            {
                end = pattern.IsUndefined ? -1 : StringSearches.Find(text, separator, start);
                pieces.Add(text.Substring(start, (end < 0 ? text.Length : end) - start));
            }
            return pieces;
        }
    }
}
