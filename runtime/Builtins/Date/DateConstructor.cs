namespace Jscil.Runtime.Builtins
{
    /// <summary><c>Date</c> (ECMA-262 §21.4.2 and §21.4.3).</summary>
    internal sealed class DateConstructor : BuiltinConstructor
    {
        internal DateConstructor(Realm realm) : base(realm, "Date", 7)
        {
        }

        protected override JsObject InstancePrototype => Realm.Intrinsics.DatePrototype;

        internal override void Populate()
        {
            base.Populate();
            this.DefineMethod("now", 0, Now);
            this.DefineMethod("parse", 1, Parse);
            this.DefineMethod("UTC", 7, Utc);
        }

        protected override JsValue Invoke(JsValue self, JsValue[] arguments) =>
            DateFormatter.Format(Realm, TimeValues.Now, DateStyle.Full);

        protected override JsObject Instantiate(JsValue[] arguments, JsFunction target)
        {
            double time = arguments.Length == 0 ? TimeValues.Now
                : arguments.Length == 1 ? TimeOf(arguments[0])
                : LocalTimeOf(arguments);
            return new JsDate(PrototypeFor(target), TimeValues.Clip(time));
        }

        private static double Compose(JsValue[] arguments)
        {
            double[] fields = { double.NaN, 0, 1, 0, 0, 0, 0 };
            for (int i = 0; i < arguments.Length && i < fields.Length; i++)
            {
                fields[i] = Conversions.ToNumber(arguments[i]);
            }
            fields[0] = TimeValues.FullYear(fields[0]);
            return TimeValues.Compose(fields);
        }

        private double LocalTimeOf(JsValue[] arguments) => Realm.Intrinsics.LocalZone.ToUtc(Compose(arguments));

        private double TimeOf(JsValue value)
        {
            if (value.Cell is JsDate date)
            {
                return date.Time;
            }
            value = Conversions.ToPrimitive(value);
            return value.IsString ? DateParser.Parse(Realm, value.AsString.Text) : Conversions.ToNumber(value);
        }

        private JsValue Now(JsValue self) => TimeValues.Now;

        private JsValue Parse(JsValue self, JsValue text) => DateParser.Parse(Realm, Conversions.ToText(text));

        private JsValue Utc(JsValue self, JsValue[] arguments) => TimeValues.Clip(Compose(arguments));
    }
}
