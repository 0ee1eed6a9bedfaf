using System.Runtime.CompilerServices;
using Jscil.Runtime.CompilerServices;

namespace Jscil.Runtime.Builtins
{
    /// <summary><c>Function.prototype.call</c>. It shifts its arguments in registers, and allocates nothing.</summary>
    internal sealed class CallFunction : JsFunction
    {
        internal CallFunction(Realm realm) : base(realm.FunctionShape(FunctionKind.Method), new Shift())
        {
        }

        internal override JsString InitialName => new JsString("call");

        internal override int InitialLength => 1;

        private sealed class Shift : Code
        {
            public override JsValue Call0(JsFunction fn, JsValue self) => Call1(fn, self, JsValue.Undefined);

            public override JsValue Call1(JsFunction fn, JsValue self, JsValue a)
            {
                JsFunction target = Enter(self);
                return target.Code.Call0(target, a);
            }

            public override JsValue Call2(JsFunction fn, JsValue self, JsValue a, JsValue b)
            {
                JsFunction target = Enter(self);
                return target.Code.Call1(target, a, b);
            }

            public override JsValue Call3(JsFunction fn, JsValue self, JsValue a, JsValue b, JsValue c)
            {
                JsFunction target = Enter(self);
                return target.Code.Call2(target, a, b, c);
            }

            public override JsValue Call4(JsFunction fn, JsValue self, JsValue a, JsValue b, JsValue c, JsValue d)
            {
                JsFunction target = Enter(self);
                return target.Code.Call3(target, a, b, c, d);
            }

            public override JsValue Call5(
                JsFunction fn, JsValue self, JsValue a, JsValue b, JsValue c, JsValue d, JsValue e)
            {
                JsFunction target = Enter(self);
                return target.Code.Call4(target, a, b, c, d, e);
            }

            public override JsValue Call6(
                JsFunction fn, JsValue self, JsValue a, JsValue b, JsValue c, JsValue d, JsValue e, JsValue f)
            {
                JsFunction target = Enter(self);
                return target.Code.Call5(target, a, b, c, d, e, f);
            }

            public override JsValue Call(JsFunction fn, JsValue self, JsValue[] arguments)
            {
                JsFunction target = Enter(self);
                return target.Code.Call(target, arguments.At(0), arguments.From(1));
            }

            [MethodImpl(MethodImplOptions.AggressiveInlining)]
            private static JsFunction Enter(JsValue self)
            {
                JsFunction target = self.AsFunction ?? Operations.RequireCallable(self);
                target.Realm.CheckStack();
                return target;
            }
        }
    }
}
