using System;
using Jscil.Runtime.CompilerServices;
using static Jscil.Runtime.Conversions;

namespace Jscil.Runtime.Builtins
{
    /// <summary><c>Math</c> (ECMA-262 §21.3). It converts arguments, and <see cref="MathFunctions"/> computes.</summary>
    internal sealed class MathObject : BuiltinObject
    {
        private RandomNumbers random;

        internal MathObject(Realm realm) : base(realm)
        {
        }

        internal override void Populate()
        {
            this.DefineMethod("abs", 1, new Abs());
            this.DefineMethod("acos", 1, Acos);
            this.DefineMethod("acosh", 1, Acosh);
            this.DefineMethod("asin", 1, Asin);
            this.DefineMethod("asinh", 1, Asinh);
            this.DefineMethod("atan", 1, Atan);
            this.DefineMethod("atanh", 1, Atanh);
            this.DefineMethod("atan2", 2, Atan2);
            this.DefineMethod("ceil", 1, new Ceil());
            this.DefineMethod("cbrt", 1, Cbrt);
            this.DefineMethod("expm1", 1, Expm1);
            this.DefineMethod("clz32", 1, Clz32);
            this.DefineMethod("cos", 1, Cos);
            this.DefineMethod("cosh", 1, Cosh);
            this.DefineMethod("exp", 1, Exp);
            this.DefineMethod("floor", 1, new Floor());
            this.DefineMethod("fround", 1, Fround);
            this.DefineMethod("f16round", 1, F16round);
            this.DefineMethod("hypot", 2, Hypot);
            this.DefineMethod("imul", 2, new Imul());
            this.DefineMethod("log", 1, Log);
            this.DefineMethod("log1p", 1, Log1p);
            this.DefineMethod("log2", 1, Log2);
            this.DefineMethod("log10", 1, Log10);
            this.DefineMethod("max", 2, new Extremum(isMaximum: true));
            this.DefineMethod("min", 2, new Extremum(isMaximum: false));
            this.DefineMethod("pow", 2, Pow);
            this.DefineMethod("random", 0, Random);
            this.DefineMethod("round", 1, new Round());
            this.DefineMethod("sign", 1, Sign);
            this.DefineMethod("sin", 1, Sin);
            this.DefineMethod("sinh", 1, Sinh);
            this.DefineMethod("sqrt", 1, new Sqrt());
            this.DefineMethod("sumPrecise", 1, SumPrecise);
            this.DefineMethod("tan", 1, Tan);
            this.DefineMethod("tanh", 1, Tanh);
            this.DefineMethod("trunc", 1, new Trunc());
            this.DefineConstant("E", Math.E);
            this.DefineConstant("LN10", 2.302585092994046);
            this.DefineConstant("LN2", MathFunctions.Ln2);
            this.DefineConstant("LOG10E", 0.4342944819032518);
            this.DefineConstant("LOG2E", 1.4426950408889634);
            this.DefineConstant("PI", Math.PI);
            this.DefineConstant("SQRT1_2", 0.7071067811865476);
            this.DefineConstant("SQRT2", MathFunctions.Sqrt2);
            this.DefineToStringTag("Math");
        }

        private JsValue Acos(JsValue self, JsValue x) => MathFunctions.Acos(ToNumber(x));

        private JsValue Acosh(JsValue self, JsValue x) => MathFunctions.Acosh(ToNumber(x));

        private JsValue Asin(JsValue self, JsValue x) => MathFunctions.Asin(ToNumber(x));

        private JsValue Asinh(JsValue self, JsValue x) => MathFunctions.Asinh(ToNumber(x));

        private JsValue Atan(JsValue self, JsValue x) => MathFunctions.Atan(ToNumber(x));

        private JsValue Atanh(JsValue self, JsValue x) => MathFunctions.Atanh(ToNumber(x));

        private JsValue Cbrt(JsValue self, JsValue x) => MathFunctions.Cbrt(ToNumber(x));

        private JsValue Expm1(JsValue self, JsValue x) => MathFunctions.Expm1(ToNumber(x));

        private JsValue Clz32(JsValue self, JsValue x) => MathFunctions.Clz32(ToNumber(x));

        private JsValue Cos(JsValue self, JsValue x) => MathFunctions.Cos(ToNumber(x));

        private JsValue Cosh(JsValue self, JsValue x) => MathFunctions.Cosh(ToNumber(x));

        private JsValue Exp(JsValue self, JsValue x) => MathFunctions.Exp(ToNumber(x));

        private JsValue Fround(JsValue self, JsValue x) => MathFunctions.Fround(ToNumber(x));

        private JsValue F16round(JsValue self, JsValue x) => MathFunctions.F16round(ToNumber(x));

        private JsValue Log(JsValue self, JsValue x) => MathFunctions.Log(ToNumber(x));

        private JsValue Log1p(JsValue self, JsValue x) => MathFunctions.Log1p(ToNumber(x));

        private JsValue Log2(JsValue self, JsValue x) => MathFunctions.Log2(ToNumber(x));

        private JsValue Log10(JsValue self, JsValue x) => MathFunctions.Log10(ToNumber(x));

        private JsValue Sign(JsValue self, JsValue x) => MathFunctions.Sign(ToNumber(x));

        private JsValue Sin(JsValue self, JsValue x) => MathFunctions.Sin(ToNumber(x));

        private JsValue Sinh(JsValue self, JsValue x) => MathFunctions.Sinh(ToNumber(x));

        private JsValue Tan(JsValue self, JsValue x) => MathFunctions.Tan(ToNumber(x));

        private JsValue Tanh(JsValue self, JsValue x) => MathFunctions.Tanh(ToNumber(x));

        private JsValue Atan2(JsValue self, JsValue y, JsValue x) => MathFunctions.Atan2(ToNumber(y), ToNumber(x));

        private JsValue Pow(JsValue self, JsValue x, JsValue y) => MathFunctions.Pow(ToNumber(x), ToNumber(y));

        private JsValue Random(JsValue self) => (random ?? (random = new RandomNumbers())).Next();

        private JsValue Hypot(JsValue self, JsValue[] arguments)
        {
            var sides = new double[arguments.Length];
            for (int i = 0; i < sides.Length; i++)
            {
                sides[i] = ToNumber(arguments[i]);
            }
            return MathFunctions.Hypot(sides);
        }

        private JsValue SumPrecise(JsValue self, JsValue items)
        {
            var sum = new ExactSum();
            IteratorRecord iterator = IteratorRecord.Open(items);
            for (JsValue item = iterator.Step(); !item.IsHole; item = iterator.Step())
            {
                if (!item.IsNumber)
                {
                    iterator.CloseAfterThrow();
                    throw Errors.Type(Errors.Describe(item) + " is not a number");
                }
                sum.Add(item.Number);
            }
            return sum.Round();
        }

        // Each of these takes only a few instructions, so it has a class that the JIT can inline.

        private sealed class Abs : Code1
        {
            public override JsValue Call1(JsFunction fn, JsValue self, JsValue x) => MathFunctions.Abs(ToNumber(x));
        }

        private sealed class Ceil : Code1
        {
            public override JsValue Call1(JsFunction fn, JsValue self, JsValue x) => MathFunctions.Ceil(ToNumber(x));
        }

        private sealed class Floor : Code1
        {
            public override JsValue Call1(JsFunction fn, JsValue self, JsValue x) => MathFunctions.Floor(ToNumber(x));
        }

        private sealed class Round : Code1
        {
            public override JsValue Call1(JsFunction fn, JsValue self, JsValue x) => MathFunctions.Round(ToNumber(x));
        }

        private sealed class Sqrt : Code1
        {
            public override JsValue Call1(JsFunction fn, JsValue self, JsValue x) => MathFunctions.Sqrt(ToNumber(x));
        }

        private sealed class Trunc : Code1
        {
            public override JsValue Call1(JsFunction fn, JsValue self, JsValue x) => MathFunctions.Trunc(ToNumber(x));
        }

        private sealed class Imul : Code2
        {
            public override JsValue Call2(JsFunction fn, JsValue self, JsValue x, JsValue y) =>
                MathFunctions.Imul(ToNumber(x), ToNumber(y));
        }
    }
}
