using System;
using Jscil.Runtime.Builtins;
using Jscil.Runtime.Modules;

namespace Jscil.Runtime.Node
{
    /// <summary><c>util.types</c>: tests of what a value really is, whatever it inherits from.</summary>
    internal sealed class TypesModule : BuiltinObject
    {
        internal TypesModule(Realm realm) : base(realm)
        {
        }

        internal override void Populate()
        {
            Define("AnyArrayBuffer", value => value is JsArrayBuffer);
            Define("ArrayBuffer", value => value is JsArrayBuffer);
            Define("ArrayBufferView", value => value is ArrayBufferView);
            Define("AsyncFunction", value => IsFunction(value, FunctionKind.Async));
            Define("BoxedPrimitive", value => value is PrimitiveObject);
            Define("DataView", value => value is JsDataView);
            Define("Date", value => value is JsDate);
            Define("GeneratorFunction", value => IsFunction(value, FunctionKind.Generator));
            Define("Map", value => value is JsMap);
            Define("ModuleNamespaceObject", value => value is ModuleNamespace);
            Define("NativeError", value => value is JsError);
            Define("Promise", value => value is JsPromise);
            Define("Proxy", value => value.Proxy != null);
            Define("RegExp", value => value is JsRegExp);
            Define("Set", value => value is JsSet);
            Define("TypedArray", value => value is JsTypedArray);
            Define("Uint8Array", value => Bytes.IsArray(value));
            Define("WeakMap", value => (value as JsWeakCollection)?.IsMap == true);
            Define("WeakSet", value => (value as JsWeakCollection)?.IsMap == false);
        }

        /// <summary>An async generator is of both kinds.</summary>
        private static bool IsFunction(JsObject value, FunctionKind kind)
        {
            FunctionKind? own = (value as JsFunction)?.Code.Info?.Kind;
            return own == kind || own == FunctionKind.AsyncGenerator;
        }

        private void Define(string type, Predicate<JsObject> test) =>
            this.Export("is" + type, 1, (JsValue self, JsValue value) => value.IsObject && test(value.AsObject));
    }
}
