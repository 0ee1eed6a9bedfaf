using System.ComponentModel;
using System.Runtime.CompilerServices;

namespace Jscil.Runtime
{
    /// <summary>Makes ordinary objects whose first slots are fields, which saves an allocation and a load.</summary>
    internal static class InlineObjects
    {
        internal const int MaxCapacity = 32;

        /// <summary>The capacity of the smallest class that holds <paramref name="count"/> properties.</summary>
        internal static int CapacityFor(int count) =>
            count <= 2 ? 2 : count <= 8 ? (count + 1) & ~1 : count <= 16 ? (count + 3) & ~3 : count <= 24 ? 24 : 32;

        /// <summary>Makes an object of a shape. The caller fills the shape's slots.</summary>
        [MethodImpl(MethodImplOptions.NoInlining)]
        internal static JsObject Allocate(Shape shape) => AllocateInline(shape);

        /// <summary>The same, for the one caller that is worth a copy of it.</summary>
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        internal static JsObject AllocateInline(Shape shape)
        {
            switch (shape.InlineCapacity >> 1)
            {
                case 1: return new InlineObject2(shape);
                case 2: return new InlineObject4(shape);
                case 3: return new InlineObject6(shape);
                case 4: return new InlineObject8(shape);
                case 6: return new InlineObject12(shape);
                case 8: return new InlineObject16(shape);
                case 12: return new InlineObject24(shape);
                case 16: return new InlineObject32(shape);
                default: return new JsObject(shape);
            }
        }
    }

    // These are reached by offset, so each class adds only slots, and the CLR lays them out one after another.

    /// <summary>An object with 2 inline slots.</summary>
    [EditorBrowsable(EditorBrowsableState.Never)]
    public class InlineObject2 : JsObject
    {
        public JsValue Slot0, Slot1;

        /// <summary>Makes an object of a shape with this capacity.</summary>
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public InlineObject2(Shape shape) : base(shape)
        {
        }
    }

    /// <summary>An object with 4 inline slots.</summary>
    [EditorBrowsable(EditorBrowsableState.Never)]
    public class InlineObject4 : InlineObject2
    {
        public JsValue Slot2, Slot3;

        /// <summary>Makes an object of a shape with this capacity.</summary>
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public InlineObject4(Shape shape) : base(shape)
        {
        }
    }

    /// <summary>An object with 6 inline slots.</summary>
    [EditorBrowsable(EditorBrowsableState.Never)]
    public class InlineObject6 : InlineObject4
    {
        public JsValue Slot4, Slot5;

        /// <summary>Makes an object of a shape with this capacity.</summary>
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public InlineObject6(Shape shape) : base(shape)
        {
        }
    }

    /// <summary>An object with 8 inline slots.</summary>
    [EditorBrowsable(EditorBrowsableState.Never)]
    public class InlineObject8 : InlineObject6
    {
        public JsValue Slot6, Slot7;

        /// <summary>Makes an object of a shape with this capacity.</summary>
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public InlineObject8(Shape shape) : base(shape)
        {
        }
    }

    /// <summary>An object with 12 inline slots.</summary>
    [EditorBrowsable(EditorBrowsableState.Never)]
    public class InlineObject12 : InlineObject8
    {
        public JsValue Slot8, Slot9, Slot10, Slot11;

        /// <summary>Makes an object of a shape with this capacity.</summary>
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public InlineObject12(Shape shape) : base(shape)
        {
        }
    }

    /// <summary>An object with 16 inline slots.</summary>
    [EditorBrowsable(EditorBrowsableState.Never)]
    public class InlineObject16 : InlineObject12
    {
        public JsValue Slot12, Slot13, Slot14, Slot15;

        /// <summary>Makes an object of a shape with this capacity.</summary>
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public InlineObject16(Shape shape) : base(shape)
        {
        }
    }

    /// <summary>An object with 24 inline slots.</summary>
    [EditorBrowsable(EditorBrowsableState.Never)]
    public class InlineObject24 : InlineObject16
    {
        public JsValue Slot16, Slot17, Slot18, Slot19, Slot20, Slot21, Slot22, Slot23;

        /// <summary>Makes an object of a shape with this capacity.</summary>
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public InlineObject24(Shape shape) : base(shape)
        {
        }
    }

    /// <summary>An object with 32 inline slots.</summary>
    [EditorBrowsable(EditorBrowsableState.Never)]
    public class InlineObject32 : InlineObject24
    {
        public JsValue Slot24, Slot25, Slot26, Slot27, Slot28, Slot29, Slot30, Slot31;

        /// <summary>Makes an object of a shape with this capacity.</summary>
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public InlineObject32(Shape shape) : base(shape)
        {
        }
    }
#pragma warning restore 649
}
