using System;
using Jscil.Runtime.Text;
using static Jscil.Runtime.Builtins.DateScanner;

namespace Jscil.Runtime.Builtins
{
    /// <summary>
    /// Reads a date in the format of ECMA-262 §21.4.1.32, or else in the loose forms that Node accepts. There, a number
    /// belongs to the time or the zone if what came before leads it to expect one, and otherwise to the day.
    /// </summary>
    internal sealed class DateParser
    {
        private readonly DateScanner scanner;

        /// <summary>The numbers of the day, in the order written.</summary>
        private readonly int[] day = { 1, 1, 1 };
        private int dayCount;
        private int namedMonth = None;

        /// <summary>The hour, minute, second and millisecond.</summary>
        private readonly int[] clock = new int[4];
        private int clockCount;

        /// <summary>Zero after AM, and twelve after PM.</summary>
        private int halfDay = None;

        /// <summary>Zero for local time.</summary>
        private int zoneSign;
        private int zoneHours;
        private int zoneMinutes;

        private bool isIso;

        /// <summary>Unknown words and stray signs are ignored only before the first number.</summary>
        private bool hasNumber;

        private DateParser(string text)
        {
            scanner = new DateScanner(text);
        }

        /// <summary>The clipped time value, or NaN.</summary>
        internal static double Parse(Realm realm, string text)
        {
            var parser = new DateParser(text);
            return parser.Read() ? TimeValues.Clip(parser.Resolve(realm)) : double.NaN;
        }

        private bool Read()
        {
            bool startsAsIso = ReadIsoDay();
            if (startsAsIso && scanner.AtEnd)
            {
                // A day alone is in UTC, though a time without a zone is local.
                SetZone(0);
                return isIso = true;
            }
            if (startsAsIso && scanner.SkipLetter('t'))
            {
                return isIso = ReadIsoTime();
            }
            // Text that only starts like the standard format keeps what has been read of it.
            hasNumber = dayCount > 0;
            while (!scanner.AtEnd)
            {
                if (!(scanner.Digits > 0 ? ReadLooseNumber() : scanner.AtWord ? ReadWord() : ReadPunctuation()))
                {
                    return false;
                }
            }
            return dayCount > 0;
        }

        private bool ReadIsoDay()
        {
            int sign = scanner.AtSign ? scanner.ReadSign() : 0;
            int year = scanner.ReadFixed(sign == 0 ? 4 : 6, sign < 0 ? 1 : 0, 999999);
            if (year == None)
            {
                return false;
            }
            day[dayCount++] = sign < 0 ? -year : year;
            while (dayCount < day.Length && scanner.Skip('-'))
            {
                int number = scanner.ReadFixed(2, 1, dayCount == 1 ? 12 : 31);
                if (number == None)
                {
                    return false;
                }
                day[dayCount++] = number;
            }
            return true;
        }

        private bool ReadIsoTime()
        {
            clock[0] = scanner.ReadFixed(2, 0, 24);
            clock[1] = scanner.Skip(':') ? scanner.ReadFixed(2, 0, 59) : None;
            if (scanner.Skip(':'))
            {
                clock[2] = scanner.ReadFixed(2, 0, 59);
                clock[3] = scanner.Skip('.') ? scanner.ReadMilliseconds() : 0;
            }
            if (scanner.SkipLetter('z'))
            {
                SetZone(0);
            }
            else if (scanner.AtSign)
            {
                zoneSign = scanner.ReadSign();
                int packed = scanner.ReadFixed(4, 0, 2359);
                zoneHours = packed != None ? packed / 100 : scanner.ReadFixed(2, 0, 23);
                zoneMinutes = packed != None ? packed % 100 : scanner.Skip(':') ? scanner.ReadFixed(2, 0, 59) : None;
            }
            return scanner.AtEnd && (clock[0] | clock[1] | clock[2] | clock[3] | zoneHours | zoneMinutes) != None
                && zoneMinutes < 60;
        }

        private bool ReadLooseNumber()
        {
            hasNumber = true;
            int number = scanner.ReadNumber();
            if (scanner.Skip(':'))
            {
                if (scanner.Skip(':'))
                {
                    return clockCount == 0 && AddToClock(number) && AddToClock(0);
                }
                scanner.Skip('.');
                return AddToClock(number);
            }
            bool suitsClock = clockCount > 0 && clockCount < clock.Length && number < (clockCount == 3 ? 1000 : 60);
            if (scanner.Skip('.') && suitsClock)
            {
                AddToClock(number);
                return scanner.Digits > 0 && EndClock(scanner.ReadMilliseconds());
            }
            if (zoneMinutes == None && number < 60)
            {
                zoneMinutes = number;
                return true;
            }
            return suitsClock ? EndClock(number) && ReadAfterClock() : AddToDay(number);
        }

        private bool ReadAfterClock()
        {
            if (scanner.SkipLetter('z'))
            {
                SetZone(0);
                return true;
            }
            return scanner.AtSign || Utf16.IsWhiteSpace(scanner.Next);
        }

        private bool ReadWord()
        {
            string word = scanner.ReadWord();
            int month = word.Length < 3
                ? None
                : DateFormatter.Months.IndexOf(word.Substring(0, 3), StringComparison.OrdinalIgnoreCase);
            if ((word == "am" || word == "pm") && clockCount > 0)
            {
                halfDay = word == "am" ? 0 : 12;
            }
            else if (month % 3 == 0)
            {
                namedMonth = month / 3 + 1;
                scanner.Skip('-');
            }
            else if (hasNumber && HoursBehind(word) != None)
            {
                SetZone(HoursBehind(word));
            }
            else
            {
                return !hasNumber && scanner.Digits == 0;
            }
            return true;
        }

        private bool ReadPunctuation()
        {
            bool isUtc = zoneSign != 0 && zoneHours == 0 && zoneMinutes == 0;
            if (!scanner.AtSign || !(isUtc || clockCount > 0))
            {
                bool isStray = scanner.AtSign || scanner.Next == ')';
                scanner.SkipOther();
                return !(isStray && hasNumber);
            }
            zoneSign = scanner.ReadSign();
            int width = scanner.Digits, number = scanner.ReadNumber();
            bool minutesFollow = scanner.Next == ':', isPacked = !minutesFollow && width > 2;
            zoneHours = isPacked ? number / 100 : number;
            zoneMinutes = minutesFollow ? None : isPacked ? number % 100 : 0;
            return minutesFollow || (width >= 1 && width <= 4);
        }

        private static int HoursBehind(string zone)
        {
            if (zone == "z" || zone == "ut" || zone == "utc" || zone == "gmt")
            {
                return 0;
            }
            // Eastern, Central, Mountain and Pacific time, standard or daylight.
            int region = "ecmp".IndexOf(zone[0]);
            string kind = zone.Substring(1);
            return region < 0 ? None : kind == "st" ? 5 + region : kind == "dt" ? 4 + region : None;
        }

        private void SetZone(int hoursBehind)
        {
            zoneSign = -1;
            zoneHours = hoursBehind;
            zoneMinutes = 0;
        }

        private bool AddToClock(int number)
        {
            if (clockCount == clock.Length)
            {
                return false;
            }
            clock[clockCount++] = number;
            return true;
        }

        private bool EndClock(int number)
        {
            AddToClock(number);
            clockCount = clock.Length;
            return true;
        }

        private bool AddToDay(int number)
        {
            if (dayCount == day.Length)
            {
                return false;
            }
            day[dayCount++] = number;
            scanner.Skip('-');
            return true;
        }

        private double Resolve(Realm realm)
        {
            // The year comes first if the first number can be nothing else, and otherwise last.
            bool yearFirst = isIso || day[0] < 1 || day[0] > 31;
            int count = namedMonth == None ? 3 : 2, year = day[yearFirst ? 0 : count - 1];
            int month = namedMonth == None ? day[yearFirst ? 1 : 0] : namedMonth;
            int date = day[yearFirst ? count - 1 : count - 2];
            if (!isIso && year >= 0 && year < 100)
            {
                year += year < 50 ? 2000 : 1900;
            }
            int hour = halfDay == None ? clock[0] : clock[0] % 12 + halfDay;
            bool isClock = hour == 24
                ? (clock[1] | clock[2] | clock[3]) == 0
                : clock[0] <= (halfDay == None ? 23 : 12) && clock[1] < 60 && clock[2] < 60 && clock[3] < 1000;
            if (!isClock || month < 1 || month > 12 || date < 1 || date > 31)
            {
                return double.NaN;
            }
            double time = TimeValues.Compose(year, month - 1, date, hour, clock[1], clock[2], clock[3]);
            return zoneSign == 0
                ? realm.Intrinsics.LocalZone.ToUtc(time)
                : time - zoneSign * (zoneHours * TimeValues.Hour + Math.Max(zoneMinutes, 0) * TimeValues.Minute);
        }
    }
}
