using System;
using System.Collections.Generic;

namespace Jscil.Runtime.Builtins
{
    /// <summary>
    /// <c>Function</c> (ECMA-262 §20.2.1), or its counterpart for a kind of resumable function. No code is made at run
    /// time, so it has only the functions that were compiled for calls with constant arguments.
    /// </summary>
    internal sealed class FunctionConstructor : BuiltinConstructor
    {
        private readonly JsObject resumablePrototype;
        private readonly string keywords = "function";

        /// <summary>What makes each function, by its head and body. Those of all kinds are in <c>Function</c>.</summary>
        private Dictionary<Tuple<string, string>, JsFunction> factories;

        internal FunctionConstructor(Realm realm) : base(realm, "Function", 1)
        {
        }

        internal FunctionConstructor(JsObject prototype, string name, FunctionKind kind)
            : base(prototype.Realm, name, 1, prototype.Realm.Intrinsics.Function)
        {
            resumablePrototype = prototype;
            keywords = (kind == FunctionKind.Generator ? "" : "async ") + keywords + (kind == FunctionKind.Async ? "" : "*");
        }

        protected override JsObject InstancePrototype => resumablePrototype ?? Realm.Intrinsics.FunctionPrototype;

        /// <summary>The error of <c>eval</c>, and of all the constructors of functions.</summary>
        internal static JsException NoCodeGeneration() =>
            Errors.Of(ErrorKind.EvalError, "Code generation from strings disallowed for this context");

        /// <param name="head">The source text, up to the end of the last parameter.</param>
        internal void Offer(string head, string body, JsFunction factory)
        {
            factories = factories ?? new Dictionary<Tuple<string, string>, JsFunction>();
            factories[Tuple.Create(head, body)] = factory;
        }

        protected override JsValue Invoke(JsValue self, JsValue[] arguments) => Instantiate(arguments, this);

        /// <summary>CreateDynamicFunction.</summary>
        protected override JsObject Instantiate(JsValue[] arguments, JsFunction target)
        {
            TextBuffer head = TextBuffer.Rent(Realm);
            head.Append(keywords + " anonymous(");
            for (int i = 0; i < arguments.Length - 1; i++)
            {
                head.Append(i == 0 ? "" : ",");
                head.Append(Conversions.ToJsString(arguments[i]));
            }
            string body = arguments.Length == 0 ? "" : Conversions.ToJsString(arguments[arguments.Length - 1]).Text;
            var offered = Realm.Intrinsics.Function.factories;
            if (offered == null || !offered.TryGetValue(Tuple.Create(head.Finish().Text, body), out JsFunction factory))
            {
                throw NoCodeGeneration();
            }
            JsObject function = factory.Call(JsValue.Undefined).AsObject;
            function.SetPrototypeOf(PrototypeFor(target));
            return function;
        }
    }
}
