using System;

namespace Jscil.Runtime.Builtins
{
    /// <summary><c>ArrayBuffer.prototype</c> (ECMA-262 §25.1.6).</summary>
    internal sealed class ArrayBufferPrototype : BuiltinObject
    {
        internal ArrayBufferPrototype(Realm realm) : base(realm)
        {
        }

        internal override void Populate()
        {
            this.DefineValue(Names.Constructor, Realm.Intrinsics.ArrayBuffer);
            this.DefineAccessor("byteLength", ByteLength);
            this.DefineMethod("slice", 2, Slice);
            this.DefineAccessor("maxByteLength", MaxByteLength);
            this.DefineAccessor("resizable", Resizable);
            this.DefineMethod("resize", 1, Resize);
            this.DefineMethod("transfer", 0, Transfer);
            this.DefineMethod("transferToFixedLength", 0, TransferToFixedLength);
            this.DefineAccessor("detached", Detached);
            this.DefineToStringTag("ArrayBuffer");
        }

        private static JsArrayBuffer Require(JsValue self, string method) =>
            self.Cell as JsArrayBuffer ?? throw Errors.IncompatibleReceiver(method, self);

        private JsValue ByteLength(JsValue self) => Require(self, "ArrayBuffer.prototype.byteLength").ByteLength;

        private JsValue Resizable(JsValue self) => Require(self, "ArrayBuffer.prototype.resizable").IsResizable;

        private JsValue Detached(JsValue self) => Require(self, "ArrayBuffer.prototype.detached").IsDetached;

        private JsValue MaxByteLength(JsValue self)
        {
            JsArrayBuffer buffer = Require(self, "ArrayBuffer.prototype.maxByteLength");
            return buffer.IsResizable && !buffer.IsDetached ? buffer.MaxByteLength : buffer.ByteLength;
        }

        private JsValue Resize(JsValue self, JsValue length)
        {
            const string Method = "ArrayBuffer.prototype.resize", BadLength = Method + ": Invalid length parameter";
            JsArrayBuffer buffer = Require(self, Method);
            if (!buffer.IsResizable)
            {
                throw Errors.IncompatibleReceiver(Method, self);
            }
            long byteLength = Conversions.ToIndex(length, BadLength);
            buffer.RequireAttached(Method);
            buffer.Resize(byteLength <= buffer.MaxByteLength ? byteLength : throw Errors.Range(BadLength));
            return JsValue.Undefined;
        }

        private JsValue Slice(JsValue self, JsValue start, JsValue end)
        {
            const string Method = "ArrayBuffer.prototype.slice";
            JsArrayBuffer source = Require(self, Method);
            source.RequireAttached(Method);
            int length = source.ByteLength;
            int from = (int)Conversions.ToRelativeIndex(start, length, 0);
            int count = Math.Max((int)Conversions.ToRelativeIndex(end, length, length) - from, 0);
            JsFunction species = source.SpeciesConstructor(Realm.Intrinsics.ArrayBuffer);
            JsArrayBuffer copy = Require(species.Construct(new JsValue[] { count }), Method);
            copy.RequireAttached(Method);
            if (copy == source)
            {
                throw Errors.Type("ArrayBuffer subclass returned this from species constructor");
            }
            if (copy.ByteLength < count)
            {
                throw Errors.Type("ArrayBuffer subclass returned too short a buffer");
            }
            source.RequireAttached(Method);
            if (from < source.ByteLength)
            {
                Buffer.BlockCopy(source.Bytes, from, copy.Bytes, 0, Math.Min(count, source.ByteLength - from));
            }
            return copy;
        }

        private JsValue Transfer(JsValue self, JsValue length) =>
            CopyAndDetach(self, length, "ArrayBuffer.prototype.transfer", keepsMaximum: true);

        private JsValue TransferToFixedLength(JsValue self, JsValue length) =>
            CopyAndDetach(self, length, "ArrayBuffer.prototype.transferToFixedLength", keepsMaximum: false);

        private static JsValue CopyAndDetach(JsValue self, JsValue length, string method, bool keepsMaximum)
        {
            const string BadLength = "Invalid array buffer length";
            JsArrayBuffer buffer = Require(self, method);
            long byteLength = length.IsUndefined ? buffer.ByteLength : Conversions.ToIndex(length, BadLength);
            buffer.RequireAttached(method);
            long maximum = keepsMaximum ? buffer.MaxByteLength : JsArrayBuffer.NotResizable;
            return maximum == JsArrayBuffer.NotResizable || byteLength <= maximum
                ? buffer.Transfer(byteLength, maximum)
                : throw Errors.Range(BadLength);
        }
    }
}
