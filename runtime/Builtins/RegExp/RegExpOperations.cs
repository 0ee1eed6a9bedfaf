using Jscil.Runtime.Text;

namespace Jscil.Runtime.Builtins
{
    /// <summary>The abstract operations for matching (ECMA-262 §22.2.7), on any object that acts as a RegExp.</summary>
    internal static class RegExpOperations
    {
        private static readonly JsString ExecName = new JsString("exec");
        private static readonly JsString FlagsName = new JsString("flags");

        internal static bool IsRegExp(JsValue value)
        {
            if (!value.IsObject)
            {
                return false;
            }
            JsValue matcher = value.AsObject.Get(Symbols.Match);
            return matcher.IsUndefined ? value.Cell is JsRegExp : matcher.IsTruthy;
        }

        internal static JsObject This(JsValue self, string method) =>
            self.AsObject ?? throw Errors.IncompatibleReceiver("RegExp.prototype." + method, self);

        /// <summary>RegExpExec. It gives null if there is no match.</summary>
        internal static JsObject Exec(JsObject regexp, JsString subject)
        {
            RegExpEngine engine = regexp.Realm.Intrinsics.RegExpEngine;
            JsFunction exec = engine.AsUnmodified(regexp) == null ? regexp.Get(ExecName).AsFunction : null;
            if (exec == null)
            {
                JsRegExp builtin = regexp as JsRegExp ?? throw Errors.IncompatibleReceiver("RegExp.prototype.exec", regexp);
                return engine.Exec(builtin, subject) ? engine.Result() : null;
            }
            JsValue result = exec.Call(regexp, subject);
            return result.IsObject || result.IsNull
                ? result.AsObject
                : throw Errors.Type(Errors.Describe(result) + " is not an object or null");
        }

        internal static JsValue GetFlags(JsObject regexp)
        {
            JsRegExp unmodified = regexp.Realm.Intrinsics.RegExpEngine.AsUnmodified(regexp);
            return unmodified != null ? RegexFlagText.Format(unmodified.Pattern.Flags) : regexp.Get(FlagsName);
        }

        /// <summary>Whether flags say that the subject is read as code points.</summary>
        internal static bool IsFullUnicode(string flags) => flags.IndexOf('u') >= 0 || flags.IndexOf('v') >= 0;

        internal static long GetLastIndex(JsObject regexp) => Conversions.ToLength(regexp.Get(JsRegExp.LastIndexName));

        internal static void SetLastIndex(JsObject regexp, JsValue index) => regexp.SetOrThrow(JsRegExp.LastIndexName, index);

        /// <summary>AdvanceStringIndex.</summary>
        internal static long Advance(JsString subject, long index, bool unicode) =>
            unicode && index + 1 < subject.Length && Utf16.IsLead(subject[(int)index]) && Utf16.IsTrail(subject[(int)index + 1])
                ? index + 2
                : index + 1;

        /// <summary>The matched text of a global search's result. If it is empty, the search is moved on.</summary>
        internal static JsString TakeMatch(JsObject regexp, JsObject result, JsString subject, bool unicode)
        {
            JsString matched = Conversions.ToJsString(result.Get(0));
            if (matched.Length == 0)
            {
                SetLastIndex(regexp, Advance(subject, GetLastIndex(regexp), unicode));
            }
            return matched;
        }
    }
}
