namespace Jscil.Runtime.Node
{
    /// <summary><c>process.stdout</c> or <c>process.stderr</c>. Writes finish at once, so nothing ever has to drain.</summary>
    internal sealed class OutputStream : BuiltinObject
    {
        private readonly bool isError;

        internal OutputStream(EventEmitterConstructor emitter, bool isError) : base(emitter.Prototype)
        {
            this.isError = isError;
        }

        internal override void Populate()
        {
            Store("fd", isError ? 2 : 1);
            Store("writable", true);
            this.Export("write", 3, Write);
        }

        private JsValue Write(JsValue self, JsValue chunk, JsValue encoding, JsValue callback)
        {
            if (chunk.IsString && !encoding.IsString)
            {
                Realm.Host.Write(chunk.AsString.Text, isError);
            }
            else
            {
                Realm.Host.Write(Bytes.OfData(chunk, "chunk", encoding.IsCallable ? JsValue.Undefined : encoding), isError);
            }
            JsFunction done = encoding.AsFunction ?? callback.AsFunction;
            if (done != null)
            {
                Realm.Loop.Ticks.Enqueue(done, new[] { JsValue.Null });
            }
            return true;
        }
    }
}
