namespace Jscil.Runtime.Builtins
{
    /// <summary>The globals of buffers and their views.</summary>
    internal sealed class BinaryGlobals : GlobalProvider
    {
        internal override string Names =>
            " ArrayBuffer DataView Int8Array Uint8Array Uint8ClampedArray Int16Array Uint16Array Int32Array Uint32Array"
            + " Float16Array Float32Array Float64Array BigInt64Array BigUint64Array ";

        internal override JsValue Create(Realm realm, string name)
        {
            if (name == "ArrayBuffer" || name == "DataView")
            {
                return name == "ArrayBuffer" ? realm.Intrinsics.ArrayBuffer : realm.Intrinsics.DataView;
            }
            ElementType type = ElementType.Int8;
            while (type.Name() + "Array" != name)
            {
                type++;
            }
            return realm.Intrinsics.TypedArray.Of(type);
        }
    }
}
