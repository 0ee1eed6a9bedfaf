namespace Jscil.Runtime.Builtins
{
    /// <summary><c>Map</c> (ECMA-262 §24.1.1 and §24.1.2).</summary>
    internal sealed class MapConstructor : CollectionConstructor
    {
        internal MapConstructor(Realm realm) : base(realm, "Map", hasValues: true)
        {
        }

        protected override JsObject InstancePrototype => Realm.Intrinsics.MapPrototype;

        internal override void Populate()
        {
            base.Populate();
            this.DefineMethod("groupBy", 2, GroupBy);
            this.DefineSpecies();
        }

        protected override JsObject CreateEmpty(JsObject prototype) => new JsMap(prototype);

        private JsValue GroupBy(JsValue self, JsValue items, JsValue callback)
        {
            if (items.IsNullish)
            {
                throw Errors.Type("Map.groupBy called on null or undefined");
            }
            JsFunction classify = Operations.RequireCallable(callback);
            var groups = new JsMap(InstancePrototype);
            double position = 0;
            IteratorRecord.Open(items).ForEach(item =>
            {
                JsValue key = classify.Call(JsValue.Undefined, item, position++);
                int index = groups.Table.Find(key);
                if (index < 0)
                {
                    groups.Table.Set(key, new JsArray(Realm, item));
                }
                else
                {
                    groups.Table.ValueAt(index).AsArray.Add(item);
                }
            });
            return groups;
        }
    }
}
