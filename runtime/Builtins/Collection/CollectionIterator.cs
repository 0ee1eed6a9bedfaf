namespace Jscil.Runtime.Builtins
{
    /// <summary>A Map Iterator or a Set Iterator (ECMA-262 §24.1.5 and §24.2.6).</summary>
    internal sealed class CollectionIterator : BuiltinIterator
    {
        internal readonly IterationKind Gives;

        private readonly BuiltinIteratorPrototype prototype;

        /// <summary>Null once the iterator has ended.</summary>
        private OrderedTable table;
        private OrderedTable.Cursor cursor;

        internal CollectionIterator(BuiltinIteratorPrototype prototype, OrderedTable table, IterationKind gives)
            : base(prototype.InstanceShape)
        {
            this.prototype = prototype;
            this.table = table;
            Gives = gives;
        }

        internal override JsFunction OriginalNext => prototype.Next;

        internal override long SizeHint => table?.Count ?? 0;

        /// <summary>An iterator that starts where this one is, for looking ahead.</summary>
        internal CollectionIterator Fork() => new CollectionIterator(prototype, table, Gives) { cursor = cursor };

        internal override JsValue Step()
        {
            int index = table == null ? -1 : cursor.Advance(table);
            if (index < 0)
            {
                table = null;
                return JsValue.Hole;
            }
            return Gives == IterationKind.Keys ? table.KeyAt(index)
                : Gives == IterationKind.Values ? table.ValueAt(index)
                : new JsArray(Realm, table.KeyAt(index), table.ValueAt(index));
        }
    }
}
