using System;
using Jscil.Runtime.Text;

namespace Jscil.Runtime.Builtins
{
    /// <summary><c>Number.prototype</c> (ECMA-262 §21.1.3), which is itself the object form of zero.</summary>
    internal sealed class NumberPrototype : PrimitiveObject
    {
        private const int MaxDigits = 100;

        internal NumberPrototype(Realm realm) : base(realm.Intrinsics.ObjectPrototype, 0)
        {
            Defer();
        }

        internal override void Populate()
        {
            this.DefineValue(Names.Constructor, Realm.Intrinsics.Number);
            this.DefineMethod("toExponential", 1, ToExponential);
            this.DefineMethod("toFixed", 1, ToFixed);
            this.DefineMethod("toPrecision", 1, ToPrecision);
            this.DefineMethod(Names.ToString, 1, InRadix);
            this.DefineMethod(Names.ValueOf, 0, ValueOf);
            this.DefineMethod("toLocaleString", 0, ToLocaleString);
        }

        /// <summary>The radix that an argument of <c>toString</c> asks for.</summary>
        internal static int ToRadix(JsValue value)
        {
            double radix = value.IsUndefined ? 10 : Conversions.ToInteger(value);
            return radix >= 2 && radix <= 36
                ? (int)radix
                : throw Errors.Range("toString() radix argument must be between 2 and 36");
        }

        private JsValue ToExponential(JsValue self, JsValue digits)
        {
            double number = ThisNumber(self, "toExponential"), places = Conversions.ToInteger(digits);
            return Binary64.IsFinite(number)
                ? NumberFormatter.Exponential(number, digits.IsUndefined ? -1 : Check(places, 0, "toExponential()"))
                : NumberFormatter.Shortest(number);
        }

        private JsValue ToFixed(JsValue self, JsValue digits) =>
            NumberFormatter.Fixed(ThisNumber(self, "toFixed"), Check(Conversions.ToInteger(digits), 0, "toFixed() digits"));

        private JsValue ToPrecision(JsValue self, JsValue digits)
        {
            double number = ThisNumber(self, "toPrecision"), count = Conversions.ToInteger(digits);
            return Binary64.IsFinite(number) && !digits.IsUndefined
                ? NumberFormatter.Precision(number, Check(count, 1, "toPrecision()"))
                : NumberFormatter.Shortest(number);
        }

        private JsValue InRadix(JsValue self, JsValue value)
        {
            double number = ThisNumber(self, "toString");
            int radix = ToRadix(value);
            return radix == 10 ? Conversions.NumberToString(number) : JsString.Of(NumberFormatter.InRadix(number, radix));
        }

        private JsValue ValueOf(JsValue self) => ThisNumber(self, "valueOf");

        /// <summary>Of the options, only the two that bound the fraction's digits have an effect.</summary>
        private JsValue ToLocaleString(JsValue self, JsValue locales, JsValue options)
        {
            double number = ThisNumber(self, "toLocaleString");
            int least = DigitsOption(options, "minimumFractionDigits", 0, 0);
            int most = DigitsOption(options, "maximumFractionDigits", least, Math.Max(least, 3));
            return EnglishNumbers.Format(number, least, most);
        }

        private static int DigitsOption(JsValue options, string name, int least, int ifAbsent)
        {
            JsValue option = options.IsObject ? options.AsObject.Get(name) : JsValue.Undefined;
            double count = option.IsUndefined ? ifAbsent : Conversions.ToNumber(option);
            return count >= least && count <= MaxDigits ? (int)count : throw Errors.Range(name + " value is out of range.");
        }

        private static int Check(double count, int least, string what) =>
            count >= least && count <= MaxDigits
                ? (int)count
                : throw Errors.Range(what + " argument must be between " + NumberFormatter.Shortest(least) + " and 100");

        private static double ThisNumber(JsValue self, string method)
        {
            JsValue value = Unwrap(self);
            return value.IsNumber ? value.Number : throw Errors.WrongThis("Number", method);
        }
    }
}
