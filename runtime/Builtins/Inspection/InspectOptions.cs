namespace Jscil.Runtime.Builtins
{
    /// <summary>The options of Node's <c>util.inspect</c>. An unlimited quantity is infinite.</summary>
    internal sealed class InspectOptions
    {
        internal bool ShowHidden;
        internal double Depth = 2;
        internal bool Colors;
        internal bool CustomInspect = true;
        internal bool ShowProxy;
        internal double MaxArrayLength = 100;
        internal double MaxStringLength = 10000;
        internal double BreakLength = 80;
        internal bool NumericSeparator;

        /// <summary>How many inner levels may share a line, or a boolean for one of the two older layouts.</summary>
        internal JsValue Compact = 3;

        /// <summary>A boolean, or a function that compares two entries.</summary>
        internal JsValue Sorted = false;

        /// <summary>A boolean, or "get" or "set" for only the accessors without or with a setter.</summary>
        internal JsValue Getters = false;

        internal bool IsDense => Compact.IsBoolean && Compact.IsTruthy;

        internal InspectOptions Copy() => (InspectOptions)MemberwiseClone();

        /// <summary>A copy with the options that a script's object has, if the value is one.</summary>
        internal InspectOptions With(JsValue given)
        {
            InspectOptions copy = Copy();
            if (given.IsObject)
            {
                foreach (PropertyKey key in InspectedKeys.Of(given.AsObject, hidden: false))
                {
                    copy.Set(key.ToString(), given.AsObject.Get(key));
                }
            }
            return copy;
        }

        internal JsObject ToObject(Realm realm)
        {
            JsObject options = realm.NewObject();
            options.Store("showHidden", ShowHidden);
            options.Store("depth", Depth);
            options.Store("colors", Colors);
            options.Store("customInspect", CustomInspect);
            options.Store("showProxy", ShowProxy);
            options.Store("maxArrayLength", MaxArrayLength);
            options.Store("maxStringLength", MaxStringLength);
            options.Store("breakLength", BreakLength);
            options.Store("compact", Compact);
            options.Store("sorted", Sorted);
            options.Store("getters", Getters);
            options.Store("numericSeparator", NumericSeparator);
            return options;
        }

        /// <summary>The options as a script's own inspection method is given them.</summary>
        internal JsObject ToContext(Realm realm)
        {
            JsObject context = ToObject(realm);
            Native2 stylize = (self, text, style) => Paint(Conversions.ToText(text), Conversions.ToText(style));
            context.Store("stylize", new NativeFunction(realm, "stylize", 2, stylize));
            return context;
        }

        /// <summary>Colours a text in one of Node's styles, if colours are wanted.</summary>
        internal string Paint(string text, string style) => Colors ? Styles.Apply(text, style) : text;

        internal static double Limit(JsValue value) => value.IsNull ? double.PositiveInfinity : Conversions.ToNumber(value);

        private void Set(string name, JsValue value)
        {
            switch (name)
            {
                case "showHidden": ShowHidden = value.IsTruthy; break;
                case "depth": Depth = Limit(value); break;
                case "colors": Colors = value.IsTruthy; break;
                case "customInspect": CustomInspect = value.IsTruthy; break;
                case "showProxy": ShowProxy = value.IsTruthy; break;
                case "maxArrayLength": MaxArrayLength = Limit(value); break;
                case "maxStringLength": MaxStringLength = Limit(value); break;
                case "breakLength": BreakLength = Conversions.ToNumber(value); break;
                case "compact": Compact = value; break;
                case "sorted": Sorted = value; break;
                case "getters": Getters = value; break;
                case "numericSeparator": NumericSeparator = value.IsTruthy; break;
            }
        }
    }
}
