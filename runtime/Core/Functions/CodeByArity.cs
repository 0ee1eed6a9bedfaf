using System.ComponentModel;
// Each class adapts every other argument count to one entry, and its members mean what Code says.
#pragma warning disable 1591
using static Jscil.Runtime.JsValue;

namespace Jscil.Runtime.CompilerServices
{
    /// <summary>Code that takes no arguments.</summary>
    [EditorBrowsable(EditorBrowsableState.Never)]
    public abstract class Code0 : Code
    {
        public sealed override JsValue Call1(JsFunction fn, JsValue self, JsValue a) => Call0(fn, self);

        public sealed override JsValue Call2(JsFunction fn, JsValue self, JsValue a, JsValue b) => Call0(fn, self);

        public sealed override JsValue Call3(JsFunction fn, JsValue self, JsValue a, JsValue b, JsValue c) =>
            Call0(fn, self);

        public sealed override JsValue Call4(JsFunction fn, JsValue self, JsValue a, JsValue b, JsValue c, JsValue d) =>
            Call0(fn, self);

        public sealed override JsValue Call5(
            JsFunction fn, JsValue self, JsValue a, JsValue b, JsValue c, JsValue d, JsValue e) =>
            Call0(fn, self);

        public sealed override JsValue Call6(
            JsFunction fn, JsValue self, JsValue a, JsValue b, JsValue c, JsValue d, JsValue e, JsValue f) =>
            Call0(fn, self);

        public sealed override JsValue Call(JsFunction fn, JsValue self, JsValue[] list) => Call0(fn, self);
    }

    /// <summary>Code that takes one argument.</summary>
    [EditorBrowsable(EditorBrowsableState.Never)]
    public abstract class Code1 : Code
    {
        public sealed override JsValue Call0(JsFunction fn, JsValue self) => Call1(fn, self, Undefined);

        public sealed override JsValue Call2(JsFunction fn, JsValue self, JsValue a, JsValue b) => Call1(fn, self, a);

        public sealed override JsValue Call3(JsFunction fn, JsValue self, JsValue a, JsValue b, JsValue c) =>
            Call1(fn, self, a);

        public sealed override JsValue Call4(JsFunction fn, JsValue self, JsValue a, JsValue b, JsValue c, JsValue d) =>
            Call1(fn, self, a);

        public sealed override JsValue Call5(
            JsFunction fn, JsValue self, JsValue a, JsValue b, JsValue c, JsValue d, JsValue e) =>
            Call1(fn, self, a);

        public sealed override JsValue Call6(
            JsFunction fn, JsValue self, JsValue a, JsValue b, JsValue c, JsValue d, JsValue e, JsValue f) =>
            Call1(fn, self, a);

        public sealed override JsValue Call(JsFunction fn, JsValue self, JsValue[] list) => Call1(fn, self, list.At(0));
    }

    /// <summary>Code that takes two arguments.</summary>
    [EditorBrowsable(EditorBrowsableState.Never)]
    public abstract class Code2 : Code
    {
        public sealed override JsValue Call0(JsFunction fn, JsValue self) => Call2(fn, self, Undefined, Undefined);

        public sealed override JsValue Call1(JsFunction fn, JsValue self, JsValue a) => Call2(fn, self, a, Undefined);

        public sealed override JsValue Call3(JsFunction fn, JsValue self, JsValue a, JsValue b, JsValue c) =>
            Call2(fn, self, a, b);

        public sealed override JsValue Call4(JsFunction fn, JsValue self, JsValue a, JsValue b, JsValue c, JsValue d) =>
            Call2(fn, self, a, b);

        public sealed override JsValue Call5(
            JsFunction fn, JsValue self, JsValue a, JsValue b, JsValue c, JsValue d, JsValue e) =>
            Call2(fn, self, a, b);

        public sealed override JsValue Call6(
            JsFunction fn, JsValue self, JsValue a, JsValue b, JsValue c, JsValue d, JsValue e, JsValue f) =>
            Call2(fn, self, a, b);

        public sealed override JsValue Call(JsFunction fn, JsValue self, JsValue[] list) =>
            Call2(fn, self, list.At(0), list.At(1));
    }

    /// <summary>Code that takes three arguments.</summary>
    [EditorBrowsable(EditorBrowsableState.Never)]
    public abstract class Code3 : Code
    {
        public sealed override JsValue Call0(JsFunction fn, JsValue self) =>
            Call3(fn, self, Undefined, Undefined, Undefined);

        public sealed override JsValue Call1(JsFunction fn, JsValue self, JsValue a) =>
            Call3(fn, self, a, Undefined, Undefined);

        public sealed override JsValue Call2(JsFunction fn, JsValue self, JsValue a, JsValue b) =>
            Call3(fn, self, a, b, Undefined);

        public sealed override JsValue Call4(JsFunction fn, JsValue self, JsValue a, JsValue b, JsValue c, JsValue d) =>
            Call3(fn, self, a, b, c);

        public sealed override JsValue Call5(
            JsFunction fn, JsValue self, JsValue a, JsValue b, JsValue c, JsValue d, JsValue e) =>
            Call3(fn, self, a, b, c);

        public sealed override JsValue Call6(
            JsFunction fn, JsValue self, JsValue a, JsValue b, JsValue c, JsValue d, JsValue e, JsValue f) =>
            Call3(fn, self, a, b, c);

        public sealed override JsValue Call(JsFunction fn, JsValue self, JsValue[] list) =>
            Call3(fn, self, list.At(0), list.At(1), list.At(2));
    }

    /// <summary>Code that takes four arguments.</summary>
    [EditorBrowsable(EditorBrowsableState.Never)]
    public abstract class Code4 : Code
    {
        public sealed override JsValue Call0(JsFunction fn, JsValue self) =>
            Call4(fn, self, Undefined, Undefined, Undefined, Undefined);

        public sealed override JsValue Call1(JsFunction fn, JsValue self, JsValue a) =>
            Call4(fn, self, a, Undefined, Undefined, Undefined);

        public sealed override JsValue Call2(JsFunction fn, JsValue self, JsValue a, JsValue b) =>
            Call4(fn, self, a, b, Undefined, Undefined);

        public sealed override JsValue Call3(JsFunction fn, JsValue self, JsValue a, JsValue b, JsValue c) =>
            Call4(fn, self, a, b, c, Undefined);

        public sealed override JsValue Call5(
            JsFunction fn, JsValue self, JsValue a, JsValue b, JsValue c, JsValue d, JsValue e) =>
            Call4(fn, self, a, b, c, d);

        public sealed override JsValue Call6(
            JsFunction fn, JsValue self, JsValue a, JsValue b, JsValue c, JsValue d, JsValue e, JsValue f) =>
            Call4(fn, self, a, b, c, d);

        public sealed override JsValue Call(JsFunction fn, JsValue self, JsValue[] list) =>
            Call4(fn, self, list.At(0), list.At(1), list.At(2), list.At(3));
    }

    /// <summary>Code that takes five arguments.</summary>
    [EditorBrowsable(EditorBrowsableState.Never)]
    public abstract class Code5 : Code
    {
        public sealed override JsValue Call0(JsFunction fn, JsValue self) =>
            Call5(fn, self, Undefined, Undefined, Undefined, Undefined, Undefined);

        public sealed override JsValue Call1(JsFunction fn, JsValue self, JsValue a) =>
            Call5(fn, self, a, Undefined, Undefined, Undefined, Undefined);

        public sealed override JsValue Call2(JsFunction fn, JsValue self, JsValue a, JsValue b) =>
            Call5(fn, self, a, b, Undefined, Undefined, Undefined);

        public sealed override JsValue Call3(JsFunction fn, JsValue self, JsValue a, JsValue b, JsValue c) =>
            Call5(fn, self, a, b, c, Undefined, Undefined);

        public sealed override JsValue Call4(JsFunction fn, JsValue self, JsValue a, JsValue b, JsValue c, JsValue d) =>
            Call5(fn, self, a, b, c, d, Undefined);

        public sealed override JsValue Call6(
            JsFunction fn, JsValue self, JsValue a, JsValue b, JsValue c, JsValue d, JsValue e, JsValue f) =>
            Call5(fn, self, a, b, c, d, e);

        public sealed override JsValue Call(JsFunction fn, JsValue self, JsValue[] list) =>
            Call5(fn, self, list.At(0), list.At(1), list.At(2), list.At(3), list.At(4));
    }

    /// <summary>Code that takes six arguments.</summary>
    [EditorBrowsable(EditorBrowsableState.Never)]
    public abstract class Code6 : Code
    {
        public sealed override JsValue Call0(JsFunction fn, JsValue self) =>
            Call6(fn, self, Undefined, Undefined, Undefined, Undefined, Undefined, Undefined);

        public sealed override JsValue Call1(JsFunction fn, JsValue self, JsValue a) =>
            Call6(fn, self, a, Undefined, Undefined, Undefined, Undefined, Undefined);

        public sealed override JsValue Call2(JsFunction fn, JsValue self, JsValue a, JsValue b) =>
            Call6(fn, self, a, b, Undefined, Undefined, Undefined, Undefined);

        public sealed override JsValue Call3(JsFunction fn, JsValue self, JsValue a, JsValue b, JsValue c) =>
            Call6(fn, self, a, b, c, Undefined, Undefined, Undefined);

        public sealed override JsValue Call4(JsFunction fn, JsValue self, JsValue a, JsValue b, JsValue c, JsValue d) =>
            Call6(fn, self, a, b, c, d, Undefined, Undefined);

        public sealed override JsValue Call5(
            JsFunction fn, JsValue self, JsValue a, JsValue b, JsValue c, JsValue d, JsValue e) =>
            Call6(fn, self, a, b, c, d, e, Undefined);

        public sealed override JsValue Call(JsFunction fn, JsValue self, JsValue[] list) =>
            Call6(fn, self, list.At(0), list.At(1), list.At(2), list.At(3), list.At(4), list.At(5));
    }

    /// <summary>Code that takes its arguments as an array.</summary>
    [EditorBrowsable(EditorBrowsableState.Never)]
    public abstract class CodeN : Code
    {
        public sealed override JsValue Call0(JsFunction fn, JsValue self) => Call(fn, self, None);

        public sealed override JsValue Call1(JsFunction fn, JsValue self, JsValue a) => Call(fn, self, new[] { a });

        public sealed override JsValue Call2(JsFunction fn, JsValue self, JsValue a, JsValue b) =>
            Call(fn, self, new[] { a, b });

        public sealed override JsValue Call3(JsFunction fn, JsValue self, JsValue a, JsValue b, JsValue c) =>
            Call(fn, self, new[] { a, b, c });

        public sealed override JsValue Call4(JsFunction fn, JsValue self, JsValue a, JsValue b, JsValue c, JsValue d) =>
            Call(fn, self, new[] { a, b, c, d });

        public sealed override JsValue Call5(
            JsFunction fn, JsValue self, JsValue a, JsValue b, JsValue c, JsValue d, JsValue e) =>
            Call(fn, self, new[] { a, b, c, d, e });

        public sealed override JsValue Call6(
            JsFunction fn, JsValue self, JsValue a, JsValue b, JsValue c, JsValue d, JsValue e, JsValue f) =>
            Call(fn, self, new[] { a, b, c, d, e, f });
    }
}
