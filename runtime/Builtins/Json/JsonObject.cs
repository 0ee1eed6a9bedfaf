namespace Jscil.Runtime.Builtins
{
    /// <summary><c>JSON</c> (ECMA-262 §25.5).</summary>
    internal sealed class JsonObject : BuiltinObject
    {
        private JsonLayouts layouts;

        internal JsonObject(Realm realm) : base(realm)
        {
        }

        private JsonLayouts Layouts => layouts ?? (layouts = new JsonLayouts(Realm));

        internal override void Populate()
        {
            this.DefineMethod("parse", 2, Parse);
            this.DefineMethod("stringify", 3, Stringify);
            this.DefineMethod("rawJSON", 1, RawJson);
            this.DefineMethod("isRawJSON", 1, IsRawJson);
            this.DefineToStringTag("JSON");
        }

        /// <summary>The value of a JSON text. It throws a <c>SyntaxError</c> if the text is none.</summary>
        internal JsValue Parse(string text) => new JsonParser(Layouts, text, keepSources: false).Parse();

        /// <summary><c>JSON.stringify</c>.</summary>
        internal JsValue Stringify(JsValue self, JsValue value, JsValue replacer, JsValue space) =>
            new JsonSerializer(Realm, replacer, space).Serialize(value);

        private JsValue Parse(JsValue self, JsValue source, JsValue reviver)
        {
            string text = Conversions.ToText(source);
            return reviver.IsCallable ? JsonReviver.Parse(Layouts, text, reviver.AsFunction) : Parse(text);
        }

        private JsValue RawJson(JsValue self, JsValue source)
        {
            string text = Conversions.ToText(source);
            if (text.Length == 0 || text[0] <= ' ' || text[text.Length - 1] <= ' ' || Parse(text).IsObject)
            {
                throw Errors.Syntax("Invalid value for JSON.rawJSON");
            }
            return new RawJson(text);
        }

        private JsValue IsRawJson(JsValue self, JsValue value) => value.Cell is RawJson;
    }

    /// <summary>An object with [[IsRawJSON]]: a primitive's text, which <c>JSON.stringify</c> writes as it is.</summary>
    internal sealed class RawJson : JsObject
    {
        internal readonly string Text;

        internal RawJson(string text) : base((JsObject)null)
        {
            Text = text;
            Store("rawJSON", text, PropertyFlags.Enumerable);
            PreventExtensions();
        }
    }
}
