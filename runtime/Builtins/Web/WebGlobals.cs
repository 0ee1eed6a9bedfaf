using Jscil.Runtime.Modules;

namespace Jscil.Runtime.Builtins
{
    /// <summary>The globals that Node takes from the HTML standard.</summary>
    internal sealed class WebGlobals : GlobalProvider
    {
        internal override string Names => " structuredClone atob btoa DOMException ";

        internal override JsValue Create(Realm realm, string name) =>
            name == "structuredClone" ? new NativeFunction(realm, name, 1, StructuredCloner.Call)
            : name == "atob" ? new NativeFunction(realm, name, 1, Decode)
            : name == "btoa" ? new NativeFunction(realm, name, 1, Encode)
            : (JsFunction)realm.Intrinsics.DomException;

        /// <summary>The first argument, which unlike those of the language's own functions must be there.</summary>
        internal static JsValue Required(JsValue[] arguments, string parameter) =>
            arguments.Length > 0
                ? arguments[0]
                : throw NodeErrors.Of(
                    ErrorKind.TypeError, "ERR_MISSING_ARGS", "The \"" + parameter + "\" argument must be specified");

        private static JsValue Decode(JsValue self, JsValue[] arguments)
        {
            string text = Conversions.ToText(Required(arguments, "input"));
            var decoder = new Base64Decoder(text);
            if (!decoder.Decode(forUrls: false, handling: LastChunk.Loose))
            {
                throw BadCharacter(
                    decoder.IsOneDigitOver ? "The string to be decoded is not correctly encoded." : "Invalid character");
            }
            byte[] bytes = decoder.ToArray();
            var units = new char[bytes.Length];
            for (int i = 0; i < units.Length; i++)
            {
                units[i] = (char)bytes[i];
            }
            return new string(units);
        }

        private static JsValue Encode(JsValue self, JsValue[] arguments)
        {
            string text = Conversions.ToText(Required(arguments, "input"));
            var bytes = new byte[text.Length];
            for (int i = 0; i < bytes.Length; i++)
            {
                bytes[i] = text[i] <= byte.MaxValue ? (byte)text[i] : throw BadCharacter("Invalid character");
            }
            JsString.CheckLength((bytes.Length + 2L) / 3 * 4);
            return System.Convert.ToBase64String(bytes);
        }

        private static JsException BadCharacter(string message) =>
            Realm.Current.Intrinsics.DomException.Error(message, "InvalidCharacterError");
    }
}
