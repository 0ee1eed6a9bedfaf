namespace Jscil.Runtime.Builtins
{
    /// <summary><c>Reflect</c> (ECMA-262 §28.1).</summary>
    internal sealed class ReflectObject : BuiltinObject
    {
        internal ReflectObject(Realm realm) : base(realm)
        {
        }

        internal override void Populate()
        {
            this.DefineMethod("defineProperty", 3, DefineProperty);
            this.DefineMethod("deleteProperty", 2, DeleteProperty);
            this.DefineMethod("apply", 3, Apply);
            this.DefineMethod("construct", 2, Construct);
            this.DefineMethod("get", 2, Read);
            this.DefineMethod("getOwnPropertyDescriptor", 2, GetOwnPropertyDescriptor);
            this.DefineMethod("getPrototypeOf", 1, ReadPrototype);
            this.DefineMethod("has", 2, Has);
            this.DefineMethod("isExtensible", 1, CanBeExtended);
            this.DefineMethod("ownKeys", 1, ListKeys);
            this.DefineMethod("preventExtensions", 1, PreventExtensionsOf);
            this.DefineMethod("set", 3, Write);
            this.DefineMethod("setPrototypeOf", 2, WritePrototype);
            this.DefineToStringTag("Reflect");
        }

        private JsValue Apply(JsValue self, JsValue target, JsValue receiver, JsValue list) =>
            ApplyFunction.CallWithList(ApplyFunction.RequireTarget(target), receiver, list);

        private JsValue Construct(JsValue self, JsValue[] arguments)
        {
            JsFunction constructor = Operations.RequireConstructor(arguments.At(0));
            JsFunction target = arguments.Length > 2 ? Operations.RequireConstructor(arguments[2]) : constructor;
            return constructor.Construct(Operations.CreateListFromArrayLike(arguments.At(1)), target);
        }

        private JsValue DefineProperty(JsValue self, JsValue target, JsValue key, JsValue description) =>
            Require(target, "defineProperty")
                .DefineOwnProperty(Conversions.ToPropertyKey(key), Descriptors.FromObject(description));

        private JsValue DeleteProperty(JsValue self, JsValue target, JsValue key) =>
            Require(target, "deleteProperty").Delete(Conversions.ToPropertyKey(key));

        private JsValue Read(JsValue self, JsValue[] arguments) =>
            Require(arguments.At(0), "get")
                .Get(Conversions.ToPropertyKey(arguments.At(1)), arguments[arguments.Length > 2 ? 2 : 0]);

        private JsValue GetOwnPropertyDescriptor(JsValue self, JsValue target, JsValue key) =>
            Descriptors.OfOwnProperty(Require(target, "getOwnPropertyDescriptor"), Conversions.ToPropertyKey(key));

        private JsValue ReadPrototype(JsValue self, JsValue target) =>
            JsValue.OrNull(Require(target, "getPrototypeOf").GetPrototypeOf());

        private JsValue Has(JsValue self, JsValue target, JsValue key) =>
            Require(target, "has").HasProperty(Conversions.ToPropertyKey(key));

        private JsValue CanBeExtended(JsValue self, JsValue target) => Require(target, "isExtensible").IsExtensible();

        private JsValue ListKeys(JsValue self, JsValue target)
        {
            var names = new JsArray(Realm, null, 0);
            foreach (PropertyKey key in Require(target, "ownKeys").OwnKeys())
            {
                names.Add(key.ToName());
            }
            return names;
        }

        private JsValue PreventExtensionsOf(JsValue self, JsValue target) =>
            Require(target, "preventExtensions").PreventExtensions();

        private JsValue Write(JsValue self, JsValue[] arguments) =>
            Require(arguments.At(0), "set").Set(
                Conversions.ToPropertyKey(arguments.At(1)), arguments.At(2), arguments[arguments.Length > 3 ? 3 : 0]);

        private JsValue WritePrototype(JsValue self, JsValue target, JsValue prototype) =>
            Require(target, "setPrototypeOf").SetPrototypeOf(ObjectConstructor.RequirePrototype(prototype));

        private static JsObject Require(JsValue target, string method) =>
            target.AsObject ?? throw Errors.Type("Reflect." + method + " called on non-object");
    }
}
