using System.Globalization;

namespace Jscil.Runtime.Text
{
    internal static class NumberFormatter
    {
        /// <summary>Number::toString, in base ten.</summary>
        internal static string Shortest(double number) => number.ToString("R", CultureInfo.InvariantCulture);
    }
}
