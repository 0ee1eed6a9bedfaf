using System;
using Jscil.Runtime.Text;

namespace Jscil.Runtime.Builtins
{
    /// <summary>The parts of a time, in the order of the arguments of <c>Date</c>, and then the weekday.</summary>
    internal enum DateField
    {
        Year,
        Month,
        Day,
        Hour,
        Minute,
        Second,
        Millisecond,
        Weekday,
    }

    /// <summary>Arithmetic on time values, in the proleptic Gregorian calendar (ECMA-262 §21.4.1).</summary>
    internal static class TimeValues
    {
        internal const int FieldCount = (int)DateField.Weekday;
        internal const long Minute = 60 * 1000;
        internal const long Hour = 60 * Minute;
        internal const long Day = 24 * Hour;
        internal const double Max = 8.64e15;

        /// <summary>The calendar repeats, weekdays included, every four hundred years.</summary>
        internal const int DaysPerCycle = 146097;

        /// <summary>The days from 1 March of the year zero to the epoch. From March, a leap day ends its year.</summary>
        private const int EpochDay = 719468;

        /// <summary>A bound, far beyond any date, that keeps the count of days from overflowing.</summary>
        private const double MaxYear = 1e8;

        internal static double Now =>
            (DateTime.UtcNow.Ticks - new DateTime(1970, 1, 1).Ticks) / TimeSpan.TicksPerMillisecond;

        /// <summary>TimeClip.</summary>
        internal static double Clip(double time) => Math.Abs(time) <= Max ? (long)time : double.NaN;

        /// <summary>MakeFullYear.</summary>
        internal static double FullYear(double year) => year > -1 && year < 100 ? 1900 + (int)year : year;

        /// <summary>MakeDate of MakeDay and MakeTime, for fields in the order of <see cref="DateField"/>.</summary>
        internal static double Compose(params double[] fields)
        {
            for (int i = 0; i < FieldCount; i++)
            {
                if (!Binary64.IsFinite(fields[i]))
                {
                    return double.NaN;
                }
                fields[i] = Math.Truncate(fields[i]);
            }
            double year = fields[0] + Math.Floor(fields[1] / 12);
            if (Math.Abs(year) > MaxYear)
            {
                return double.NaN;
            }
            double day = FirstDayOf((long)year, (int)(fields[1] % 12 + 12) % 12) + fields[2] - 1;
            return day * Day + (fields[3] * Hour + fields[4] * Minute + fields[5] * 1000 + fields[6]);
        }

        /// <summary>One field of a finite time. Months count from zero, and days of the month from one.</summary>
        internal static int Extract(double time, DateField field)
        {
            long day = FloorDivide((long)time, Day), withinDay = (long)time - day * Day;
            switch (field)
            {
                case DateField.Hour: return (int)(withinDay / Hour);
                case DateField.Minute: return (int)(withinDay / Minute % 60);
                case DateField.Second: return (int)(withinDay / 1000 % 60);
                case DateField.Millisecond: return (int)(withinDay % 1000);
                case DateField.Weekday: return (int)(day % 7 + 11) % 7;
                default: return ExtractFromDay(day + EpochDay, field);
            }
        }

        internal static long FloorDivide(long dividend, long divisor) =>
            (dividend < 0 ? dividend - divisor + 1 : dividend) / divisor;

        private static long FirstDayOf(long year, int month) =>
            DaysToMarch(month < 2 ? year - 1 : year) + DaysToMonth((month + 10) % 12) - EpochDay;

        private static int ExtractFromDay(long day, DateField field)
        {
            // The estimate from the mean length of a year is never low, and at most one too high.
            long year = FloorDivide((day + 2) * 400, DaysPerCycle);
            year -= DaysToMarch(year) > day ? 1 : 0;
            int withinYear = (int)(day - DaysToMarch(year)), month = (5 * withinYear + 2) / 153;
            return field == DateField.Year ? (int)year + month / 10
                : field == DateField.Month ? (month + 2) % 12
                : withinYear - DaysToMonth(month) + 1;
        }

        private static long DaysToMarch(long year) =>
            365 * year + FloorDivide(year, 4) - FloorDivide(year, 100) + FloorDivide(year, 400);

        /// <summary>Counting from March, each five months have 153 days, long and short in turn.</summary>
        private static int DaysToMonth(int month) => (153 * month + 2) / 5;
    }
}
