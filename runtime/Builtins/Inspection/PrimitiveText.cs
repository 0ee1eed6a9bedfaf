using System.Globalization;
using System.Text;

namespace Jscil.Runtime.Builtins
{
    /// <summary>Primitives and property keys, as Node shows them.</summary>
    internal static class PrimitiveText
    {
        /// <summary>A shorter string is never split at its line breaks.</summary>
        private const int MinSplitLength = 16;

        internal static string Of(JsValue value, InspectOptions options, int indentation)
        {
            if (value.IsString)
            {
                return OfString(value.AsString.Text, options, indentation);
            }
            string text = Plain(value);
            if (options.NumericSeparator && (value.IsNumber || value.IsBigInt))
            {
                text = Separated(text);
            }
            return options.Colors
                ? options.Paint(text, value.IsNull ? "null" : CompilerServices.Operators.TypeOf(value).ToString())
                : text;
        }

        /// <summary>A primitive with the default options, but for a string, which is not quoted.</summary>
        internal static string Plain(JsValue value) =>
            value.IsNumber && value.Number == 0 && 1 / value.Number < 0 ? "-0"
            : value.IsSymbol ? value.Cell.ToString()
            : value.IsBigInt ? value.Cell.ToString() + "n"
            : Conversions.ToText(value);

        internal static string OfKey(PropertyKey key, bool enumerable, InspectOptions options)
        {
            string text = key.ToString();
            return key.IsSymbol ? "[" + options.Paint(Escaped(text, '\''), "symbol") + "]"
                : text == "__proto__" ? "['__proto__']"
                : !enumerable ? "[" + Escaped(text, '\'') + "]"
                : IsPlainName(text) ? text
                : options.Paint(Quoted(text), "string");
        }

        /// <summary>"1 more item", "2 more items".</summary>
        internal static string Counted(double count, string noun) =>
            Conversions.NumberToString(count).Text + " " + noun + (count > 1 ? "s" : "");

        private static string OfString(string text, InspectOptions options, int indentation)
        {
            string rest = "";
            if (text.Length > options.MaxStringLength)
            {
                int kept = options.MaxStringLength > 0 ? (int)options.MaxStringLength : 0;
                rest = "... " + Counted(text.Length - kept, "more character");
                text = text.Substring(0, kept);
            }
            if (options.IsDense || text.Length <= MinSplitLength || !(text.Length > options.BreakLength - indentation - 4))
            {
                return options.Paint(Quoted(text), "string") + rest;
            }
            var lines = new StringBuilder();
            for (int start = 0, end; start < text.Length; start = end)
            {
                end = text.IndexOf('\n', start) + 1;
                end = end == 0 ? text.Length : end;
                if (start > 0)
                {
                    lines.Append(" +\n").Append(' ', indentation + 2);
                }
                lines.Append(options.Paint(Quoted(text.Substring(start, end - start)), "string"));
            }
            return lines.Append(rest).ToString();
        }

        /// <summary>A string between the first kind of quote that it does not contain.</summary>
        private static string Quoted(string text)
        {
            char quote = text.IndexOf('\'') < 0 ? '\''
                : text.IndexOf('"') < 0 ? '"'
                : text.IndexOf('`') < 0 && !text.Contains("${") ? '`'
                : '\'';
            return new StringBuilder().Append(quote).Append(Escaped(text, quote)).Append(quote).ToString();
        }

        private static string Escaped(string text, char quote)
        {
            var escaped = new StringBuilder(text.Length);
            for (int i = 0; i < text.Length; i++)
            {
                char unit = text[i];
                int named = unit < ' ' ? "\b\t\n\f\r".IndexOf(unit) : -1;
                if (named >= 0 || unit == quote || unit == '\\')
                {
                    escaped.Append('\\').Append(named >= 0 ? "btnfr"[named] : unit);
                }
                else if (unit < ' ' || (unit >= 0x7F && unit <= 0x9F))
                {
                    escaped.Append("\\x").Append(((int)unit).ToString("X2", CultureInfo.InvariantCulture));
                }
                else if (!char.IsSurrogate(unit))
                {
                    escaped.Append(unit);
                }
                else if (char.IsSurrogatePair(text, i))
                {
                    escaped.Append(unit).Append(text[++i]);
                }
                else
                {
                    escaped.Append("\\u").Append(((int)unit).ToString("x4", CultureInfo.InvariantCulture));
                }
            }
            return escaped.ToString();
        }

        private static bool IsDigit(char unit) => (uint)(unit - '0') <= 9;

        private static bool IsPlainName(string text)
        {
            foreach (char unit in text)
            {
                if ((uint)((unit | 0x20) - 'a') >= 26 && unit != '_' && !IsDigit(unit))
                {
                    return false;
                }
            }
            return text.Length > 0 && !IsDigit(text[0]);
        }

        /// <summary>Puts an underscore at every third digit from the decimal point.</summary>
        private static string Separated(string number)
        {
            if (number.IndexOf('e') >= 0)
            {
                return number;
            }
            int point = number.IndexOf('.');
            point = point >= 0 ? point : number.TrimEnd('n').Length;
            var separated = new StringBuilder();
            for (int i = 0; i < number.Length; i++)
            {
                int distance = i < point ? point - i : i - point - 1;
                if (i > 0 && distance % 3 == 0 && IsDigit(number[i - 1]) && IsDigit(number[i]))
                {
                    separated.Append('_');
                }
                separated.Append(number[i]);
            }
            return separated.ToString();
        }
    }
}
