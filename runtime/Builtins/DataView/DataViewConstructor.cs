namespace Jscil.Runtime.Builtins
{
    /// <summary>An object with [[DataView]].</summary>
    internal sealed class JsDataView : ArrayBufferView
    {
        internal JsDataView(JsObject prototype, JsArrayBuffer buffer, int byteOffset, int declaredLength)
            : base(Shape.Ordinary(prototype.Realm, prototype, 0), buffer, byteOffset, declaredLength)
        {
        }
    }

    /// <summary><c>DataView</c> (ECMA-262 §25.3.2).</summary>
    internal sealed class DataViewConstructor : BuiltinConstructor
    {
        internal DataViewConstructor(Realm realm) : base(realm, "DataView", 1)
        {
        }

        protected override JsObject InstancePrototype => Realm.Intrinsics.DataViewPrototype;

        protected override JsObject Instantiate(JsValue[] arguments, JsFunction target)
        {
            JsArrayBuffer buffer = arguments.At(0).Cell as JsArrayBuffer
                ?? throw Errors.Type("First argument to DataView constructor must be an ArrayBuffer");
            double offset = Conversions.ToInteger(arguments.At(1));
            CheckOffset(buffer, offset);
            double length = buffer.ByteLength - offset;
            bool hasLength = !arguments.At(2).IsUndefined;
            if (hasLength)
            {
                length = CheckLength(Conversions.ToInteger(arguments[2]), length);
            }
            // Finding the prototype can run a script that changes the buffer.
            JsObject prototype = PrototypeFor(target);
            CheckOffset(buffer, offset);
            int declared = hasLength || !buffer.IsResizable
                ? CheckLength(length, buffer.ByteLength - offset)
                : ArrayBufferView.Tracking;
            return new JsDataView(prototype, buffer, (int)offset, declared);
        }

        private static void CheckOffset(JsArrayBuffer buffer, double offset)
        {
            if (offset >= 0 && offset <= Conversions.MaxSafeInteger)
            {
                buffer.RequireAttached("DataView constructor");
            }
            if (offset < 0 || offset > buffer.ByteLength)
            {
                throw Errors.Range("Start offset " + Errors.Describe(offset) + " is outside the bounds of the buffer");
            }
        }

        private static int CheckLength(double length, double room) =>
            length >= 0 && length <= room ? (int)length : throw Errors.Range("Invalid DataView length " + Errors.Describe(length));
    }
}
