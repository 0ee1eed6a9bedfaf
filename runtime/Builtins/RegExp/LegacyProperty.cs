namespace Jscil.Runtime.Builtins
{
    /// <summary>A static property that describes the realm's last match, such as <c>RegExp.$1</c>, as Node has it.</summary>
    internal sealed class LegacyProperty
    {
        private readonly RegExpEngine engine;

        /// <summary>What follows the dollar sign in the property's short name.</summary>
        private readonly char code;

        private LegacyProperty(RegExpEngine engine, char code)
        {
            this.engine = engine;
            this.code = code;
        }

        internal static void DefineAllOn(JsObject constructor, RegExpEngine engine)
        {
            const string Codes = "_&+`'123456789";
            string[] longNames = { "input", "lastMatch", "lastParen", "leftContext", "rightContext" };
            for (int i = 0; i < Codes.Length; i++)
            {
                var property = new LegacyProperty(engine, Codes[i]);
                if (i < longNames.Length)
                {
                    constructor.DefineAccessor(longNames[i], property.Get, property.Set);
                }
                constructor.DefineAccessor("$" + Codes[i], property.Get, property.Set);
            }
        }

        private JsValue Get(JsValue self)
        {
            JsString subject = engine.Subject;
            if (code == '_')
            {
                return engine.AssignedInput ?? subject;
            }
            int groups = engine.Pattern?.GroupCount ?? 0;
            int[] offsets = engine.Offsets;
            switch (code)
            {
                case '`': return subject.Substring(0, offsets[0]);
                case '\'': return subject.Substring(offsets[1], subject.Length - offsets[1]);
                case '&': return Group(0, groups);
                case '+': return groups > 1 ? Group(groups - 1, groups) : JsString.Empty;
                default: return Group(code - '0', groups);
            }
        }

        /// <summary>Only the input can be changed, but assigning to the others is no error.</summary>
        private JsValue Set(JsValue self, JsValue value)
        {
            if (code == '_')
            {
                engine.AssignedInput = Conversions.ToJsString(value);
            }
            return JsValue.Undefined;
        }

        private JsString Group(int group, int groups) =>
            (group < groups ? engine.Capture(group).AsString : null) ?? JsString.Empty;
    }
}
