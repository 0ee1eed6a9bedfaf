using System.ComponentModel;

namespace Jscil.Runtime.CompilerServices
{
    /// <summary>Holds the variables of a function that has more than the CLR allows locals or fields.</summary>
    [EditorBrowsable(EditorBrowsableState.Never)]
    public static class VariableTables
    {
        /// <summary>Makes a table of variables that are not initialised.</summary>
        public static JsValue NewVariableTable(JsValue count) => new Table((int)count.Number);

        /// <summary>Reads a variable. A <c>var</c> that is not initialised is <c>undefined</c>.</summary>
        public static JsValue GetVariable(JsValue table, JsValue index)
        {
            JsValue value = Slot(table, index);
            return value.IsHole ? JsValue.Undefined : value;
        }

        /// <summary>Throws if a variable is in its dead zone. The site's text is its name.</summary>
        public static void CheckVariable(Site[] sites, int site, JsValue table, JsValue index)
        {
            if (Slot(table, index).IsHole)
            {
                throw Exceptions.DeadZone(sites[site].Text.Text);
            }
        }

        /// <summary>Assigns a variable, and returns the value.</summary>
        public static JsValue SetVariable(JsValue table, JsValue index, JsValue value)
        {
            Slot(table, index) = value;
            return value;
        }

        /// <summary>Assigns a variable unless it is in its dead zone, and returns the value.</summary>
        public static JsValue SetCheckedVariable(Site[] sites, int site, JsValue table, JsValue index, JsValue value)
        {
            CheckVariable(sites, site, table, index);
            return SetVariable(table, index, value);
        }

        private static ref JsValue Slot(JsValue table, JsValue index) =>
            ref ((Table)table.Cell).Slots[(int)index.Number];

        private sealed class Table : JsRecord
        {
            internal readonly JsValue[] Slots;

            internal Table(int count)
            {
                Slots = new JsValue[count];
                for (int i = 0; i < count; i++)
                {
                    Slots[i] = JsValue.Hole;
                }
            }
        }
    }
}
