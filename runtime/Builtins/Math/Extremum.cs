using Jscil.Runtime.CompilerServices;

namespace Jscil.Runtime.Builtins
{
    /// <summary><c>Math.max</c> or <c>Math.min</c>, which take any number of arguments without a list.</summary>
    internal sealed class Extremum : Code
    {
        private readonly bool isMaximum;

        internal Extremum(bool isMaximum)
        {
            this.isMaximum = isMaximum;
        }

        public override JsValue Call0(JsFunction fn, JsValue self) =>
            isMaximum ? double.NegativeInfinity : double.PositiveInfinity;

        public override JsValue Call1(JsFunction fn, JsValue self, JsValue a) => Conversions.ToNumber(a);

        public override JsValue Call2(JsFunction fn, JsValue self, JsValue a, JsValue b) => Pick(a, b);

        public override JsValue Call3(JsFunction fn, JsValue self, JsValue a, JsValue b, JsValue c) =>
            Pick(Pick(a, b), c);

        public override JsValue Call4(JsFunction fn, JsValue self, JsValue a, JsValue b, JsValue c, JsValue d) =>
            Pick(Call3(fn, self, a, b, c), d);

        public override JsValue Call5(
            JsFunction fn, JsValue self, JsValue a, JsValue b, JsValue c, JsValue d, JsValue e) =>
            Pick(Call4(fn, self, a, b, c, d), e);

        public override JsValue Call6(
            JsFunction fn, JsValue self, JsValue a, JsValue b, JsValue c, JsValue d, JsValue e, JsValue f) =>
            Pick(Call5(fn, self, a, b, c, d, e), f);

        public override JsValue Call(JsFunction fn, JsValue self, JsValue[] arguments)
        {
            JsValue best = Call0(fn, self);
            foreach (JsValue argument in arguments)
            {
                best = Pick(best, argument);
            }
            return best;
        }

        private double Pick(JsValue left, JsValue right)
        {
            double x = Conversions.ToNumber(left), y = Conversions.ToNumber(right);
            return isMaximum ? MathFunctions.Max(x, y) : MathFunctions.Min(x, y);
        }
    }
}
