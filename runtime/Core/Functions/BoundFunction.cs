using System;
using Jscil.Runtime.CompilerServices;

namespace Jscil.Runtime
{
    /// <summary>A bound function exotic object (ECMA-262 §10.4.1). Its maker gives it a name and a length.</summary>
    internal sealed class BoundFunction : JsFunction
    {
        internal readonly JsFunction Target;
        private readonly JsValue boundThis;
        private readonly JsValue[] boundArguments;

        internal BoundFunction(JsFunction target, JsValue boundThis, JsValue[] boundArguments)
            : base(target.GetPrototypeOf(), Runner.Instance)
        {
            Flags |= target.Flags & CellFlags.Constructor;
            Target = target;
            this.boundThis = boundThis;
            this.boundArguments = boundArguments;
        }

        private JsValue Run(JsValue self, JsValue[] arguments)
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

        private sealed class Runner : CodeN
        {
            internal static readonly Code Instance = new Runner();

            public override JsValue Call(JsFunction fn, JsValue self, JsValue[] arguments) =>
                Unchecked.As<BoundFunction>(fn).Run(self, arguments);
        }
    }
}
