using System;

namespace Jscil.Runtime.Builtins
{
    /// <summary>The methods of <c>Date.prototype</c> that get and set one field, in local time or in UTC.</summary>
    internal sealed class DateAccessor
    {
        private readonly DateField field;
        private readonly bool isLocal;

        internal DateAccessor(DateField field, bool isLocal)
        {
            this.field = field;
            this.isLocal = isLocal;
        }

        /// <summary>A setter also takes the smaller fields of the date, or of the time of day.</summary>
        internal int SetterLength => (field <= DateField.Day ? DateField.Day : DateField.Millisecond) - field + 1;

        internal JsValue Get(JsValue self)
        {
            JsDate date = JsDate.Require(self);
            return double.IsNaN(date.Time) ? double.NaN : TimeValues.Extract(Shown(date), field);
        }

        internal JsValue Set(JsValue self, JsValue[] arguments)
        {
            // The time is read before the arguments are converted, which can change it.
            JsDate date = JsDate.Require(self);
            return Set(date, Shown(date), arguments);
        }

        /// <summary>Annex B's <c>getYear</c>.</summary>
        internal JsValue GetShortYear(JsValue self) => Get(self).Number - 1900;

        /// <summary>Annex B's <c>setYear</c>.</summary>
        internal JsValue SetShortYear(JsValue self, JsValue year)
        {
            JsDate date = JsDate.Require(self);
            return Set(date, Shown(date), TimeValues.FullYear(Conversions.ToNumber(year)));
        }

        private double Shown(JsDate date) => isLocal ? date.Realm.Intrinsics.LocalZone.ToLocal(date.Time) : date.Time;

        private double Set(JsDate date, double shown, params JsValue[] arguments)
        {
            var fields = new double[TimeValues.FieldCount];
            int first = (int)field, end = first + Math.Max(1, Math.Min(arguments.Length, SetterLength));
            for (int i = 0; i < fields.Length; i++)
            {
                fields[i] = i >= first && i < end
                    ? Conversions.ToNumber(arguments.At(i - first))
                    : TimeValues.Extract(double.IsNaN(shown) ? 0 : shown, (DateField)i);
            }
            // Only a year can make an invalid date valid.
            if (double.IsNaN(shown) && field != DateField.Year)
            {
                return shown;
            }
            double time = TimeValues.Compose(fields);
            return date.Time = TimeValues.Clip(isLocal ? date.Realm.Intrinsics.LocalZone.ToUtc(time) : time);
        }
    }
}
