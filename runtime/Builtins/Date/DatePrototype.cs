using Jscil.Runtime.Text;

namespace Jscil.Runtime.Builtins
{
    /// <summary><c>Date.prototype</c> (ECMA-262 §21.4.4 and §B.2.3).</summary>
    internal sealed class DatePrototype : BuiltinObject
    {
        internal DatePrototype(Realm realm) : base(realm)
        {
        }

        internal override void Populate()
        {
            this.DefineValue(Names.Constructor, Realm.Intrinsics.Date);
            DefineFormat("toString", DateStyle.Full);
            DefineFormat("toDateString", DateStyle.Date);
            DefineFormat("toTimeString", DateStyle.Time);
            DefineFormat("toISOString", DateStyle.Iso);
            this.DefineValue("toGMTString", DefineFormat("toUTCString", DateStyle.Utc));
            DefineFields("", isLocal: true);
            DefineFields("UTC", isLocal: false);
            this.DefineMethod("getTime", 0, GetTime);
            this.DefineMethod("setTime", 1, SetTime);
            this.DefineMethod("getTimezoneOffset", 0, GetTimezoneOffset);
            this.DefineMethod(Names.ValueOf, 0, GetTime);
            var year = new DateAccessor(DateField.Year, isLocal: true);
            this.DefineMethod("getYear", 0, year.GetShortYear);
            this.DefineMethod("setYear", 1, year.SetShortYear);
            this.DefineMethod("toJSON", 1, ToJson);
            DefineFormat("toLocaleString", DateStyle.EnglishFull);
            DefineFormat("toLocaleDateString", DateStyle.EnglishDate);
            DefineFormat("toLocaleTimeString", DateStyle.EnglishTime);
            var toPrimitive = new NativeFunction(Realm, "[Symbol.toPrimitive]", 1, ToPrimitive);
            Store(Symbols.ToPrimitive, toPrimitive, PropertyFlags.Configurable);
        }

        private JsFunction DefineFormat(string name, DateStyle style) =>
            this.DefineMethod(name, 0, self => DateFormatter.Format(Realm, JsDate.Require(self).Time, style));

        private void DefineFields(string infix, bool isLocal)
        {
            string[] names = { "FullYear", "Month", "Date", "Hours", "Minutes", "Seconds", "Milliseconds", "Day" };
            for (DateField field = DateField.Year; field <= DateField.Weekday; field++)
            {
                var accessor = new DateAccessor(field, isLocal);
                this.DefineMethod("get" + infix + names[(int)field], 0, accessor.Get);
                if (field != DateField.Weekday)
                {
                    this.DefineMethod("set" + infix + names[(int)field], accessor.SetterLength, (NativeN)accessor.Set);
                }
            }
        }

        private JsValue GetTime(JsValue self) => JsDate.Require(self).Time;

        private JsValue SetTime(JsValue self, JsValue time) =>
            JsDate.Require(self).Time = TimeValues.Clip(Conversions.ToNumber(time));

        private JsValue GetTimezoneOffset(JsValue self)
        {
            double time = JsDate.Require(self).Time;
            return (time - Realm.Intrinsics.LocalZone.ToLocal(time)) / TimeValues.Minute;
        }

        private JsValue ToJson(JsValue self)
        {
            JsObject target = Conversions.ToObject(self);
            JsValue time = Conversions.ToPrimitive(target, PrimitiveHint.Number);
            return time.IsNumber && !Binary64.IsFinite(time.Number)
                ? JsValue.Null
                : Operations.Invoke(target, "toISOString", JsValue.None);
        }

        private JsValue ToPrimitive(JsValue self, JsValue hint)
        {
            JsObject target = self.AsObject ?? throw Errors.IncompatibleReceiver("Date.prototype [ @@toPrimitive ]", self);
            string name = hint.AsString?.Text;
            return name == "number" || name == "string" || name == "default"
                ? Conversions.OrdinaryToPrimitive(target, name == "number" ? PrimitiveHint.Number : PrimitiveHint.String)
                : throw Errors.Type("Invalid hint: " + Errors.Describe(hint));
        }
    }
}
