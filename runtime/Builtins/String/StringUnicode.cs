using Jscil.Runtime.Text;
using static Jscil.Runtime.Builtins.StringPrototype;

namespace Jscil.Runtime.Builtins
{
    /// <summary>The methods of <c>String.prototype</c> that Unicode defines. Every locale is taken for English.</summary>
    internal sealed class StringUnicode
    {
        internal void DefineOn(JsObject prototype)
        {
            prototype.DefineMethod("isWellFormed", 0, IsWellFormed);
            prototype.DefineMethod("localeCompare", 1, LocaleCompare);
            prototype.DefineMethod("normalize", 0, Normalize);
            prototype.DefineMethod("toLocaleLowerCase", 0, ToLocaleLowerCase);
            prototype.DefineMethod("toLocaleUpperCase", 0, ToLocaleUpperCase);
            prototype.DefineMethod("toLowerCase", 0, ToLowerCase);
            prototype.DefineMethod("toUpperCase", 0, ToUpperCase);
            prototype.DefineMethod("toWellFormed", 0, ToWellFormed);
        }

        /// <summary>The value of a converted text, which is the original if nothing changed.</summary>
        private static JsString Converted(JsString original, string text)
        {
            JsString.CheckLength(text.Length);
            return ReferenceEquals(text, original.Flat) ? original : JsString.Of(text);
        }

        private static JsString Lower(JsString text) => Converted(text, CaseConversion.ToLower(text.Text));

        private static JsString Upper(JsString text) => Converted(text, CaseConversion.ToUpper(text.Text));

        private static int FindLoneSurrogate(string text, int start)
        {
            for (int i = start; i < text.Length; i++)
            {
                if (Utf16.IsSurrogate(text[i]) && Utf16.CodePointAt(text, i++) <= char.MaxValue)
                {
                    return i - 1;
                }
            }
            return -1;
        }

        /// <summary>The options of ECMA-402's collator that change how English sorts.</summary>
        private static CollationOptions ReadCollationOptions(JsObject options)
        {
            CollationOptions numeric = options.Get("numeric").IsTruthy ? CollationOptions.Numeric : CollationOptions.None;
            JsValue given = options.Get("sensitivity");
            string sensitivity = given.IsUndefined ? "variant" : Conversions.ToText(given);
            switch (sensitivity)
            {
                case "base": return numeric;
                case "accent": return numeric | CollationOptions.Accents;
                case "case": return numeric | CollationOptions.Case;
                case "variant": return numeric | CollationOptions.Accents | CollationOptions.Case;
                default:
                    throw Errors.Range(
                        "Value " + sensitivity + " out of range for Intl.Collator options property sensitivity");
            }
        }

        private JsValue IsWellFormed(JsValue self) => FindLoneSurrogate(This(self, "isWellFormed").Text, 0) < 0;

        private JsValue LocaleCompare(JsValue self, JsValue that, JsValue locales, JsValue options)
        {
            string left = This(self, "localeCompare").Text, right = Conversions.ToText(that);
            CollationOptions heeded = options.IsUndefined
                ? CollationOptions.Accents | CollationOptions.Case
                : ReadCollationOptions(Conversions.ToObject(options));
            return Collator.Compare(left, right, heeded);
        }

        private JsValue Normalize(JsValue self, JsValue form)
        {
            JsString text = This(self, "normalize");
            string name = form.IsUndefined ? "NFC" : Conversions.ToText(form);
            if (name != "NFC" && name != "NFD" && name != "NFKC" && name != "NFKD")
            {
                throw Errors.Range("The normalization form should be one of NFC, NFD, NFKC, NFKD.");
            }
            bool compose = name[name.Length - 1] == 'C', compatible = name[2] == 'K';
            return Converted(text, Normalizer.Normalize(text.Text, compose, compatible));
        }

        private JsValue ToLocaleLowerCase(JsValue self) => Lower(This(self, "toLocaleLowerCase"));

        private JsValue ToLocaleUpperCase(JsValue self) => Upper(This(self, "toLocaleUpperCase"));

        private JsValue ToLowerCase(JsValue self) => Lower(This(self, "toLowerCase"));

        private JsValue ToUpperCase(JsValue self) => Upper(This(self, "toUpperCase"));

        private JsValue ToWellFormed(JsValue self)
        {
            JsString text = This(self, "toWellFormed");
            char[] units = null;
            for (int i = FindLoneSurrogate(text.Text, 0); i >= 0; i = FindLoneSurrogate(text.Text, i + 1))
            {
                (units ?? (units = text.Text.ToCharArray()))[i] = '\uFFFD';
            }
            return units == null ? text : new JsString(new string(units));
        }
    }
}
