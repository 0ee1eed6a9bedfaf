using System.Globalization;
using System.Numerics;

namespace Jscil.Runtime.Text
{
    internal static class NumberParser
    {
        internal static double StringToNumber(string text) =>
            double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double number) ? number : double.NaN;

        /// <summary>A BigInt, or null if the text is none.</summary>
        internal static JsCell StringToBigInt(string text) =>
            BigInteger.TryParse(text, out BigInteger value) ? new JsBigInt(value) : null;
    }
}
