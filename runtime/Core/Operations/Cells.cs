using System.ComponentModel;
using System.Runtime.CompilerServices;

namespace Jscil.Runtime.CompilerServices
{
    /// <summary>Tests on the cell of a value, which is null for a number. They need no copy of the whole value.</summary>
    [EditorBrowsable(EditorBrowsableState.Never)]
    public static class Cells
    {
        private const MethodImplOptions Inline = MethodImplOptions.AggressiveInlining;

        /// <summary>The cell of a boolean.</summary>
        [MethodImpl(Inline)]
        public static JsCell FromBool(bool value) => value ? Oddball.True : Oddball.False;

        /// <summary>Whether <c>typeof</c> gives "object" for a cell that is not null.</summary>
        [MethodImpl(Inline)]
        public static bool IsTypeObject(JsCell cell) =>
            (uint)(cell.Kind - CellKind.Object) < CellKind.Function - CellKind.Object | cell.Kind == CellKind.Null;

        /// <summary>Whether a cell that is not null equals a string.</summary>
        [MethodImpl(Inline)]
        public static bool IsText(JsCell cell, JsCell text) =>
            cell == text || (cell.Kind == CellKind.String && JsString.Same(Unchecked.As<JsString>(cell), Unchecked.As<JsString>(text)));
    }
}
