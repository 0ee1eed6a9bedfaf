using System;

namespace Jscil.Runtime.Builtins
{
    /// <summary>The host's time zone, as one realm sees it. Loading it is slow, so it is made on first use.</summary>
    internal sealed class LocalZone
    {
        private const int CachedDays = 512;
        private const long Cycle = TimeValues.DaysPerCycle * TimeValues.Day;

        private readonly TimeZoneInfo zone = TimeZoneInfo.Local;

        /// <summary>The offsets at the starts of some days, since asking the CLR costs a search of the zone's rules.</summary>
        private readonly int[] offsets = new int[CachedDays];

        /// <summary>The day of each offset, doubled and made odd so that zero is no day.</summary>
        private readonly int[] days = new int[CachedDays];

        /// <summary>LocalTime. It keeps NaN.</summary>
        internal double ToLocal(double time) => double.IsNaN(time) ? time : time + OffsetAt((long)time);

        /// <summary>UTC. A time that is repeated or skipped is read with the offset from before the change.</summary>
        internal double ToUtc(double local)
        {
            if (!(Math.Abs(local) <= TimeValues.Max + TimeValues.Day))
            {
                return double.NaN;
            }
            var time = (long)local;
            int before = OffsetAt(time - TimeValues.Day), after = OffsetAt(time + TimeValues.Day);
            return time - (OffsetAt(time - before) != before && OffsetAt(time - after) == after ? after : before);
        }

        internal string NameAt(double time)
        {
            string name = zone.IsDaylightSavingTime(ToDateTime((long)time)) ? zone.DaylightName : zone.StandardName;
            return name == "UTC" ? "Coordinated Universal Time" : name;
        }

        /// <summary>A moment that the CLR can represent, at the same place in the calendar's cycle.</summary>
        private static DateTime ToDateTime(long time)
        {
            time = time < -Cycle ? time % Cycle - Cycle : time > Cycle ? time % Cycle + Cycle : time;
            return new DateTime(1970, 1, 1, 0, 0, 0, DateTimeKind.Utc).AddTicks(time * TimeSpan.TicksPerMillisecond);
        }

        private int OffsetAt(long time)
        {
            var day = (int)TimeValues.FloorDivide(time, TimeValues.Day);
            int offset = OffsetAtStartOf(day);
            return offset == OffsetAtStartOf(day + 1) ? offset : LookUp(time);
        }

        private int OffsetAtStartOf(int day)
        {
            int place = day & (CachedDays - 1);
            if (days[place] != 2 * day + 1)
            {
                offsets[place] = LookUp(day * TimeValues.Day);
                days[place] = 2 * day + 1;
            }
            return offsets[place];
        }

        private int LookUp(long time) => (int)(zone.GetUtcOffset(ToDateTime(time)).Ticks / TimeSpan.TicksPerMillisecond);
    }
}
