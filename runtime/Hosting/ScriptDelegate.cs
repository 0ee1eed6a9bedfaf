using System;
using System.Collections.Generic;
using System.Reflection;

namespace Jscil.Runtime.Hosting
{
    /// <summary>The target of a delegate that calls a function. A generic method per arity saves making code.</summary>
    internal sealed class ScriptDelegate
    {
        internal readonly ScriptValue Function;

        private ScriptDelegate(ScriptValue function)
        {
            Function = function;
        }

        /// <summary>A delegate of a type, or null if it has too many parameters, or one that is a reference.</summary>
        internal static Delegate Create(ScriptValue function, Type type)
        {
            MethodInfo invoke = type.GetMethod("Invoke");
            if (invoke == null)
            {
                return null;
            }
            var types = new List<Type>(Array.ConvertAll(invoke.GetParameters(), parameter => parameter.ParameterType));
            string name = (invoke.ReturnType == typeof(void) ? "Do" : "Get") + types.Count;
            if (invoke.ReturnType != typeof(void))
            {
                types.Add(invoke.ReturnType);
            }
            MethodInfo method = typeof(ScriptDelegate).GetMethod(name, BindingFlags.Instance | BindingFlags.NonPublic);
            if (method == null || types.Exists(each => each.IsByRef || each.IsPointer))
            {
                return null;
            }
            return Delegate.CreateDelegate(
                type, new ScriptDelegate(function), types.Count == 0 ? method : method.MakeGenericMethod(types.ToArray()));
        }

        internal void Do0() => Function.Invoke();

        internal void Do1<A>(A a) => Function.Invoke(new object[] { a });

        internal void Do2<A, B>(A a, B b) => Function.Invoke(a, b);

        internal void Do3<A, B, C>(A a, B b, C c) => Function.Invoke(a, b, c);

        internal void Do4<A, B, C, D>(A a, B b, C c, D d) => Function.Invoke(a, b, c, d);

        internal R Get0<R>() => Get<R>();

        internal R Get1<A, R>(A a) => Get<R>(new object[] { a });

        internal R Get2<A, B, R>(A a, B b) => Get<R>(a, b);

        internal R Get3<A, B, C, R>(A a, B b, C c) => Get<R>(a, b, c);

        internal R Get4<A, B, C, D, R>(A a, B b, C c, D d) => Get<R>(a, b, c, d);

        private R Get<R>(params object[] arguments) => Function.Owner.Run(() => Function.Invoke(arguments).As<R>());
    }
}
