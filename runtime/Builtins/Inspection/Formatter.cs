using System.Text;
using Jscil.Runtime.Text;

namespace Jscil.Runtime.Builtins
{
    /// <summary>Node's <c>util.format</c>, which is what <c>console.log</c> prints.</summary>
    internal sealed class Formatter
    {
        private const int DetailedDepth = 4;
        private const int UncaughtDepth = 5;

        private InspectOptions options;

        private Formatter(InspectOptions options)
        {
            this.options = options;
        }

        private InspectOptions Options => options ?? (options = Inspector.Defaults(Realm.Current));

        /// <param name="options">Null for the realm's defaults.</param>
        internal static string Format(JsValue[] arguments, InspectOptions options = null) =>
            arguments.Length == 1 && arguments[0].IsString
                ? arguments[0].AsString.Text
                : new Formatter(options).Join(arguments);

        /// <summary>The report of a value that was thrown and never caught.</summary>
        internal static string Uncaught(JsValue error)
        {
            string text;
            try
            {
                text = Inspector.Inspect(error, new InspectOptions { CustomInspect = false, Depth = UncaughtDepth });
            }
            catch (JsException)
            {
                text = Errors.Describe(error);
            }
            return (error.Cell is JsError ? "" : "Uncaught ") + text + "\n";
        }

        /// <summary>Whether an object has only a built-in way of becoming a string, so that inspecting it says more.</summary>
        private static bool LacksOwnText(JsObject target)
        {
            target = target.Proxy == null ? target : target.Proxy.Target;
            for (JsObject holder = target; holder != null; holder = holder.GetPrototypeOf())
            {
                if (holder.HasOwnProperty(Names.ToString) || holder.HasOwnProperty(Symbols.ToPrimitive))
                {
                    return holder != target && ObjectName.OwnConstructor(holder) is BuiltinConstructor;
                }
            }
            return true;
        }

        private static string Json(JsValue value)
        {
            try
            {
                var serializer = new JsonSerializer(Realm.Current, JsValue.Undefined, JsValue.Undefined);
                return Conversions.ToText(serializer.Serialize(value));
            }
            catch (JsException thrown) when (thrown.Message.Contains("Converting circular structure"))
            {
                return "[Circular]";
            }
        }

        private string Join(JsValue[] arguments)
        {
            var text = new StringBuilder();
            string template = arguments.Length > 0 ? arguments[0].AsString?.Text : null;
            for (int i = template?.IndexOf('%') >= 0 ? Expand(template, arguments, text) : 0; i < arguments.Length; i++)
            {
                string word = Show(arguments[i]);
                JsString.CheckLength((double)text.Length + word.Length);
                text.Append(i > 0 ? " " : "").Append(word);
            }
            return text.ToString();
        }

        private string Show(JsValue value) =>
            value.IsString ? value.AsString.Text
            : !value.IsObject && options == null && !Realm.Current.Intrinsics.HasInspectDefaults ? PrimitiveText.Plain(value)
            : Inspector.Inspect(value, Options);

        /// <summary>Fills in the specifiers of the first argument, and gives the index of the first that is unused.</summary>
        private int Expand(string template, JsValue[] arguments, StringBuilder text)
        {
            int next = 1;
            for (int i = 0; i < template.Length; i++)
            {
                if (template[i] != '%' || i + 1 == template.Length)
                {
                    text.Append(template[i]);
                    continue;
                }
                char specifier = template[++i];
                if (next < arguments.Length && "sdifjoOc".IndexOf(specifier) >= 0)
                {
                    text.Append(Substitute(specifier, arguments[next++]));
                }
                else
                {
                    text.Append(specifier == '%' ? "" : "%").Append(specifier);
                }
            }
            return next;
        }

        private string Substitute(char specifier, JsValue value)
        {
            InspectOptions adjusted = Options.Copy();
            switch (specifier)
            {
                case 'c':
                    return "";
                case 'j':
                    return Json(value);
                case 'O':
                    break;
                case 'o':
                    adjusted.ShowHidden = adjusted.ShowProxy = true;
                    adjusted.Depth = DetailedDepth;
                    break;
                case 's':
                    if (value.IsString || value.IsCallable || (value.IsObject && !LacksOwnText(value.AsObject)))
                    {
                        return Conversions.ToText(value);
                    }
                    adjusted.Depth = 0;
                    adjusted.Compact = 3;
                    adjusted.Colors = false;
                    break;
                default:
                    value = value.IsSymbol ? double.NaN
                        : specifier == 'f' ? NumberParser.ParseFloat(Conversions.ToText(value))
                        : value.IsBigInt ? value
                        : specifier == 'i' ? NumberParser.ParseInt(Conversions.ToText(value), 0)
                        : Conversions.ToNumber(value);
                    adjusted.Colors = false;
                    break;
            }
            return Inspector.Inspect(value, adjusted);
        }
    }
}
