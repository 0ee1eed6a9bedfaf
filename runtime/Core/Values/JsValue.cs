using System.ComponentModel;
using System.Runtime.CompilerServices;

namespace Jscil.Runtime
{
    /// <summary>
    /// A JavaScript value in two registers: a number if <see cref="Cell"/> is null, and otherwise that cell.
    /// So <c>default(JsValue)</c> is the number zero, not <c>undefined</c>.
    /// </summary>
    [EditorBrowsable(EditorBrowsableState.Never)]
    public struct JsValue
    {
        private const MethodImplOptions Inline = MethodImplOptions.AggressiveInlining;

        internal static readonly JsValue[] None = new JsValue[0];

        /// <summary>The value, unless it is a number.</summary>
        public JsCell Cell;

        /// <summary>The value if it is a number. Otherwise it means nothing.</summary>
        public double Number;

        /// <summary>Wraps a cell, which must not be null.</summary>
        [MethodImpl(Inline)]
        public JsValue(JsCell cell)
        {
            Cell = cell;
            Number = 0;
        }

        /// <summary>Wraps a number.</summary>
        [MethodImpl(Inline)]
        public JsValue(double number)
        {
            Cell = null;
            Number = number;
        }

        internal static JsValue Undefined { [MethodImpl(Inline)] get => new JsValue(Oddball.Undefined); }
        internal static JsValue Null { [MethodImpl(Inline)] get => new JsValue(Oddball.Null); }
        internal static JsValue Hole { [MethodImpl(Inline)] get => new JsValue(Oddball.Hole); }

        internal bool IsNumber => Cell == null;
        internal bool IsUndefined => Cell == Oddball.Undefined;
        internal bool IsNull => Cell == Oddball.Null;
        internal bool IsHole => Cell == Oddball.Hole;
        internal bool IsNullish { [MethodImpl(Inline)] get => Cell != null && Cell.Kind <= CellKind.Null; }
        internal bool IsBoolean { [MethodImpl(Inline)] get => Cell != null && Cell.Kind == CellKind.Boolean; }
        internal bool IsString { [MethodImpl(Inline)] get => Cell != null && Cell.Kind == CellKind.String; }
        internal bool IsSymbol { [MethodImpl(Inline)] get => Cell != null && Cell.Kind == CellKind.Symbol; }
        internal bool IsBigInt { [MethodImpl(Inline)] get => Cell != null && Cell.Kind == CellKind.BigInt; }
        internal bool IsObject { [MethodImpl(Inline)] get => Cell != null && Cell.Kind >= CellKind.Object; }
        internal bool IsCallable { [MethodImpl(Inline)] get => Cell != null && Cell.Kind == CellKind.Function; }
        internal bool IsConstructor => Cell != null && (Cell.Flags & CellFlags.Constructor) != 0;

        /// <summary>ToBoolean.</summary>
        internal bool IsTruthy { [MethodImpl(Inline)] get => Cell != null ? Cell.Truthy : Number > 0 || Number < 0; }

        // Each of these is null if the value is of another type.
        internal JsObject AsObject { [MethodImpl(Inline)] get => IsObject ? Unchecked.As<JsObject>(Cell) : null; }
        internal JsString AsString { [MethodImpl(Inline)] get => IsString ? Unchecked.As<JsString>(Cell) : null; }
        internal JsFunction AsFunction { [MethodImpl(Inline)] get => IsCallable ? Unchecked.As<JsFunction>(Cell) : null; }

        internal JsArray AsArray
        {
            [MethodImpl(Inline)]
            get => Cell != null && Cell.Kind == CellKind.Array ? Unchecked.As<JsArray>(Cell) : null;
        }

        /// <summary>Wraps a number.</summary>
        [MethodImpl(Inline)]
        public static implicit operator JsValue(double number) => new JsValue(number);

        /// <summary>Wraps a boolean.</summary>
        [MethodImpl(Inline)]
        public static implicit operator JsValue(bool value) => new JsValue(value ? Oddball.True : Oddball.False);

        /// <summary>Wraps a cell, which must not be null.</summary>
        [MethodImpl(Inline)]
        public static implicit operator JsValue(JsCell cell) => new JsValue(cell);

        /// <summary>Wraps a string, which must not be null.</summary>
        public static implicit operator JsValue(string text) => new JsValue(JsString.Of(text));

        internal static JsValue OrNull(JsCell cell) => new JsValue(cell ?? Oddball.Null);

        internal static JsValue OrUndefined(JsCell cell) => new JsValue(cell ?? Oddball.Undefined);

        /// <summary>Stores to the heap. A number needs no write barrier, which the JIT omits for a literal null.</summary>
        [MethodImpl(Inline)]
        internal static void Store(ref JsValue slot, JsCell cell, double number)
        {
            if (cell == null)
            {
                slot.Cell = null;
                slot.Number = number;
            }
            else
            {
                slot.Cell = cell;
            }
        }
    }

    internal static class ArgumentLists
    {
        /// <summary>An argument, or <c>undefined</c> if there are too few.</summary>
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        internal static JsValue At(this JsValue[] arguments, int index) =>
            (uint)index < (uint)arguments.Length ? arguments[index] : JsValue.Undefined;

        /// <summary>A new array of the arguments from <paramref name="start"/> on.</summary>
        internal static JsValue[] From(this JsValue[] arguments, int start)
        {
            if (start >= arguments.Length)
            {
                return JsValue.None;
            }
            var rest = new JsValue[arguments.Length - start];
            for (int i = 0; i < rest.Length; i++)
            {
                rest[i] = arguments[start + i];
            }
            return rest;
        }
    }
}
