using System;
using System.Reflection;
using Jscil.Runtime.CompilerServices;

namespace Jscil.Runtime.Hosting
{
    /// <summary>A delegate of the host's, as a function.</summary>
    internal sealed class HostFunction : JsFunction
    {
        internal readonly Delegate Target;

        private readonly EmbeddedHost host;
        private readonly MethodInfo invoke;
        private readonly ParameterInfo[] parameters;
        private readonly bool hasRest;

        internal HostFunction(EmbeddedHost host, Delegate target)
            : base(host.Realm.FunctionShape(FunctionKind.Method), Runner.Instance)
        {
            this.host = host;
            Target = target;
            invoke = target.GetType().GetMethod("Invoke");
            parameters = invoke.GetParameters();
            hasRest = parameters.Length > 0 && parameters[parameters.Length - 1].IsDefined(typeof(ParamArrayAttribute));
        }

        internal override int InitialLength => parameters.Length - (hasRest ? 1 : 0);

        private JsValue Run(JsValue[] arguments)
        {
            object[] converted = ConvertArguments(arguments);
            Exception failure;
            try
            {
                object result = invoke.Invoke(Target, converted);
                host.Poll();
                return invoke.ReturnType == typeof(void) ? JsValue.Undefined : host.ToScript.Convert(result);
            }
            catch (TargetInvocationException wrapper)
            {
                failure = wrapper.InnerException;
            }
            catch (Exception unconvertible)
            {
                // A lazy sequence runs the host's code while it is converted, and so can throw anything.
                failure = unconvertible;
            }
            // If the realm has been stopped, that is what the delegate threw, and the script must not catch it.
            host.Poll();
            throw new JsException(failure is JsException thrown ? thrown.Value : host.ErrorFor(failure));
        }

        private object[] ConvertArguments(JsValue[] arguments)
        {
            var converted = new object[parameters.Length];
            try
            {
                for (int i = 0; i < converted.Length; i++)
                {
                    JsValue argument = i == InitialLength ? new JsArray(Realm, arguments.From(i)) : arguments.At(i);
                    converted[i] = ToClr.Convert(host, argument, parameters[i].ParameterType);
                }
                return converted;
            }
            catch (InvalidCastException mismatch)
            {
                throw Errors.Type(mismatch.Message);
            }
        }

        private sealed class Runner : CodeN
        {
            internal static readonly Code Instance = new Runner();

            public override JsValue Call(JsFunction fn, JsValue self, JsValue[] arguments) =>
                Unchecked.As<HostFunction>(fn).Run(arguments);
        }
    }
}
