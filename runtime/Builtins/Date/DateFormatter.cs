using System;
using Jscil.Runtime.Text;

namespace Jscil.Runtime.Builtins
{
    /// <summary>The forms in which a date is written. All but the first two are in local time.</summary>
    internal enum DateStyle
    {
        Iso,
        Utc,
        Full,
        Date,
        Time,
        EnglishFull,
        EnglishDate,
        EnglishTime,
    }

    /// <summary>Writes time values as text.</summary>
    internal sealed class DateFormatter
    {
        /// <summary>The months' names, at three letters each.</summary>
        internal const string Months = "JanFebMarAprMayJunJulAugSepOctNovDec";

        private const string Weekdays = "SunMonTueWedThuFriSat";

        /// <summary>The time value whose fields are written.</summary>
        private readonly double shown;

        private DateFormatter(double shown)
        {
            this.shown = shown;
        }

        private int Year => Field(DateField.Year);

        private string SignedYear => (Year < 0 ? "-" : "") + Padded(Year, 4);

        private string Month => Months.Substring(3 * Field(DateField.Month), 3);

        private string Weekday => Weekdays.Substring(3 * Field(DateField.Weekday), 3);

        private string Day => Padded(Field(DateField.Day), 2);

        private string Clock => Padded(Field(DateField.Hour), 2) + MinutesAndSeconds;

        private string MinutesAndSeconds =>
            ":" + Padded(Field(DateField.Minute), 2) + ":" + Padded(Field(DateField.Second), 2);

        private string Iso =>
            (Year >= 0 && Year <= 9999 ? SignedYear : (Year < 0 ? "-" : "+") + Padded(Year, 6))
            + "-" + Padded(Field(DateField.Month) + 1, 2) + "-" + Day
            + "T" + Clock + "." + Padded(Field(DateField.Millisecond), 3) + "Z";

        private string Date => Weekday + " " + Month + " " + Day + " " + SignedYear;

        /// <summary>Years before the first are counted backwards from one, as in Node.</summary>
        private string EnglishDate =>
            Padded(Field(DateField.Month) + 1, 1) + "/" + Padded(Field(DateField.Day), 1)
            + "/" + Padded(Year > 0 ? Year : 1 - Year, 1);

        private string EnglishTime =>
            Padded((Field(DateField.Hour) + 11) % 12 + 1, 1) + MinutesAndSeconds
            + (Field(DateField.Hour) < 12 ? " AM" : " PM");

        internal static string Format(Realm realm, double time, DateStyle style)
        {
            if (double.IsNaN(time))
            {
                return style == DateStyle.Iso ? throw Errors.Range("Invalid time value") : "Invalid Date";
            }
            LocalZone zone = style <= DateStyle.Utc ? null : realm.Intrinsics.LocalZone;
            var text = new DateFormatter(zone == null ? time : zone.ToLocal(time));
            switch (style)
            {
                case DateStyle.Iso: return text.Iso;
                case DateStyle.Utc:
                    return text.Weekday + ", " + text.Day + " " + text.Month + " " + text.SignedYear + " " + text.Clock + " GMT";
                case DateStyle.Full: return text.Date + " " + text.TimeIn(zone, time);
                case DateStyle.Date: return text.Date;
                case DateStyle.Time: return text.TimeIn(zone, time);
                case DateStyle.EnglishFull: return text.EnglishDate + ", " + text.EnglishTime;
                case DateStyle.EnglishDate: return text.EnglishDate;
                default: return text.EnglishTime;
            }
        }

        private static string Padded(int number, int width) =>
            NumberFormatter.Integer((ulong)Math.Abs(number), 10).PadLeft(width, '0');

        private int Field(DateField field) => TimeValues.Extract(shown, field);

        private string TimeIn(LocalZone zone, double time)
        {
            var minutes = (int)((shown - time) / TimeValues.Minute);
            return Clock + (minutes < 0 ? " GMT-" : " GMT+") + Padded(minutes / 60, 2) + Padded(minutes % 60, 2)
                + " (" + zone.NameAt(time) + ")";
        }
    }
}
