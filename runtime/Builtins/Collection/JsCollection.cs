namespace Jscil.Runtime.Builtins
{
    /// <summary>A map or a set.</summary>
    internal abstract class JsCollection : JsObject
    {
        internal readonly OrderedTable Table;

        protected JsCollection(Shape shape, OrderedTable table) : base(shape)
        {
            Table = table;
        }

        /// <summary>What <c>forEach</c> does.</summary>
        internal JsValue ForEach(JsValue callback, JsValue thisArgument)
        {
            JsFunction visitor = Operations.RequireCallable(callback);
            var cursor = new OrderedTable.Cursor();
            for (int index = cursor.Advance(Table); index >= 0; index = cursor.Advance(Table))
            {
                visitor.Call(thisArgument, Table.ValueAt(index), Table.KeyAt(index), this);
            }
            return JsValue.Undefined;
        }
    }

    /// <summary>An object with [[MapData]].</summary>
    internal sealed class JsMap : JsCollection
    {
        internal JsMap(JsObject prototype) : base(Shape.Ordinary(prototype.Realm, prototype, 0), new OrderedTable(true))
        {
        }
    }

    /// <summary>An object with [[SetData]].</summary>
    internal sealed class JsSet : JsCollection
    {
        internal JsSet(JsObject prototype, OrderedTable table = null)
            : base(Shape.Ordinary(prototype.Realm, prototype, 0), table ?? new OrderedTable(false))
        {
        }
    }
}
