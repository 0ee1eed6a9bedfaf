namespace Jscil.Runtime.Builtins
{
    /// <summary>What the constructors of maps and sets, weak or not, have in common.</summary>
    internal abstract class CollectionConstructor : BuiltinConstructor
    {
        /// <summary>The lookup of the method that adds an entry.</summary>
        private readonly NameCache adders;
        private readonly bool hasValues;

        protected CollectionConstructor(Realm realm, string name, bool hasValues) : base(realm, name, 0)
        {
            adders = realm.CacheOf(new JsString(hasValues ? "set" : "add"));
            this.hasValues = hasValues;
        }

        protected abstract JsObject CreateEmpty(JsObject prototype);

        protected override JsObject Instantiate(JsValue[] arguments, JsFunction target)
        {
            JsObject collection = CreateEmpty(PrototypeFor(target));
            if (!arguments.At(0).IsNullish)
            {
                Fill(collection, arguments[0]);
            }
            return collection;
        }

        private void Fill(JsObject collection, JsValue iterable)
        {
            JsValue method = adders.Get(collection);
            JsFunction adder = method.AsFunction ?? throw Errors.Type(
                "'" + Errors.Describe(method) + "' returned for property '" + adders.Name + "' of object '"
                + Errors.Describe(collection) + "' is not a function");
            IteratorRecord.Open(iterable).ForEach(item =>
            {
                if (!hasValues)
                {
                    adder.Call(collection, item);
                    return;
                }
                JsObject entry = item.AsObject
                    ?? throw Errors.Type("Iterator value " + Errors.Describe(item) + " is not an entry object");
                adder.Call(collection, ArrayLikes.Read(entry, 0), ArrayLikes.Read(entry, 1));
            });
        }
    }
}
