namespace Jscil.Runtime.Builtins
{
    /// <summary><c>ArrayBuffer</c> (ECMA-262 §25.1.4 and §25.1.5).</summary>
    internal sealed class ArrayBufferConstructor : BuiltinConstructor
    {
        private const string BadMaximum = "Invalid array buffer max length";

        internal ArrayBufferConstructor(Realm realm) : base(realm, "ArrayBuffer", 1)
        {
        }

        protected override JsObject InstancePrototype => Realm.Intrinsics.ArrayBufferPrototype;

        internal override void Populate()
        {
            base.Populate();
            this.DefineMethod("isView", 1, IsView);
            this.DefineSpecies();
        }

        protected override JsObject Instantiate(JsValue[] arguments, JsFunction target)
        {
            long byteLength = Conversions.ToIndex(arguments.At(0), "Array buffer allocation failed");
            JsValue option = arguments.At(1).AsObject?.Get("maxByteLength") ?? JsValue.Undefined;
            long maximum = option.IsUndefined ? JsArrayBuffer.NotResizable : Conversions.ToIndex(option, BadMaximum);
            if (!option.IsUndefined && byteLength > maximum)
            {
                throw Errors.Range(BadMaximum);
            }
            return new JsArrayBuffer(PrototypeFor(target), byteLength, maximum);
        }

        private JsValue IsView(JsValue self, JsValue value) => value.Cell is ArrayBufferView;
    }
}
