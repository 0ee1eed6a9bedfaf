using System;
using System.Runtime.CompilerServices;

namespace Jscil.Runtime
{
    /// <summary>A string value: flat, or a concatenation or suffix that is flattened when its text is first needed.</summary>
    internal class JsString : JsName
    {
        /// <summary>The longest string, as in Node.</summary>
        internal const int MaxLength = (1 << 29) - 24;

        /// <summary>Below this length, copying is cheaper than a rope.</summary>
        private const int MinRopeLength = 20;

        /// <summary>Below this length, copying is cheaper than sharing a suffix.</summary>
        private const int MinSuffixLength = 64;

        internal static readonly JsString Empty = new JsString("");
        private static readonly JsString[] Characters = new JsString[256];

        internal readonly int Length;

        /// <summary>Null while the string is a rope or a suffix.</summary>
        internal string Flat;

        internal JsString(string text) : this(text.Length)
        {
            Flat = text;
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        protected JsString(int length)
        {
            Shape = Shape.String;
            Kind = CellKind.String;
            Truthy = length != 0;
            Length = length;
        }

        internal string Text
        {
            [MethodImpl(MethodImplOptions.AggressiveInlining)]
            get => Flat ?? Flatten();
        }

        /// <summary>A CLR string that ends with this one's text. Unlike <see cref="Text"/>, it copies no suffix.</summary>
        internal string Backing
        {
            [MethodImpl(MethodImplOptions.AggressiveInlining)]
            get => Flat ?? FindBacking();
        }

        /// <summary>The code unit at an index that is in range.</summary>
        internal char this[int index]
        {
            [MethodImpl(MethodImplOptions.AggressiveInlining)]
            get
            {
                string backing = Backing;
                return backing[backing.Length - Length + index];
            }
        }

        public override string ToString() => Text;

        internal static JsString Of(string text) =>
            text.Length > 1 ? new JsString(text) : text.Length == 1 ? Of(text[0]) : Empty;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        internal static JsString Of(char unit) => (unit < 256 ? Characters[unit] : null) ?? MakeCharacter(unit);

        internal JsString Substring(int start, int length)
        {
            if (length == Length || length == 0)
            {
                return length == 0 ? Empty : this;
            }
            string backing = Backing;
            start += backing.Length - Length;
            if (length == 1)
            {
                return Of(backing[start]);
            }
            // Copying whenever three quarters are gone bounds what a suffix retains, and takes linear time in all.
            return length >= MinSuffixLength && start + length == backing.Length && length >= backing.Length / 4
                ? new Suffix(backing, length)
                : new JsString(backing.Substring(start, length));
        }

        internal static JsString Concat(JsString left, JsString right)
        {
            if (left.Length == 0 || right.Length == 0)
            {
                return left.Length == 0 ? right : left;
            }
            int length = left.Length + right.Length;
            if (length < MinRopeLength)
            {
                return new JsString(left.Flat + right.Flat);
            }
            CheckLength(length);
            return Concatenation.Of(left, right, length);
        }

        /// <summary>Throws the <c>RangeError</c> for a string that cannot exist.</summary>
        internal static void CheckLength(double length)
        {
            if (length > MaxLength)
            {
                throw Errors.Range("Invalid string length");
            }
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        internal static bool Same(JsString left, JsString right) =>
            left.Length == right.Length && HaveSameText(left, right);

        internal int ComputeHash()
        {
            string text = Text;
            uint mixed = 2166136261;
            for (int i = 0; i < text.Length; i++)
            {
                mixed = (mixed ^ text[i]) * 16777619;
            }
            return hash = (int)(mixed ^ (mixed >> 15)) | int.MinValue;
        }

        protected virtual string Flatten() => Flat;

        protected virtual string FindBacking() => Flatten();

        [MethodImpl(MethodImplOptions.NoInlining)]
        private static bool HaveSameText(JsString left, JsString right) =>
            (left.hash == right.hash || left.hash == 0 || right.hash == 0)
            && (left.Length == 1 ? left.Flat[0] == right.Flat[0] : string.Equals(left.Text, right.Text));

        [MethodImpl(MethodImplOptions.NoInlining)]
        private static JsString MakeCharacter(char unit)
        {
            var made = new JsString(unit.ToString());
            return unit < 256 ? Characters[unit] = made : made;
        }

        /// <summary>
        /// The end of another string, so that a lexer that keeps cutting the front off its input takes linear time.
        /// Only ends are shared, as the regular-expression engine relies on the zero that follows a CLR string.
        /// </summary>
        private sealed class Suffix : JsString
        {
            private string backing;

            internal Suffix(string backing, int length) : base(length)
            {
                this.backing = backing;
            }

            protected override string Flatten() => Flat = backing = backing.Substring(backing.Length - Length);

            protected override string FindBacking() => backing;
        }
    }
}
