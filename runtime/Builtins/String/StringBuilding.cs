using System;
using static Jscil.Runtime.Builtins.StringPrototype;

namespace Jscil.Runtime.Builtins
{
    /// <summary>The methods of <c>String.prototype</c> that make a longer string.</summary>
    internal sealed class StringBuilding
    {
        /// <summary>A longer repetition is a rope, which costs nothing unless it is read.</summary>
        private const int MaxFlatRepetition = 1 << 10;

        private readonly Realm realm;

        internal StringBuilding(Realm realm)
        {
            this.realm = realm;
        }

        internal void DefineOn(JsObject prototype)
        {
            prototype.DefineMethod("concat", 1, Concat);
            prototype.DefineMethod("padEnd", 1, PadEnd);
            prototype.DefineMethod("padStart", 1, PadStart);
            prototype.DefineMethod("repeat", 1, Repeat);
        }

        private JsValue Concat(JsValue self, JsValue[] parts)
        {
            JsString text = This(self, "concat");
            foreach (JsValue part in parts)
            {
                text = JsString.Concat(text, Conversions.ToJsString(part));
            }
            return text;
        }

        private JsValue PadEnd(JsValue self, JsValue length, JsValue filler)
        {
            JsString text = This(self, "padEnd");
            return JsString.Concat(text, Padding(text, length, filler));
        }

        private JsValue PadStart(JsValue self, JsValue length, JsValue filler)
        {
            JsString text = This(self, "padStart");
            return JsString.Concat(Padding(text, length, filler), text);
        }

        private JsValue Repeat(JsValue self, JsValue count)
        {
            JsString text = This(self, "repeat");
            double times = Conversions.ToInteger(count);
            if (times < 0 || double.IsInfinity(times))
            {
                throw Errors.Range("Invalid count value: " + Errors.Describe(count));
            }
            JsString.CheckLength(times * text.Length);
            return text.Length == 0 ? text : Fill(text, (int)times * text.Length);
        }

        /// <summary>What StringPad adds.</summary>
        private JsString Padding(JsString text, JsValue length, JsValue filler)
        {
            long total = Conversions.ToLength(length);
            if (total <= text.Length)
            {
                return JsString.Empty;
            }
            JsString unit = filler.IsUndefined ? JsString.Of(' ') : Conversions.ToJsString(filler);
            if (unit.Length == 0)
            {
                return unit;
            }
            JsString.CheckLength(total);
            return Fill(unit, (int)total - text.Length);
        }

        /// <summary>Repeats a string that is not empty, cutting the last copy short if need be.</summary>
        private JsString Fill(JsString unit, int length)
        {
            if (length <= unit.Length)
            {
                return unit.Substring(0, length);
            }
            if (unit.Length == 1)
            {
                return new JsString(new string(unit[0], length));
            }
            if (length > MaxFlatRepetition && length >= 2 * unit.Length)
            {
                JsString half = Fill(unit, length / unit.Length / 2 * unit.Length);
                return JsString.Concat(JsString.Concat(half, half), Fill(unit, length - 2 * half.Length));
            }
            TextBuffer result = TextBuffer.Rent(realm);
            for (; length > 0; length -= unit.Length)
            {
                result.Append(unit, 0, Math.Min(length, unit.Length));
            }
            return result.Finish();
        }
    }
}
