using Jscil.Runtime.Text;

namespace Jscil.Runtime.Builtins
{
    /// <summary><c>RegExp</c> (ECMA-262 §22.2.4 and §22.2.5).</summary>
    internal sealed class RegExpConstructor : BuiltinConstructor
    {
        private NameCache speciesCache;
        private JsFunction speciesGetter;

        internal RegExpConstructor(Realm realm) : base(realm, "RegExp", 2)
        {
        }

        internal bool HasOriginalSpecies =>
            speciesCache == null || (speciesCache.Peek(this).Cell as Accessor)?.Getter == speciesGetter;

        protected override JsObject InstancePrototype => Engine.Prototype;

        private RegExpEngine Engine => Realm.Intrinsics.RegExpEngine;

        internal override void Populate()
        {
            base.Populate();
            LegacyProperty.DefineAllOn(this, Engine);
            this.DefineMethod("escape", 1, Escape);
            this.DefineSpecies();
            speciesCache = Realm.CacheOf(Symbols.Species);
            speciesGetter = ((Accessor)this.Slot(this.FindSlot(Symbols.Species)).Cell).Getter;
        }

        protected override JsValue Invoke(JsValue self, JsValue[] arguments)
        {
            JsValue pattern = arguments.At(0), flags = arguments.At(1);
            bool isRegExp = RegExpOperations.IsRegExp(pattern);
            return isRegExp && flags.IsUndefined && pattern.AsObject.Get(Names.Constructor).Cell == this
                ? pattern
                : Create(pattern, flags, isRegExp, this);
        }

        protected override JsObject Instantiate(JsValue[] arguments, JsFunction target) =>
            Create(arguments.At(0), arguments.At(1), RegExpOperations.IsRegExp(arguments.At(0)), target);

        /// <summary>EncodeForRegExpEscape.</summary>
        private static void AppendEscaped(TextBuffer result, int c, bool isFirst)
        {
            if (c >= '\t' && c <= '\r')
            {
                result.Append('\\');
                result.Append("tnvfr"[c - '\t']);
            }
            else if (c < 0x80 && "^$\\.*+?()[]{}|/".IndexOf((char)c) >= 0)
            {
                result.Append('\\');
                result.Append((char)c);
            }
            else if ((isFirst && (Utf16.IsAsciiLetter(c) || Utf16.IsAsciiDigit(c)))
                || (c < 0x80 && ",-=<>#&!%:;@~'`\"".IndexOf((char)c) >= 0)
                || Utf16.IsWhiteSpace(c)
                || Utf16.IsSurrogate(c))
            {
                result.Append(c <= 0xFF ? "\\x" : "\\u");
                result.AppendHex(c, c <= 0xFF ? 2 : 4, 'a');
            }
            else
            {
                result.AppendCodePoint(c);
            }
        }

        private JsRegExp Create(JsValue pattern, JsValue flags, bool isRegExp, JsFunction target)
        {
            RegexPattern known = (pattern.Cell as JsRegExp)?.Pattern;
            if (known == null && isRegExp)
            {
                JsObject original = pattern.AsObject;
                pattern = original.Get("source");
                flags = flags.IsUndefined ? original.Get("flags") : flags;
            }
            Shape shape = target == this ? Engine.InitialShape : JsRegExp.ShapeFor(PrototypeFor(target));
            return new JsRegExp(
                shape,
                known == null ? Engine.Compile(pattern, flags) : flags.IsUndefined ? known : Engine.Compile(known.Source, flags));
        }

        private JsValue Escape(JsValue self, JsValue value)
        {
            string text = value.AsString?.Text ?? throw Errors.Type("input argument must be a string");
            TextBuffer result = TextBuffer.Rent(Realm);
            for (int i = 0; i < text.Length;)
            {
                int codePoint = Utf16.CodePointAt(text, i);
                AppendEscaped(result, codePoint, i == 0);
                i += Utf16.Width(codePoint);
            }
            return result.Finish();
        }
    }
}
