namespace Jscil.Runtime.Builtins
{
    /// <summary><c>Array</c> (ECMA-262 §23.1.1 and §23.1.2).</summary>
    internal sealed class ArrayConstructor : BuiltinConstructor
    {
        internal ArrayConstructor(Realm realm) : base(realm, "Array", 1)
        {
        }

        protected override JsObject InstancePrototype => Realm.Intrinsics.ArrayPrototype;

        internal override void Populate()
        {
            base.Populate();
            this.DefineMethod("isArray", 1, IsArray);
            this.DefineMethod("from", 1, From);
            this.DefineMethod("fromAsync", 1, FromAsync);
            this.DefineMethod("of", 0, Of);
            this.DefineSpecies();
        }

        /// <summary>What a static method fills: an instance of its receiver if that is a constructor, or an array.</summary>
        /// <param name="length">Negative if it is not known yet.</param>
        internal JsObject CreateWith(JsValue self, long length) =>
            self.IsConstructor && self.Cell != this
                ? self.AsFunction.Construct(length < 0 ? JsValue.None : new JsValue[] { length })
                : JsArray.OfLength(Realm, length < 0 ? 0 : length);

        protected override JsValue Invoke(JsValue self, JsValue[] arguments) => Instantiate(arguments, this);

        protected override JsObject Instantiate(JsValue[] arguments, JsFunction target)
        {
            Shape shape = target == this ? Realm.ArrayShape : Realm.ArrayShape.RootFor(PrototypeFor(target));
            JsArray array = arguments.Length == 1 && arguments[0].IsNumber
                ? JsArray.OfLength(Realm, arguments[0].Number)
                : new JsArray(Realm, arguments.From(0));
            array.Shape = shape;
            return array;
        }

        private JsValue IsArray(JsValue self, JsValue value) => Operations.IsArray(value);

        private JsValue FromAsync(JsValue self, JsValue items, JsValue callback, JsValue thisArgument) =>
            ArrayFromAsync.Start(Realm, self, items, callback, thisArgument);

        private JsValue Of(JsValue self, JsValue[] items)
        {
            JsObject result = CreateWith(self, items.Length);
            for (int i = 0; i < items.Length; i++)
            {
                ArrayLikes.Define(result, i, items[i]);
            }
            ArrayLikes.SetLength(result, items.Length);
            return result;
        }

        private JsValue From(JsValue self, JsValue items, JsValue callback, JsValue thisArgument)
        {
            JsFunction mapper = callback.IsUndefined ? null : Operations.RequireCallable(callback);
            if (items.IsNullish)
            {
                throw CompilerServices.Failures.NotIterable(items);
            }
            JsFunction method = Operations.GetMethod(items, Symbols.Iterator);
            if (method == null)
            {
                return FromArrayLike(self, Conversions.ToObject(items), mapper, thisArgument);
            }
            if (mapper == null && self.Cell == this)
            {
                return IteratorRecord.FromMethod(items, method).ToArray();
            }
            JsObject result = CreateWith(self, -1);
            IteratorRecord iterator = IteratorRecord.FromMethod(items, method);
            long count = 0;
            iterator.ForEach(value =>
            {
                ArrayLikes.Define(result, count, mapper == null ? value : mapper.Call(thisArgument, value, count));
                count++;
            });
            ArrayLikes.SetLength(result, count);
            return result;
        }

        private JsObject FromArrayLike(JsValue self, JsObject source, JsFunction mapper, JsValue thisArgument)
        {
            long length = source.LengthOfArrayLike();
            JsObject result = CreateWith(self, length);
            for (long i = 0; i < length; i++)
            {
                JsValue value = ArrayLikes.Read(source, i);
                ArrayLikes.Define(result, i, mapper == null ? value : mapper.Call(thisArgument, value, i));
            }
            ArrayLikes.SetLength(result, length);
            return result;
        }
    }
}
