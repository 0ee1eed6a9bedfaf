// The extern methods have no DllImport, as no call of them is left.
#pragma warning disable 626
using System;
using System.Runtime.CompilerServices;
using Jscil.Runtime.CompilerServices;

namespace Jscil.Runtime
{
    /// <summary>
    /// Casts and slot addressing without checks, for code that has just made an equivalent check: a cell's kind says
    /// what class it has, and an object's shape says what slots it has.
    /// </summary>
    internal static class Unchecked
    {
        /// <summary>The size of a slot. A 32-bit process pads the reference to the alignment of the double.</summary>
        private static readonly int SlotSize = MeasureArray(1) - MeasureArray(0);
        private static readonly int InlineBase = MeasureInline();
        private static readonly int ArrayBase = MeasureArray(0);

        [Cil("")]
        internal static extern T As<T>(object value) where T : class;

        /// <summary>The slot at an offset that this class computed, in an object or a <c>JsValue[]</c>.</summary>
        /// <remarks>With its parameters in this order, the weaver can paste it whatever the arguments are.</remarks>
        internal static ref JsValue Slot(int offset, object holder) => ref Advance(offset, ref Start(holder));

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        internal static int InlineOffset(int index) => InlineBase + index * SlotSize;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        internal static int ArrayOffset(int index) => ArrayBase + index * SlotSize;

        /// <summary>A site, by an index that the compiler gave out along with the length of the array.</summary>
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        internal static ref Site SiteAt(Site[] sites, int site) => ref SiteAfter(ref Slot(ArrayBase, sites), site);

        /// <summary>An element of a table that has one for each callable.</summary>
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        internal static object EntryAt(object[] table, int callable) => ReferenceAfter(ref Slot(ArrayBase, table), callable);

        /// <summary>The first byte after an object's header.</summary>
        private static ref byte Start(object holder) => ref As<Anchor>(holder).First;

        [Cil("add")]
        private static extern ref JsValue Advance(int offset, ref byte start);

        [Cil("sizeof mul conv.i add")]
        private static extern ref Site SiteAfter(ref JsValue first, int count);

        [Cil("sizeof mul conv.i add ldind.ref")]
        private static extern object ReferenceAfter(ref JsValue first, int count);

        // The bytes at a place as a wider type.

        [Cil("")]
        internal static extern ref short AsInt16(ref byte place);

        [Cil("")]
        internal static extern ref int AsInt32(ref byte place);

        [Cil("")]
        internal static extern ref long AsInt64(ref byte place);

        [Cil("")]
        internal static extern ref float AsSingle(ref byte place);

        [Cil("")]
        internal static extern ref double AsDouble(ref byte place);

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
            fixed (double* wanted = &slot.Number, atZero = &Slot(0, holder).Number)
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

    /// <summary>
    /// Marks a method that stands for instructions that C# cannot express, since .NET Standard 2.0 has no <c>Unsafe</c>
    /// class. <c>cargo xtask runtime</c> puts them in place of each call.
    /// </summary>
    [AttributeUsage(AttributeTargets.Method)]
    internal sealed class CilAttribute : Attribute
    {
        internal CilAttribute(string instructions)
        {
        }
    }
}
