namespace Jscil.Runtime.Builtins
{
    /// <summary>
    /// <c>Function</c> (ECMA-262 §20.2.1). The compiler handles calls with constant arguments; the rest would need
    /// code to be made at run time.
    /// </summary>
    internal sealed class FunctionConstructor : BuiltinConstructor
    {
        internal FunctionConstructor(Realm realm) : base(realm, "Function", 1)
        {
        }

        protected override JsObject InstancePrototype => Realm.Intrinsics.FunctionPrototype;

        /// <summary>The error of <c>eval</c>, and of all the constructors of functions.</summary>
        internal static JsException NoCodeGeneration() =>
            Errors.Of(ErrorKind.EvalError, "Code generation from strings disallowed for this context");

        protected override JsValue Invoke(JsValue self, JsValue[] arguments) => Instantiate(arguments, this);

        protected override JsObject Instantiate(JsValue[] arguments, JsFunction target)
        {
            // CreateDynamicFunction converts its arguments before it asks the host for leave to compile.
            foreach (JsValue argument in arguments)
            {
                Conversions.ToJsString(argument);
            }
            throw NoCodeGeneration();
        }
    }
}
