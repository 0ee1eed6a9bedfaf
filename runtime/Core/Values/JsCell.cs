using System;
using System.ComponentModel;

namespace Jscil.Runtime
{
    /// <summary>What a cell is. The order matters: tests compare ranges, and compiled code has the numbers.</summary>
    [EditorBrowsable(EditorBrowsableState.Never)]
    public enum CellKind : byte
    {
        Undefined,
        Null,
        Boolean,
        Hole,
        /// <summary>Something of the runtime's that travels as a value but that scripts never see.</summary>
        Record,
        NewTarget,
        Symbol,
        String,
        BigInt,
        /// <summary>Any object that no later kind describes.</summary>
        Object,
        Array,
        TypedArray,
        /// <summary>A callable object, always a <see cref="JsFunction"/>.</summary>
        Function,
    }

    [Flags]
    internal enum CellFlags : byte
    {
        None = 0,
        /// <summary>The object may intercept keys: see <see cref="JsObject.Intercepts"/>.</summary>
        Exotic = 1,
        /// <summary>The object is some object's prototype, or holds globals, so caches depend on its layout.</summary>
        Watched = 2,
        /// <summary>Adding an element must take the specification's steps.</summary>
        SlowElements = 4,
        Constructor = 8,
        /// <summary>The object is an array that is in use as a queue: see <see cref="ShiftedElements"/>.</summary>
        Shifted = 128,
    }

    /// <summary>Every value but a number.</summary>
    [EditorBrowsable(EditorBrowsableState.Never)]
    public abstract class JsCell
    {
        /// <summary>Never null, so that one comparison checks both the type and the layout of a receiver.</summary>
        public Shape Shape;

        /// <summary>How many of an object's dense elements are in use. It is zero for every other cell.</summary>
        internal int DenseCount;

        /// <summary>What the cell is.</summary>
        public CellKind Kind;
        internal CellFlags Flags;

        /// <summary>The result of ToBoolean.</summary>
        public bool Truthy;

        /// <summary>A subclass's own byte: which built-in a function is, or a typed array's element type.</summary>
        internal byte Tag;

        internal JsCell()
        {
        }
    }

    /// <summary>The values of which there is only one.</summary>
    [EditorBrowsable(EditorBrowsableState.Never)]
    public sealed class Oddball : JsCell
    {
        /// <summary><c>undefined</c>.</summary>
        public static readonly JsCell Undefined = new Oddball(CellKind.Undefined, false);

        /// <summary><c>null</c>.</summary>
        public static readonly JsCell Null = new Oddball(CellKind.Null, false);

        /// <summary><c>true</c>.</summary>
        public static readonly JsCell True = new Oddball(CellKind.Boolean, true);

        /// <summary><c>false</c>.</summary>
        public static readonly JsCell False = new Oddball(CellKind.Boolean, false);

        /// <summary>A dead zone, an absent element or the end of an iteration.</summary>
        public static readonly JsCell Hole = new Oddball(CellKind.Hole, false);

        private Oddball(CellKind kind, bool truthy)
        {
            Shape = Shape.Uncached;
            Kind = kind;
            Truthy = truthy;
        }
    }

    /// <summary>A record of the runtime's, such as an iterator's state, that compiled code holds as a value.</summary>
    internal abstract class JsRecord : JsCell
    {
        protected JsRecord()
        {
            Shape = Shape.Uncached;
            Kind = CellKind.Record;
            Truthy = true;
        }
    }
}
