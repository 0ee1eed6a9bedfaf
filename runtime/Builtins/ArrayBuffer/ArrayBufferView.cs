namespace Jscil.Runtime.Builtins
{
    /// <summary>A typed array or a DataView. Its buffer can shrink or be detached whenever user code runs.</summary>
    internal abstract class ArrayBufferView : JsObject
    {
        /// <summary>The declared length of a view that reaches to the end of its buffer, wherever that is.</summary>
        internal const int Tracking = -1;

        internal readonly JsArrayBuffer Buffer;
        internal readonly int ByteOffset;

        /// <summary>In bytes, or <see cref="Tracking"/>.</summary>
        internal readonly int DeclaredLength;

        protected ArrayBufferView(Shape shape, JsArrayBuffer buffer, int byteOffset, int declaredLength) : base(shape)
        {
            Buffer = buffer;
            ByteOffset = byteOffset;
            DeclaredLength = declaredLength;
        }

        internal bool IsOutOfBounds =>
            Buffer.IsDetached || Buffer.ByteLength - ByteOffset < (DeclaredLength == Tracking ? 0 : DeclaredLength);

        /// <summary>How many bytes the view reaches, which is none if it is out of bounds.</summary>
        internal int Extent => IsOutOfBounds ? 0 : DeclaredLength == Tracking ? Buffer.ByteLength - ByteOffset : DeclaredLength;
    }
}
