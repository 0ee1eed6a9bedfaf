using Jscil.Runtime.CompilerServices;

namespace Jscil.Runtime.Builtins
{
    /// <summary><c>Function.prototype.apply</c>.</summary>
    internal sealed class ApplyFunction : JsFunction
    {
        internal ApplyFunction(Realm realm) : base(realm.FunctionShape(FunctionKind.Method), new Spread())
        {
        }

        internal override JsString InitialName => new JsString("apply");

        internal override int InitialLength => 2;

        /// <summary>Calls with the elements of an array-like. A short array is passed without being copied.</summary>
        internal static JsValue CallWithList(JsFunction target, JsValue self, JsValue list)
        {
            JsArray array = list.AsArray;
            if (array == null || array.Length > 4 || !array.IsSimple)
            {
                return target.Apply(self, Operations.CreateListFromArrayLike(list));
            }
            JsValue[] items = array.Elements;
            switch (array.DenseCount)
            {
                case 0: return target.Call(self);
                case 1: return target.Call(self, Read(items[0]));
                case 2: return target.Call(self, Read(items[0]), Read(items[1]));
                case 3: return target.Call(self, Read(items[0]), Read(items[1]), Read(items[2]));
                default: return target.Call(self, Read(items[0]), Read(items[1]), Read(items[2]), Read(items[3]));
            }
        }

        internal static JsFunction RequireTarget(JsValue value) =>
            value.AsFunction ?? throw NotCallable(value);

        private static JsValue Read(JsValue element) => element.IsHole ? JsValue.Undefined : element;

        private static JsException NotCallable(JsValue value)
        {
            string type = value.IsNullish ? Errors.Describe(value) : "a " + Operators.TypeOf(value);
            return Errors.Type(
                "Function.prototype.apply was called on " + Errors.Describe(value) + ", which is " + type
                + " and not a function");
        }

        private sealed class Spread : Code2
        {
            public override JsValue Call2(JsFunction fn, JsValue self, JsValue receiver, JsValue list) =>
                list.IsNullish ? RequireTarget(self).Call(receiver) : CallWithList(RequireTarget(self), receiver, list);
        }
    }
}
