using System;
using System.Text;
using Jscil.Runtime.Builtins;
using Jscil.Runtime.Modules;

namespace Jscil.Runtime.Node
{
    /// <summary><c>TextEncoder</c>, whose instances have no state.</summary>
    internal sealed class TextEncoderConstructor : BuiltinConstructor
    {
        internal TextEncoderConstructor(Realm realm) : base(realm, "TextEncoder", 0)
        {
            JsObject prototype = InstancePrototype = realm.NewObject();
            prototype.DefineValue(Names.Constructor, this);
            prototype.Export("encode", 0, Encode);
            prototype.Export("encodeInto", 2, EncodeInto);
            prototype.DefineAccessor("encoding", self => "utf-8");
            prototype.DefineToStringTag("TextEncoder");
        }

        protected override JsObject InstancePrototype { get; }

        protected override JsObject Instantiate(JsValue[] arguments, JsFunction target) => Create(PrototypeFor(target));

        private JsValue Encode(JsValue self, JsValue text)
        {
            byte[] bytes = NodeEncoding.Utf8.Encode(text.IsUndefined ? "" : Conversions.ToText(text));
            var buffer = new JsArrayBuffer(Realm.Intrinsics.ArrayBufferPrototype, bytes);
            return Realm.Intrinsics.TypedArray.Of(ElementType.Uint8).View(buffer, 0, bytes.Length);
        }

        private JsValue EncodeInto(JsValue self, JsValue source, JsValue destination)
        {
            string text = Arguments.Text(source, "src");
            ArraySegment<byte> target = Bytes.IsArray(destination)
                ? Bytes.OfArray(destination, "dest")
                : throw NodeErrors.ArgumentType("dest", "an instance of Uint8Array", destination);
            // No more units can fit than there are bytes. One more keeps a surrogate pair at the edge whole.
            byte[] bytes = NodeEncoding.Utf8.Encode(text.Substring(0, (int)Math.Min(text.Length, target.Count + 1L)));
            int written = new ArraySegment<byte>(bytes, 0, NodeEncoding.Utf8.Fit(bytes, target.Count)).CopyInto(target);
            JsObject progress = Realm.NewObject();
            progress.Store("read", Encoding.UTF8.GetCharCount(bytes, 0, written));
            progress.Store("written", written);
            return progress;
        }
    }
}
