using System;

namespace Jscil.Runtime.Builtins
{
    /// <summary><c>DataView.prototype</c> (ECMA-262 §25.3.4).</summary>
    internal sealed class DataViewPrototype : BuiltinObject
    {
        internal DataViewPrototype(Realm realm) : base(realm)
        {
        }

        internal override void Populate()
        {
            this.DefineValue(Names.Constructor, Realm.Intrinsics.DataView);
            this.DefineAccessor("buffer", self => Require(self, "DataView.prototype.buffer").Buffer);
            this.DefineAccessor("byteLength", self => Validate(self, "DataView.prototype.byteLength").Extent);
            this.DefineAccessor("byteOffset", self => Validate(self, "DataView.prototype.byteOffset").ByteOffset);
            for (ElementType type = 0; (int)type < RawBytes.TypeCount; type++)
            {
                if (type != ElementType.Uint8Clamped)
                {
                    new Methods(type).AddTo(this);
                }
            }
            this.DefineToStringTag("DataView");
        }

        private static JsDataView Require(JsValue self, string method) =>
            self.Cell as JsDataView ?? throw Errors.IncompatibleReceiver(method, self);

        private static JsDataView Validate(JsValue self, string method)
        {
            JsDataView view = Require(self, method);
            return view.IsOutOfBounds ? throw JsArrayBuffer.DetachedError(method) : view;
        }

        /// <summary>GetViewValue and SetViewValue for one type.</summary>
        private sealed class Methods
        {
            private const string Owner = "DataView.prototype.", OutOfRange = "Offset is outside the bounds of the DataView";

            private readonly ElementType type;
            private readonly int size;
            private readonly string getter;
            private readonly string setter;

            /// <summary>An aligned place for an element in the processor's byte order.</summary>
            private readonly byte[] staging = new byte[8];

            internal Methods(ElementType type)
            {
                this.type = type;
                size = 1 << type.SizeShift();
                getter = Owner + "get" + type.Name();
                setter = Owner + "set" + type.Name();
            }

            internal void AddTo(JsObject prototype)
            {
                prototype.DefineMethod(getter.Substring(Owner.Length), 1, Read);
                prototype.DefineMethod(setter.Substring(Owner.Length), 2, Write);
            }

            private JsValue Read(JsValue self, JsValue position, JsValue littleEndian)
            {
                JsDataView view = Require(self, getter);
                int offset = Locate(view, Conversions.ToIndex(position, OutOfRange), getter);
                Copy(view.Buffer.Bytes, offset, staging, 0, littleEndian.IsTruthy);
                return RawBytes.Load(type, ref staging[0]);
            }

            private JsValue Write(JsValue self, JsValue position, JsValue value, JsValue littleEndian)
            {
                JsDataView view = Require(self, setter);
                long index = Conversions.ToIndex(position, OutOfRange);
                RawBytes.Store(type, ref staging[0], type.Coerce(value));
                int offset = Locate(view, index, setter);
                Copy(staging, 0, view.Buffer.Bytes, offset, littleEndian.IsTruthy);
                return JsValue.Undefined;
            }

            private int Locate(JsDataView view, long index, string method) =>
                index + size <= view.Extent
                    ? view.ByteOffset + (int)index
                    : throw (view.IsOutOfBounds ? JsArrayBuffer.DetachedError(method) : Errors.Range(OutOfRange));

            private void Copy(byte[] source, int from, byte[] target, int to, bool littleEndian)
            {
                // The size is a power of two, so this turns each position into its mirror image.
                int mirror = littleEndian == BitConverter.IsLittleEndian ? 0 : size - 1;
                for (int i = 0; i < size; i++)
                {
                    target[to + i] = source[from + (i ^ mirror)];
                }
            }
        }
    }
}
