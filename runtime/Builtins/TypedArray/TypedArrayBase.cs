namespace Jscil.Runtime.Builtins
{
    /// <summary>%TypedArray% (ECMA-262 §23.2.1 and §23.2.2), which also keeps the constructors that inherit from it.</summary>
    internal sealed class TypedArrayBase : BuiltinConstructor
    {
        internal readonly JsObject Prototype;

        private readonly TypedArrayConstructor[] concrete = new TypedArrayConstructor[RawBytes.TypeCount];

        internal TypedArrayBase(Realm realm) : base(realm, "TypedArray", 0)
        {
            Prototype = new TypedArrayPrototype(realm);
        }

        protected override JsObject InstancePrototype => Prototype;

        /// <summary>TypedArrayCreateFromCtor.</summary>
        /// <param name="length">The least length that the result must have.</param>
        internal static JsTypedArray CreateWith(JsFunction constructor, string method, long length, params JsValue[] arguments)
        {
            JsTypedArray made = JsTypedArray.Validate(constructor.Construct(arguments), method);
            return made.Length >= length
                ? made
                : throw Errors.Type("Derived TypedArray constructor created an array which was too small");
        }

        internal TypedArrayConstructor Of(ElementType type) =>
            concrete[(int)type] ?? (concrete[(int)type] = new TypedArrayConstructor(this, type));

        internal override void Populate()
        {
            base.Populate();
            this.DefineMethod("of", 0, OfItems);
            this.DefineMethod("from", 1, From);
            this.DefineSpecies();
        }

        protected override JsValue Invoke(JsValue self, JsValue[] arguments) => Instantiate(arguments, this);

        protected override JsObject Instantiate(JsValue[] arguments, JsFunction target) =>
            throw Errors.Type("Abstract class TypedArray not directly constructable");

        private JsValue OfItems(JsValue self, JsValue[] items)
        {
            JsTypedArray result = CreateWith(Operations.RequireConstructor(self), "of", items.Length, items.Length);
            for (int i = 0; i < items.Length; i++)
            {
                result.SetIndexed((uint)i, items[i]);
            }
            return result;
        }

        private JsValue From(JsValue self, JsValue items, JsValue callback, JsValue thisArgument)
        {
            JsFunction constructor = Operations.RequireConstructor(self);
            JsFunction mapper = callback.IsUndefined ? null : Operations.RequireCallable(callback);
            JsObject source = TypedArrayConstructor.ListOrArrayLike(items);
            long length = source.LengthOfArrayLike();
            JsTypedArray result = CreateWith(constructor, "from", length, length);
            for (uint i = 0; i < length; i++)
            {
                JsValue value = ArrayLikes.Read(source, i);
                result.SetIndexed(i, mapper == null ? value : mapper.Call(thisArgument, value, i));
            }
            return result;
        }
    }
}
