using System;
using Jscil.Runtime.CompilerServices;

namespace Jscil.Runtime
{
    /// <summary>A bound function exotic object (ECMA-262 §10.4.1). Its maker gives it its target's prototype.</summary>
    internal sealed class BoundFunction : JsFunction
    {
        internal readonly JsFunction Target;
        private readonly JsValue boundThis;
        private readonly JsValue[] boundArguments;
        private readonly JsString targetName;
        private readonly double length;

        internal BoundFunction(
            JsFunction target, JsValue boundThis, JsValue[] boundArguments, JsString targetName, double length)
            : base(target.Realm.FunctionShape(FunctionKind.Method), Runner.Instance)
        {
            Flags |= target.Flags & CellFlags.Constructor;
            Target = target;
            this.boundThis = boundThis;
            this.boundArguments = boundArguments;
            this.targetName = targetName;
            this.length = length;
        }

        internal override JsString InitialName => JsString.Concat(new JsString("bound "), targetName);

        internal override void Populate()
        {
            base.Populate();
            this.StoreNamed(Names.Length, length, PropertyFlags.Configurable);
        }

        /// <summary>How many arguments are bound, or -1 if the call is a construction.</summary>
        private int Leading(JsValue self) => NewTarget.Of(self) == null ? boundArguments.Length : -1;

        private JsValue Run(JsValue self, params JsValue[] arguments)
        {
            if (boundArguments.Length > 0)
            {
                var all = new JsValue[boundArguments.Length + arguments.Length];
                Array.Copy(boundArguments, all, boundArguments.Length);
                Array.Copy(arguments, 0, all, boundArguments.Length, arguments.Length);
                arguments = all;
            }
            JsFunction target = NewTarget.Of(self)?.Function;
            return target == null
                ? Target.Apply(boundThis, arguments)
                : Target.Construct(arguments, target == this ? Target : target);
        }

        /// <summary>The commonest calls, with few arguments and at most one of them bound, allocate nothing.</summary>
        private sealed class Runner : Code
        {
            internal static readonly Code Instance = new Runner();

            public override JsValue Call0(JsFunction fn, JsValue self)
            {
                var bound = Unchecked.As<BoundFunction>(fn);
                int leading = bound.Leading(self);
                return leading == 0 ? bound.Target.Call(bound.boundThis)
                    : leading == 1 ? bound.Target.Call(bound.boundThis, bound.boundArguments[0])
                    : bound.Run(self, JsValue.None);
            }

            public override JsValue Call1(JsFunction fn, JsValue self, JsValue a)
            {
                var bound = Unchecked.As<BoundFunction>(fn);
                int leading = bound.Leading(self);
                return leading == 0 ? bound.Target.Call(bound.boundThis, a)
                    : leading == 1 ? bound.Target.Call(bound.boundThis, bound.boundArguments[0], a)
                    : bound.Run(self, a);
            }

            public override JsValue Call2(JsFunction fn, JsValue self, JsValue a, JsValue b)
            {
                var bound = Unchecked.As<BoundFunction>(fn);
                int leading = bound.Leading(self);
                return leading == 0 ? bound.Target.Call(bound.boundThis, a, b)
                    : leading == 1 ? bound.Target.Call(bound.boundThis, bound.boundArguments[0], a, b)
                    : bound.Run(self, a, b);
            }

            public override JsValue Call3(JsFunction fn, JsValue self, JsValue a, JsValue b, JsValue c)
            {
                var bound = Unchecked.As<BoundFunction>(fn);
                return bound.Leading(self) == 0 ? bound.Target.Call(bound.boundThis, a, b, c) : bound.Run(self, a, b, c);
            }

            public override JsValue Call4(JsFunction fn, JsValue self, JsValue a, JsValue b, JsValue c, JsValue d) =>
                Unchecked.As<BoundFunction>(fn).Run(self, a, b, c, d);

            public override JsValue Call5(
                JsFunction fn, JsValue self, JsValue a, JsValue b, JsValue c, JsValue d, JsValue e) =>
                Unchecked.As<BoundFunction>(fn).Run(self, a, b, c, d, e);

            public override JsValue Call6(
                JsFunction fn, JsValue self, JsValue a, JsValue b, JsValue c, JsValue d, JsValue e, JsValue f) =>
                Unchecked.As<BoundFunction>(fn).Run(self, a, b, c, d, e, f);

            public override JsValue Call(JsFunction fn, JsValue self, JsValue[] arguments) =>
                Unchecked.As<BoundFunction>(fn).Run(self, arguments);
        }
    }
}
