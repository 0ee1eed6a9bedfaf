using Jscil.Runtime.CompilerServices;

namespace Jscil.Runtime
{
    /// <summary>A built-in that takes any number of arguments, and usually one, for which it needs no list.</summary>
    internal abstract class VariadicCode : Code
    {
        public sealed override JsValue Call0(JsFunction fn, JsValue self) => Call(fn, self, JsValue.None);

        public sealed override JsValue Call2(JsFunction fn, JsValue self, JsValue a, JsValue b) => Call(fn, self, new[] { a, b });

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
