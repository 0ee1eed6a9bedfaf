using System.Runtime.CompilerServices;
using Jscil.Runtime.Text;

namespace Jscil.Runtime.Builtins
{
    /// <summary><c>RegExp.prototype</c> (ECMA-262 §22.2.6), which also knows whether scripts have altered it.</summary>
    internal sealed class RegExpPrototype : BuiltinObject
    {
        private const int ConstructorSlot = 0, ExecSlot = 1;

        /// <summary>The getters' names, in the order of <see cref="RegexFlagText.Letters"/>.</summary>
        private static readonly string[] FlagNames =
            { "hasIndices", "global", "ignoreCase", "multiline", "dotAll", "unicode", "unicodeSets", "sticky" };

        private readonly RegExpEngine engine;

        /// <summary>The original <c>exec</c>, or null until the members are made.</summary>
        private JsFunction exec;

        /// <summary>Whether a member that the algorithms read has been deleted or has had a getter defined.</summary>
        private bool isRedefined;

        internal RegExpPrototype(Realm realm, RegExpEngine engine) : base(realm)
        {
            this.engine = engine;
        }

        /// <summary>
        /// Whether <c>exec</c> and the flag getters are the originals. An assignment can reach a slot unannounced, but
        /// not an accessor's, so only <c>exec</c> has to be looked at.
        /// </summary>
        internal bool IsUnmodified
        {
            [MethodImpl(MethodImplOptions.AggressiveInlining)]
            get => exec == null || (!isRedefined && Overflow[ExecSlot].Cell == exec);
        }

        /// <summary>Whether an unmodified instance's species is <c>RegExp</c>, and finding that out calls no script.</summary>
        internal bool HasOriginalSpecies =>
            (exec == null || Overflow[ConstructorSlot].Cell == Realm.Intrinsics.RegExp)
            && Realm.Intrinsics.RegExp.HasOriginalSpecies;

        internal override void Populate()
        {
            this.DefineValue(Names.Constructor, Realm.Intrinsics.RegExp);
            exec = this.DefineMethod("exec", 1, Exec);
            for (int i = 0; i < FlagNames.Length; i++)
            {
                this.DefineAccessor(FlagNames[i], new FlagGetter(this, i).Get);
            }
            this.DefineAccessor("flags", GetFlags);
            this.DefineAccessor("source", GetSource);
            this.DefineMethod("compile", 2, Compile);
            this.DefineMethod("toString", 0, ToStringMethod);
            this.DefineMethod("test", 1, Test);
            var searches = new RegExpSearches(engine);
            this.DefineMethod(Symbols.Match, 1, searches.Match);
            this.DefineMethod(Symbols.MatchAll, 1, searches.MatchAll);
            this.DefineMethod(Symbols.Replace, 2, new RegExpReplacer(engine).Replace);
            this.DefineMethod(Symbols.Search, 1, searches.Search);
            this.DefineMethod(Symbols.Split, 2, new RegExpSplitter(engine).Split);
        }

        internal override bool DefineOwnProperty(PropertyKey key, PropertyDescriptor descriptor)
        {
            // Freezing changes only attributes, and so leaves the fast paths open.
            if (descriptor.IsAccessor || descriptor.IsData)
            {
                isRedefined |= GetOwnProperty(key, out PropertyDescriptor old) && (old.IsAccessor || descriptor.IsAccessor);
            }
            return base.DefineOwnProperty(key, descriptor);
        }

        internal override bool Delete(PropertyKey key)
        {
            isRedefined |= HasOwnProperty(key);
            return base.Delete(key);
        }

        private static JsRegExp ThisInstance(JsValue self, string method) =>
            self.Cell as JsRegExp ?? throw Errors.IncompatibleReceiver("RegExp.prototype." + method, self);

        private static JsException NotAnObject(string getter, JsValue self) =>
            Errors.Type("RegExp.prototype." + getter + " getter called on non-object " + Errors.Describe(self));

        /// <summary>The pattern that a getter reads, or null for this prototype.</summary>
        private RegexPattern PatternOf(JsValue self, string getter) =>
            self.Cell is JsRegExp regexp ? regexp.Pattern
            : self.Cell == this ? (RegexPattern)null
            : throw (self.IsObject
                ? Errors.Type("RegExp.prototype." + getter + " getter called on non-RegExp object")
                : NotAnObject(getter, self));

        private JsValue Exec(JsValue self, JsValue subject) =>
            engine.Exec(ThisInstance(self, "exec"), Conversions.ToJsString(subject)) ? engine.Result() : JsValue.Null;

        private JsValue Test(JsValue self, JsValue subject)
        {
            JsObject regexp = RegExpOperations.This(self, "test");
            JsString text = Conversions.ToJsString(subject);
            JsRegExp unmodified = engine.AsUnmodified(regexp);
            return unmodified != null ? engine.Exec(unmodified, text) : RegExpOperations.Exec(regexp, text) != null;
        }

        private JsValue GetFlags(JsValue self)
        {
            JsObject regexp = self.AsObject ?? throw NotAnObject("flags", self);
            JsRegExp unmodified = engine.AsUnmodified(regexp);
            RegexFlags flags = unmodified?.Pattern.Flags ?? RegexFlags.None;
            for (int i = 0; unmodified == null && i < FlagNames.Length; i++)
            {
                flags |= regexp.Get(FlagNames[i]).IsTruthy ? (RegexFlags)(1 << i) : RegexFlags.None;
            }
            return RegexFlagText.Format(flags);
        }

        private JsValue GetSource(JsValue self) => PatternOf(self, "source")?.EscapedSource() ?? "(?:)";

        /// <summary>ECMA-262 §B.2.4.1.</summary>
        private JsValue Compile(JsValue self, JsValue pattern, JsValue flags)
        {
            JsRegExp regexp = ThisInstance(self, "compile");
            if (pattern.Cell is JsRegExp other)
            {
                regexp.Pattern = flags.IsUndefined
                    ? other.Pattern
                    : throw Errors.Type("Cannot supply flags when constructing one RegExp from another");
            }
            else
            {
                regexp.Pattern = engine.Compile(pattern, flags);
            }
            regexp.SetLastIndex(0);
            return regexp;
        }

        private JsValue ToStringMethod(JsValue self)
        {
            JsObject regexp = RegExpOperations.This(self, "toString");
            JsString slash = JsString.Of('/');
            JsString body = JsString.Concat(JsString.Concat(slash, Conversions.ToJsString(regexp.Get("source"))), slash);
            return JsString.Concat(body, Conversions.ToJsString(RegExpOperations.GetFlags(regexp)));
        }

        /// <summary>RegExpHasFlag, for one flag.</summary>
        private sealed class FlagGetter
        {
            private readonly RegExpPrototype prototype;
            private readonly int index;

            internal FlagGetter(RegExpPrototype prototype, int index)
            {
                this.prototype = prototype;
                this.index = index;
            }

            internal JsValue Get(JsValue self)
            {
                RegexPattern pattern = prototype.PatternOf(self, FlagNames[index]);
                return pattern == null ? JsValue.Undefined : pattern.Has((RegexFlags)(1 << index));
            }
        }
    }
}
