using System.Runtime.CompilerServices;

namespace Jscil.Runtime
{
    /// <summary>A property key: an array index if <see cref="Name"/> is null, and otherwise that name.</summary>
    internal struct PropertyKey
    {
        internal const uint MaxIndex = uint.MaxValue - 1;

        /// <summary>A symbol, or a string that is not the canonical form of an array index.</summary>
        internal readonly JsName Name;
        internal readonly uint Index;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        internal PropertyKey(JsName name, uint index)
        {
            Name = name;
            Index = index;
        }

        internal bool IsIndex => Name == null;
        internal bool IsSymbol => Name != null && Name.Kind == CellKind.Symbol;

        public static implicit operator PropertyKey(JsSymbol symbol) => new PropertyKey(symbol, 0);

        public static implicit operator PropertyKey(string text) => new JsString(text);

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public static implicit operator PropertyKey(JsString name) =>
            name.Length != 0 && (uint)(name.Text[0] - '0') <= 9 ? Parse(name) : new PropertyKey(name, 0);

        /// <summary>The key of any integer, in the range of array indices or not.</summary>
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public static implicit operator PropertyKey(long index) =>
            (ulong)index <= MaxIndex
                ? new PropertyKey(null, (uint)index)
                : new PropertyKey(Conversions.NumberToString(index), 0);

        internal bool Is(JsName name) => Name != null && Name.Is(name);

        internal bool SameAs(PropertyKey other) =>
            other.Name == null ? Name == null && Index == other.Index : Is(other.Name);

        /// <summary>The key as a string or symbol value.</summary>
        internal JsName ToName() => Name ?? Conversions.NumberToString(Index);

        public override string ToString() => ToName().ToString();

        private static PropertyKey Parse(JsString name)
        {
            string text = name.Text;
            if (text.Length > 10 || (text[0] == '0' && text.Length > 1))
            {
                return new PropertyKey(name, 0);
            }
            long index = 0;
            foreach (char digit in text)
            {
                if ((uint)(digit - '0') > 9)
                {
                    return new PropertyKey(name, 0);
                }
                index = index * 10 + (digit - '0');
            }
            return index <= MaxIndex ? new PropertyKey(null, (uint)index) : new PropertyKey(name, 0);
        }
    }
}
