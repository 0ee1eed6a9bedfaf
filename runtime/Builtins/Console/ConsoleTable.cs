using System;
using System.Collections.Generic;
using System.Text;
using Jscil.Runtime.Modules;

namespace Jscil.Runtime.Builtins
{
    /// <summary>What <c>console.table</c> prints.</summary>
    internal sealed class ConsoleTable
    {
        private readonly List<Column> columns = new List<Column>();

        /// <param name="wanted">An array of the names of the columns, or <c>undefined</c> for all.</param>
        internal static string Draw(JsObject data, JsValue wanted)
        {
            if (!wanted.IsUndefined && !Operations.IsArray(wanted))
            {
                throw NodeErrors.ArgumentType("properties", "an instance of Array", wanted);
            }
            var table = new ConsoleTable();
            if (data is JsCollection collection)
            {
                table.AddMembers(collection);
            }
            else
            {
                table.AddRecords(data, wanted.IsUndefined ? null : Operations.CreateListFromArrayLike(wanted));
            }
            return table.Render();
        }

        private static List<PropertyKey> KeysOf(JsObject source) =>
            InspectedKeys.Of(source, hidden: false).FindAll(key => !key.IsSymbol);

        private static string Cell(JsValue value)
        {
            InspectOptions options = Inspector.Defaults(Realm.Current);
            bool isLarge = value.IsObject && value.AsArray == null && !value.IsCallable && KeysOf(value.AsObject).Count > 2;
            options.Depth = isLarge ? -1 : 0;
            options.MaxArrayLength = 3;
            options.BreakLength = double.PositiveInfinity;
            return Inspector.Inspect(value, options);
        }

        private Column AddColumn(string heading)
        {
            columns.Add(new Column(heading));
            return columns[columns.Count - 1];
        }

        private void AddMembers(JsCollection collection)
        {
            Column index = AddColumn("(iteration index)"), keys = collection is JsMap ? AddColumn("Key") : null;
            Column values = AddColumn("Values");
            var cursor = new OrderedTable.Cursor();
            for (int at = cursor.Advance(collection.Table); at >= 0; at = cursor.Advance(collection.Table))
            {
                JsValue key = collection.Table.KeyAt(at), value = collection.Table.ValueAt(at);
                index.Add(Cell(index.Count));
                keys?.Add(Cell(key));
                values.Add(Cell(value));
            }
        }

        private void AddRecords(JsObject data, JsValue[] wanted)
        {
            Column index = AddColumn("(index)"), values = new Column("Values");
            // The columns are found by name in an object, which also puts them in the order of its keys.
            JsObject positions = JsObject.Create(null);
            var named = new List<Column>();
            foreach (PropertyKey key in KeysOf(data))
            {
                int row = index.Add(key.ToString());
                JsObject record = data.Get(key).AsObject;
                if (record == null && wanted == null)
                {
                    values.Set(row, Cell(data.Get(key)));
                    continue;
                }
                foreach (PropertyKey field in wanted == null ? KeysOf(record) : KeysFrom(wanted))
                {
                    if (!positions.HasOwnProperty(field))
                    {
                        positions.Store(field, named.Count);
                        named.Add(new Column(field.ToString()));
                    }
                    if (record != null && record.HasOwnProperty(field))
                    {
                        named[(int)positions.Get(field).Number].Set(row, Cell(record.Get(field)));
                    }
                }
            }
            foreach (PropertyKey field in positions.OwnKeys())
            {
                columns.Add(named[(int)positions.Get(field).Number]);
            }
            if (values.Count > 0)
            {
                columns.Add(values);
            }
        }

        private static List<PropertyKey> KeysFrom(JsValue[] names) =>
            new List<PropertyKey>(Array.ConvertAll(names, Conversions.ToPropertyKey));

        private string Render()
        {
            var text = new StringBuilder();
            AppendRule(text, "┌┬┐").Append('\n');
            AppendRow(text, -1);
            AppendRule(text, "├┼┤").Append('\n');
            for (int row = 0; row < columns[0].Count; row++)
            {
                AppendRow(text, row);
            }
            return AppendRule(text, "└┴┘").ToString();
        }

        private StringBuilder AppendRule(StringBuilder text, string joints)
        {
            for (int i = 0; i < columns.Count; i++)
            {
                text.Append(joints[i == 0 ? 0 : 1]).Append('─', columns[i].Width + 2);
            }
            return text.Append(joints[2]);
        }

        private void AppendRow(StringBuilder text, int row)
        {
            foreach (Column column in columns)
            {
                text.Append("│ ").Append(column[row]).Append(' ', column.Width - Styles.Width(column[row]) + 1);
            }
            text.Append("│\n");
        }

        private sealed class Column
        {
            private readonly List<string> cells = new List<string>();

            internal Column(string heading)
            {
                Add(heading);
            }

            internal int Count => cells.Count - 1;

            internal int Width { get; private set; }

            /// <summary>A cell. The heading is row -1.</summary>
            internal string this[int row] => row < Count ? cells[row + 1] : "";

            /// <summary>Adds a cell, and gives its row.</summary>
            internal int Add(string text)
            {
                cells.Add(text);
                Width = Math.Max(Width, Styles.Width(text));
                return Count - 1;
            }

            /// <summary>Adds a cell in a later row, leaving those between empty.</summary>
            internal void Set(int row, string text)
            {
                while (Count < row)
                {
                    cells.Add("");
                }
                if (Count == row)
                {
                    Add(text);
                }
            }
        }
    }
}
