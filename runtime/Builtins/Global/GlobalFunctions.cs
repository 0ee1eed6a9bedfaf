using Jscil.Runtime.Text;

namespace Jscil.Runtime.Builtins
{
    /// <summary>The functions of the global object (ECMA-262 §19.2), but for those on URIs.</summary>
    internal static class GlobalFunctions
    {
        internal static JsValue Eval(JsValue self, JsValue source) =>
            source.IsString ? throw FunctionConstructor.NoCodeGeneration() : source;

        internal static JsValue IsFinite(JsValue self, JsValue value) => Binary64.IsFinite(Conversions.ToNumber(value));

        internal static JsValue IsNaN(JsValue self, JsValue value) => double.IsNaN(Conversions.ToNumber(value));

        internal static JsValue ParseFloat(JsValue self, JsValue value) =>
            value.IsNumber && value.Number != 0 ? value : NumberParser.ParseFloat(Conversions.ToText(value));

        internal static JsValue ParseInt(JsValue self, JsValue value, JsValue radix)
        {
            // These numbers print without an exponent, so printing and parsing one only drops its fraction.
            bool isDecimal = radix.IsUndefined || (radix.IsNumber && radix.Number == 10);
            if (isDecimal && value.IsNumber && value.Number >= 1 && value.Number < int.MaxValue)
            {
                return (int)value.Number;
            }
            return NumberParser.ParseInt(Conversions.ToText(value), Conversions.ToInt32(radix));
        }
    }
}
