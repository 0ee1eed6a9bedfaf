using System.Runtime.CompilerServices;

namespace Jscil.Runtime.Builtins
{
    /// <summary><c>Set.prototype</c> (ECMA-262 §24.2.4).</summary>
    internal sealed class SetPrototype : BuiltinObject
    {
        internal SetPrototype(Realm realm) : base(realm)
        {
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        internal static JsSet Require(JsValue self, string method) =>
            self.Cell as JsSet ?? throw Errors.IncompatibleReceiver(method, self);

        internal override void Populate()
        {
            this.DefineValue(Names.Constructor, Realm.Intrinsics.Set);
            this.DefineMethod("has", 1, Has);
            this.DefineMethod("add", 1, Add);
            this.DefineMethod("delete", 1, Remove);
            this.DefineMethod("clear", 0, Clear);
            this.DefineMethod("entries", 0, Entries);
            this.DefineMethod("forEach", 1, ForEach);
            this.DefineAccessor("size", Size);
            JsFunction values = this.DefineMethod("values", 0, Values);
            this.DefineValue("keys", values);
            SetAlgebra.AddTo(this);
            this.DefineToStringTag("Set");
            this.DefineValue(Symbols.Iterator, values);
        }

        private JsValue Has(JsValue self, JsValue value) => Require(self, "Set.prototype.has").Table.Find(value) >= 0;

        private JsValue Add(JsValue self, JsValue value)
        {
            Require(self, "Set.prototype.add").Table.Add(value);
            return self;
        }

        private JsValue Remove(JsValue self, JsValue value) => Require(self, "Set.prototype.delete").Table.Remove(value);

        private JsValue Clear(JsValue self)
        {
            Require(self, "Set.prototype.clear").Table.Clear();
            return JsValue.Undefined;
        }

        private JsValue Size(JsValue self) => Require(self, "get Set.prototype.size").Table.Count;

        private JsValue ForEach(JsValue self, JsValue callback, JsValue thisArgument) =>
            Require(self, "Set.prototype.forEach").ForEach(callback, thisArgument);

        private JsValue Entries(JsValue self) => Iterate(self, "Set.prototype.entries", IterationKind.Entries);

        private JsValue Values(JsValue self) => Iterate(self, "Set.prototype.values", IterationKind.Keys);

        private JsValue Iterate(JsValue self, string method, IterationKind kind) =>
            new CollectionIterator(Realm.Intrinsics.SetIteratorPrototype, Require(self, method).Table, kind);
    }
}
