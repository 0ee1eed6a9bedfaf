using System.Runtime.CompilerServices;

namespace Jscil.Runtime.Builtins
{
    /// <summary><c>Map.prototype</c> (ECMA-262 §24.1.3).</summary>
    internal sealed class MapPrototype : BuiltinObject
    {
        internal MapPrototype(Realm realm) : base(realm)
        {
        }

        internal override void Populate()
        {
            this.DefineValue(Names.Constructor, Realm.Intrinsics.Map);
            this.DefineMethod("get", 1, Read);
            this.DefineMethod("set", 2, Write);
            this.DefineMethod("has", 1, Has);
            this.DefineMethod("delete", 1, Remove);
            this.DefineMethod("clear", 0, Clear);
            JsFunction entries = this.DefineMethod("entries", 0, Entries);
            this.DefineMethod("forEach", 1, ForEach);
            this.DefineMethod("keys", 0, Keys);
            this.DefineAccessor("size", Size);
            this.DefineMethod("values", 0, Values);
            this.DefineMethod("getOrInsert", 2, GetOrInsert);
            this.DefineMethod("getOrInsertComputed", 2, GetOrInsertComputed);
            this.DefineToStringTag("Map");
            this.DefineValue(Symbols.Iterator, entries);
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        private static JsMap Require(JsValue self, string method) =>
            self.Cell as JsMap ?? throw Errors.IncompatibleReceiver(method, self);

        private JsValue Read(JsValue self, JsValue key)
        {
            OrderedTable table = Require(self, "Map.prototype.get").Table;
            int index = table.Find(key);
            return index < 0 ? JsValue.Undefined : table.ValueAt(index);
        }

        private JsValue Write(JsValue self, JsValue key, JsValue value)
        {
            Require(self, "Map.prototype.set").Table.Set(key, value);
            return self;
        }

        private JsValue Has(JsValue self, JsValue key) => Require(self, "Map.prototype.has").Table.Find(key) >= 0;

        private JsValue Remove(JsValue self, JsValue key) => Require(self, "Map.prototype.delete").Table.Remove(key);

        private JsValue Clear(JsValue self)
        {
            Require(self, "Map.prototype.clear").Table.Clear();
            return JsValue.Undefined;
        }

        private JsValue Size(JsValue self) => Require(self, "get Map.prototype.size").Table.Count;

        private JsValue ForEach(JsValue self, JsValue callback, JsValue thisArgument) =>
            Require(self, "Map.prototype.forEach").ForEach(callback, thisArgument);

        private JsValue Entries(JsValue self) => Iterate(self, "Map.prototype.entries", IterationKind.Entries);

        private JsValue Keys(JsValue self) => Iterate(self, "Map.prototype.keys", IterationKind.Keys);

        private JsValue Values(JsValue self) => Iterate(self, "Map.prototype.values", IterationKind.Values);

        private JsValue Iterate(JsValue self, string method, IterationKind kind) =>
            new CollectionIterator(Realm.Intrinsics.MapIteratorPrototype, Require(self, method).Table, kind);

        private JsValue GetOrInsert(JsValue self, JsValue key, JsValue value)
        {
            OrderedTable table = Require(self, "Map.prototype.getOrInsert").Table;
            int index = table.Find(key);
            if (index >= 0)
            {
                return table.ValueAt(index);
            }
            table.Set(key, value);
            return value;
        }

        private JsValue GetOrInsertComputed(JsValue self, JsValue key, JsValue callback)
        {
            OrderedTable table = Require(self, "Map.prototype.getOrInsertComputed").Table;
            JsFunction compute = Operations.RequireCallable(callback);
            int index = table.Find(key);
            if (index >= 0)
            {
                return table.ValueAt(index);
            }
            JsValue value = compute.Call(JsValue.Undefined, OrderedTable.Canonical(key));
            table.Set(key, value);
            return value;
        }
    }
}
