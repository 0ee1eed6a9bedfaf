using System;

namespace Jscil.Runtime.Builtins
{
    /// <summary>The global functions, the fundamental objects, and the built-ins for numbers, dates, JSON and reflection.</summary>
    internal sealed class FundamentalGlobals : GlobalProvider
    {
        internal override string Names =>
            " Object Function Number parseFloat parseInt Boolean Symbol Error AggregateError EvalError RangeError"
            + " ReferenceError SyntaxError TypeError URIError SuppressedError Date JSON Math BigInt Proxy Reflect"
            + " eval isFinite isNaN ";

        internal override JsValue Create(Realm realm, string name)
        {
            Intrinsics intrinsics = realm.Intrinsics;
            switch (name)
            {
                case "Object": return intrinsics.Object;
                case "Function": return intrinsics.Function;
                case "Boolean": return intrinsics.Boolean;
                case "Symbol": return intrinsics.Symbol;
                case "Number": return intrinsics.Number;
                case "BigInt": return intrinsics.BigInt;
                case "Date": return intrinsics.Date;
                case "JSON": return intrinsics.Json;
                case "Math": return new MathObject(realm);
                case "Proxy": return new ProxyConstructor(realm);
                case "Reflect": return new ReflectObject(realm);
                case "parseFloat": return intrinsics.ParseFloat;
                case "parseInt": return intrinsics.ParseInt;
                case "eval": return new NativeFunction(realm, name, 1, GlobalFunctions.Eval);
                case "isFinite": return new NativeFunction(realm, name, 1, GlobalFunctions.IsFinite);
                case "isNaN": return new NativeFunction(realm, name, 1, GlobalFunctions.IsNaN);
                default: return intrinsics.ErrorConstructor((ErrorKind)Array.IndexOf(ErrorConstructor.KindNames, name));
            }
        }
    }
}
