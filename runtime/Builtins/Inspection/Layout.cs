using System;
using System.Collections.Generic;
using System.Text;

namespace Jscil.Runtime.Builtins
{
    /// <summary>The parts of an object's text, and how Node arranges them in lines.</summary>
    internal sealed class Layout
    {
        /// <summary>A list with more entries than this is set in columns if they are short.</summary>
        private const int MaxUngrouped = 6;
        private const int MaxColumns = 15;

        /// <summary>The comma and the space after an entry.</summary>
        private const int Gap = 2;

        /// <summary>What stands before the bracket, such as a function's name or an error's stack.</summary>
        internal string Head = "";
        internal string Open = "{";
        internal string Close = "}";
        internal List<string> Entries = new List<string>();

        /// <summary>The array whose elements are the first entries, or null.</summary>
        internal JsObject Elements;

        private readonly InspectOptions options;
        private readonly int indentation;

        internal Layout(InspectOptions options, int indentation)
        {
            this.options = options;
            this.indentation = indentation;
        }

        internal static string Indent(string text, int spaces) =>
            spaces == 0 || text.IndexOf('\n') < 0 ? text : text.Replace("\n", "\n" + new string(' ', spaces));

        /// <summary>Puts a label before everything else.</summary>
        internal void Mark(string label)
        {
            if (options.IsDense)
            {
                Open = label + " " + Open;
            }
            else
            {
                Head = Head.Length == 0 ? label : label + " " + Head;
            }
        }

        /// <param name="levels">How many levels of objects lie below this one, along its last entry.</param>
        internal string Arrange(int levels)
        {
            if (options.IsDense)
            {
                return ArrangeDensely();
            }
            string opening = Head.Length == 0 ? Open : Head + " " + Open;
            if (options.Compact.IsNumber && options.Compact.Number >= 1)
            {
                int count = Entries.Count;
                if (Elements != null && count > MaxUngrouped)
                {
                    SetInColumns();
                }
                bool mayShareLine = levels < options.Compact.Number && count == Entries.Count;
                if (mayShareLine && FitsOnLine(count + indentation + Open.Length + Head.Length + 10))
                {
                    string line = string.Join(", ", Entries);
                    if (line.IndexOf('\n') < 0)
                    {
                        return opening + " " + line + " " + Close;
                    }
                }
            }
            string newLine = "\n" + new string(' ', indentation);
            return opening + newLine + "  " + string.Join("," + newLine + "  ", Entries) + newLine + Close;
        }

        private string ArrangeDensely()
        {
            string opening = Head.Length == 0 ? Open : Open + " " + Head;
            if (FitsOnLine(0))
            {
                return opening + " " + string.Join(", ", Entries) + " " + Close;
            }
            string newLine = "\n" + new string(' ', indentation + 2);
            return opening + (opening.Length == 1 ? " " : newLine) + string.Join("," + newLine, Entries) + " " + Close;
        }

        private bool FitsOnLine(long used)
        {
            used += Entries.Count;
            if (used + Entries.Count > options.BreakLength)
            {
                return false;
            }
            foreach (string entry in Entries)
            {
                used += options.Colors ? Styles.Length(entry) : entry.Length;
            }
            return !(used > options.BreakLength) && Head.IndexOf('\n') < 0;
        }

        /// <summary>Replaces the entries with rows of them. A note of omitted elements keeps a line to itself.</summary>
        private void SetInColumns()
        {
            var widths = new int[Entries.Count - (options.MaxArrayLength < Entries.Count ? 1 : 0)];
            for (int i = 0; i < widths.Length; i++)
            {
                widths[i] = Styles.Width(Entries[i]);
            }
            int columns = CountColumns(widths);
            if (columns <= 1)
            {
                return;
            }
            var columnWidths = new int[columns];
            for (int i = 0; i < widths.Length; i++)
            {
                columnWidths[i % columns] = Math.Max(columnWidths[i % columns], widths[i]);
            }
            bool alignRight = IsNumeric();
            var rows = new List<string>();
            var row = new StringBuilder();
            for (int i = 0; i < widths.Length; i++)
            {
                int padding = columnWidths[i % columns] - widths[i];
                row.Append(' ', alignRight ? padding : 0).Append(Entries[i]);
                if ((i + 1) % columns != 0 && i + 1 < widths.Length)
                {
                    row.Append(", ").Append(' ', alignRight ? 0 : padding);
                    continue;
                }
                rows.Add(row.ToString());
                row.Clear();
            }
            if (widths.Length < Entries.Count)
            {
                rows.Add(Entries[widths.Length]);
            }
            Entries = rows;
        }

        /// <summary>The number of columns that makes the block look about square, if its entries are alike enough.</summary>
        private int CountColumns(int[] widths)
        {
            double total = 0;
            int widest = 0;
            foreach (int width in widths)
            {
                total += width + Gap;
                widest = Math.Max(widest, width);
            }
            double cell = widest + Gap;
            if (!(cell * 3 + indentation < options.BreakLength) || (total / cell <= 5 && widest > 6))
            {
                return 1;
            }
            const double characterAspect = 2.5;
            double typicalCell = Math.Max(cell - 3 - Math.Sqrt(cell - total / Entries.Count), 1);
            double square = Math.Floor(Math.Sqrt(characterAspect * typicalCell * widths.Length) / typicalCell + 0.5);
            double fitting = Math.Floor((options.BreakLength - indentation) / cell);
            return (int)Math.Min(Math.Min(square, fitting), Math.Min(options.Compact.Number * 4, MaxColumns));
        }

        private bool IsNumeric()
        {
            for (int i = 0; i < Entries.Count; i++)
            {
                JsValue element = Elements.Get(i);
                if (!element.IsNumber && !element.IsBigInt)
                {
                    return false;
                }
            }
            return true;
        }
    }
}
