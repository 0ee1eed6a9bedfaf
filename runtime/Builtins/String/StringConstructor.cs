using Jscil.Runtime.Text;

namespace Jscil.Runtime.Builtins
{
    /// <summary><c>String</c> (ECMA-262 §22.1.1 and §22.1.2).</summary>
    internal sealed class StringConstructor : BuiltinConstructor
    {
        internal StringConstructor(Realm realm) : base(realm, "String", 1)
        {
        }

        protected override JsObject InstancePrototype => Realm.Intrinsics.StringPrototype;

        internal override void Populate()
        {
            base.Populate();
            this.DefineMethod("fromCharCode", 1, new FromCharCode());
            this.DefineMethod("fromCodePoint", 1, FromCodePoint);
            this.DefineMethod("raw", 1, Raw);
        }

        protected override JsValue Invoke(JsValue self, JsValue[] arguments) =>
            arguments.Length == 0 ? JsString.Empty
            : arguments[0].IsSymbol ? new JsString(arguments[0].Cell.ToString())
            : Conversions.ToJsString(arguments[0]);

        protected override JsObject Instantiate(JsValue[] arguments, JsFunction target)
        {
            JsString text = arguments.Length == 0 ? JsString.Empty : Conversions.ToJsString(arguments[0]);
            return new StringObject(PrototypeFor(target), text);
        }

        private JsValue FromCodePoint(JsValue self, JsValue[] codes)
        {
            TextBuffer result = TextBuffer.Rent(Realm);
            foreach (JsValue code in codes)
            {
                double number = Conversions.ToNumber(code);
                if (!(number >= 0 && number <= Utf16.MaxCodePoint) || (int)number != number)
                {
                    throw Errors.Range("Invalid code point " + Errors.Describe(code));
                }
                result.AppendCodePoint((int)number);
            }
            return result.Finish();
        }

        private JsValue Raw(JsValue self, JsValue[] arguments)
        {
            JsObject literals = Conversions.ToObject(Conversions.ToObject(arguments.At(0)).Get("raw"));
            long count = literals.LengthOfArrayLike();
            TextBuffer result = TextBuffer.Rent(Realm);
            for (long i = 0; i < count; i++)
            {
                if (i > 0 && i < arguments.Length)
                {
                    result.Append(Conversions.ToJsString(arguments[i]));
                }
                result.Append(Conversions.ToJsString(literals.Get(i)));
            }
            return result.Finish();
        }

        private sealed class FromCharCode : VariadicCode
        {
            public override JsValue Call1(JsFunction fn, JsValue self, JsValue code) =>
                JsString.Of((char)Conversions.ToInt32(code));

            public override JsValue Call(JsFunction fn, JsValue self, JsValue[] codes)
            {
                TextBuffer result = TextBuffer.Rent(fn.Realm);
                foreach (JsValue code in codes)
                {
                    result.Append((char)Conversions.ToInt32(code));
                }
                return result.Finish();
            }
        }
    }
}
