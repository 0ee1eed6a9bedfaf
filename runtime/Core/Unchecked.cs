using System;
using System.Runtime.CompilerServices;

namespace Jscil.Runtime
{
    /// <summary>
    /// Casts and slot addressing without checks, for code that has just made an equivalent check: a cell's kind says
    /// what class it has, and an object's shape says what slots it has.
    /// </summary>
    /// <remarks>
    /// C# cannot express <see cref="As{T}"/> or <see cref="Advance"/>, and .NET Standard 2.0 has no <c>Unsafe</c>
    /// class, so <c>cargo xtask runtime</c> finds their bodies by the markers and replaces them.
    /// </remarks>
    internal static class Unchecked
    {
        /// <summary>The size of a slot. A 32-bit process pads the reference to the alignment of the double.</summary>
        private static readonly int SlotSize = MeasureArray(1) - MeasureArray(0);
        private static readonly int InlineBase = MeasureInline();
        private static readonly int ArrayBase = MeasureArray(0);

        /// <summary>Becomes <c>ldarg.0; ret</c>.</summary>
        internal static T As<T>(object value) where T : class
        {
            throw Placeholder(0x5AFE0A01);
        }

        /// <summary>The slot of an object or a <c>JsValue[]</c> at an offset that this class computed.</summary>
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        internal static ref JsValue Slot(object holder, int offset) => ref Advance(ref AsAnchor(holder).First, offset);

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        internal static int InlineOffset(int index) => InlineBase + index * SlotSize;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        internal static int ArrayOffset(int index) => ArrayBase + index * SlotSize;

        // The bytes at a place as a wider type. Each becomes `ldarg.0; ret`.

        internal static ref short AsInt16(ref byte place)
        {
            throw Placeholder(0x5AFE0A01);
        }

        internal static ref int AsInt32(ref byte place)
        {
            throw Placeholder(0x5AFE0A01);
        }

        internal static ref long AsInt64(ref byte place)
        {
            throw Placeholder(0x5AFE0A01);
        }

        internal static ref float AsSingle(ref byte place)
        {
            throw Placeholder(0x5AFE0A01);
        }

        internal static ref double AsDouble(ref byte place)
        {
            throw Placeholder(0x5AFE0A01);
        }

        /// <summary>Becomes <c>ldarg.0; ret</c>. It is not generic, which makes it cheaper to inline.</summary>
        private static Anchor AsAnchor(object value)
        {
            throw Placeholder(0x5AFE0A01);
        }

        /// <summary>Becomes <c>ldarg.0; ldarg.1; conv.i; add; ret</c>.</summary>
        private static ref JsValue Advance(ref byte start, int offset)
        {
            throw Placeholder(0x5AFE0A02);
        }

        private static Exception Placeholder(int marker) =>
            new InvalidOperationException("Build the runtime with `cargo xtask runtime`: marker " + marker);

        private static int MeasureInline()
        {
            var sample = new InlineObject2(null);
            return Measure(sample, ref sample.Slot0);
        }

        private static int MeasureArray(int index)
        {
            var sample = new JsValue[2];
            return Measure(sample, ref sample[index]);
        }

        private static unsafe int Measure(object holder, ref JsValue slot)
        {
            fixed (double* wanted = &slot.Number, atZero = &Slot(holder, 0).Number)
            {
                return (int)((byte*)wanted - (byte*)atZero);
            }
        }

        /// <summary>Any object, seen as the bytes after its header.</summary>
        private sealed class Anchor
        {
            internal byte First;
        }
    }
}
