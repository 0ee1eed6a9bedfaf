using System;
using System.Text;

namespace Jscil.Runtime.Text
{
    /// <summary>Writes numbers for <c>toLocaleString</c>, as the <c>en-US</c> locale does.</summary>
    internal static class EnglishNumbers
    {
        /// <summary>A number with its thousands grouped, and with places in a range.</summary>
        internal static string Format(double number, int minPlaces, int maxPlaces)
        {
            string sign = number < 0 || 1 / number < 0 ? "-" : "";
            if (!Binary64.IsFinite(number))
            {
                return double.IsNaN(number) ? "NaN" : sign + "∞";
            }
            // It is the shortest form that is rounded, half away from zero, and not the exact value.
            int exponent = 0;
            ulong digits = number == 0 ? 0 : DecimalDigits.Shortest(Math.Abs(number), out exponent);
            for (; exponent < -maxPlaces; exponent++)
            {
                digits = (digits + (exponent == -maxPlaces - 1 ? 5UL : 0)) / 10;
            }
            for (; exponent < 0 && digits % 10 == 0; exponent++)
            {
                digits /= 10;
            }
            int places = Math.Max(minPlaces, -exponent);
            string text = NumberFormatter.Integer(digits, 10) + new string('0', exponent + places);
            return Group(sign + NumberFormatter.WithPoint(text, places));
        }

        /// <summary>Puts commas in the whole part of a plain decimal number.</summary>
        internal static string Group(string number)
        {
            int start = number[0] == '-' ? 1 : 0, point = number.IndexOf('.'), end = point < 0 ? number.Length : point;
            var grouped = new StringBuilder();
            for (int i = 0; i < number.Length; i++)
            {
                if (i > start && i < end && (end - i) % 3 == 0)
                {
                    grouped.Append(',');
                }
                grouped.Append(number[i]);
            }
            return grouped.ToString();
        }
    }
}
