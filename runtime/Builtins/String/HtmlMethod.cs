namespace Jscil.Runtime.Builtins
{
    /// <summary>A method of <c>String.prototype</c> that wraps text in a tag (ECMA-262 §B.2.2).</summary>
    internal sealed class HtmlMethod
    {
        private readonly string name;
        private readonly string tag;
        private readonly string attribute;

        private HtmlMethod(string name, string tag, string attribute)
        {
            this.name = name;
            this.tag = tag;
            this.attribute = attribute;
        }

        internal static void DefineAllOn(JsObject prototype)
        {
            Define(prototype, "anchor", "a", "name");
            Define(prototype, "big", "big");
            Define(prototype, "blink", "blink");
            Define(prototype, "bold", "b");
            Define(prototype, "fixed", "tt");
            Define(prototype, "fontcolor", "font", "color");
            Define(prototype, "fontsize", "font", "size");
            Define(prototype, "italics", "i");
            Define(prototype, "link", "a", "href");
            Define(prototype, "small", "small");
            Define(prototype, "strike", "strike");
            Define(prototype, "sub", "sub");
            Define(prototype, "sup", "sup");
        }

        private static void Define(JsObject prototype, string name, string tag, string attribute = null) =>
            prototype.DefineMethod(name, attribute == null ? 0 : 1, new HtmlMethod(name, tag, attribute).CreateHtml);

        private JsValue CreateHtml(JsValue self, JsValue value)
        {
            JsString text = StringPrototype.This(self, name);
            TextBuffer result = TextBuffer.Rent(Realm.Current);
            result.Append("<" + tag);
            if (attribute != null)
            {
                result.Append(" " + attribute + "=\"");
                foreach (char unit in Conversions.ToText(value))
                {
                    if (unit == '"')
                    {
                        result.Append("&quot;");
                    }
                    else
                    {
                        result.Append(unit);
                    }
                }
                result.Append('"');
            }
            result.Append('>');
            result.Append(text);
            result.Append("</" + tag + ">");
            return result.Finish();
        }
    }
}
