using System;
using System.ComponentModel;
using static Jscil.Runtime.JsValue;

namespace Jscil.Runtime.CompilerServices
{
    /// <summary>The function object of a legacy-emitted callable with at most six arguments, hidden ones included.</summary>
    [EditorBrowsable(EditorBrowsableState.Never)]
    public sealed class DelegateClosure : JsClosure
    {
        internal readonly Delegate Target;

        /// <summary>Binds a chain to a <c>Func&lt;object[], …&gt;</c> of the callable's contract entry.</summary>
        public DelegateClosure(ModuleFrame frame, int callable, object[] scopes, Delegate target)
            : base(frame, callable, scopes)
        {
            Target = target;
        }
    }

    /// <summary>Calls the delegate of a <see cref="DelegateClosure"/>, with the arguments that its callable takes.</summary>
    internal sealed class DelegateCode : Code
    {
        /// <summary>What each argument after the chain is.</summary>
        private readonly Role[] roles;
        private readonly bool takesNewTarget;
        private readonly bool takesList;

        /// <summary>The shape has a bit for each hidden role, in order, and then the number of parameters.</summary>
        internal DelegateCode(int shape)
        {
            int arity = shape >> 4;
            roles = new Role[6];
            for (Role role = Role.This; role < Role.Parameter; role++)
            {
                if ((shape & 1 << (int)role) != 0)
                {
                    roles[arity++] = role;
                }
            }
            for (int i = 0; i < shape >> 4; i++)
            {
                roles[i] = Role.Parameter;
            }
            Array.Resize(ref roles, arity);
            takesNewTarget = (shape & 1 << (int)Role.NewTarget) != 0;
            takesList = (shape & 1 << (int)Role.Arguments) != 0;
        }

        private enum Role
        {
            This,
            Callee,
            NewTarget,
            Arguments,
            Parameter,
        }

        public override JsValue Call0(JsFunction fn, JsValue self) => Call(fn, self, None);

        public override JsValue Call1(JsFunction fn, JsValue self, JsValue a) =>
            takesList ? Call(fn, self, new[] { a }) : Run(fn, self, None, a, Undefined);

        public override JsValue Call2(JsFunction fn, JsValue self, JsValue a, JsValue b) =>
            takesList ? Call(fn, self, new[] { a, b }) : Run(fn, self, None, a, b);

        public override JsValue Call3(JsFunction fn, JsValue self, JsValue a, JsValue b, JsValue c) =>
            Call(fn, self, new[] { a, b, c });

        public override JsValue Call4(JsFunction fn, JsValue self, JsValue a, JsValue b, JsValue c, JsValue d) =>
            Call(fn, self, new[] { a, b, c, d });

        public override JsValue Call5(
            JsFunction fn, JsValue self, JsValue a, JsValue b, JsValue c, JsValue d, JsValue e) =>
            Call(fn, self, new[] { a, b, c, d, e });

        public override JsValue Call6(
            JsFunction fn, JsValue self, JsValue a, JsValue b, JsValue c, JsValue d, JsValue e, JsValue f) =>
            Call(fn, self, new[] { a, b, c, d, e, f });

        public override JsValue Call(JsFunction fn, JsValue self, JsValue[] list) =>
            Run(fn, self, list, list.At(0), list.At(1));

        private JsValue Run(JsFunction fn, JsValue self, JsValue[] list, JsValue first, JsValue second)
        {
            var call = new Invocation { Roles = roles, Callee = fn, Self = self, List = list, First = first, Second = second };
            if (!takesNewTarget)
            {
                return Boxing.Unbox(call.Invoke());
            }
            call.NewTarget = Calls.NewTargetOf(fn, self);
            call.Self = Calls.ThisOf(self);
            return Calls.ResultOf(Boxing.Unbox(call.Invoke()), call.Self, call.NewTarget);
        }

        /// <summary>Everything that a callable might ask for. The first two arguments need no list.</summary>
        private struct Invocation
        {
            internal Role[] Roles;
            internal JsFunction Callee;
            internal JsValue[] List;
            internal JsValue Self, NewTarget, First, Second;

            internal object Invoke()
            {
                Delegate target = ((DelegateClosure)Callee).Target;
                object[] scopes = Callee.Scopes;
                switch (Roles.Length)
                {
                    case 0:
                        return ((Func<object[], object>)target)(scopes);
                    case 1:
                        return ((Func<object[], object, object>)target)(scopes, At(0));
                    case 2:
                        return ((Func<object[], object, object, object>)target)(scopes, At(0), At(1));
                    case 3:
                        return ((Func<object[], object, object, object, object>)target)(scopes, At(0), At(1), At(2));
                    case 4:
                        return ((Func<object[], object, object, object, object, object>)target)(
                            scopes, At(0), At(1), At(2), At(3));
                    case 5:
                        return ((Func<object[], object, object, object, object, object, object>)target)(
                            scopes, At(0), At(1), At(2), At(3), At(4));
                    default:
                        return ((Func<object[], object, object, object, object, object, object, object>)target)(
                            scopes, At(0), At(1), At(2), At(3), At(4), At(5));
                }
            }

            private object At(int index)
            {
                switch (Roles[index])
                {
                    case Role.This:
                        return Boxing.Box(Self);
                    case Role.Callee:
                        return Callee;
                    case Role.NewTarget:
                        return NewTarget.Cell;
                    case Role.Arguments:
                        return List;
                    default:
                        return Boxing.Box(index == 0 ? First : index == 1 ? Second : List.At(index));
                }
            }
        }
    }
}
