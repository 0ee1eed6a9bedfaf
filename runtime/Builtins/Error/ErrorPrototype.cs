namespace Jscil.Runtime.Builtins
{
    /// <summary>The prototype of one kind of error (ECMA-262 §20.5.3 and §20.5.6.3).</summary>
    internal sealed class ErrorPrototype : BuiltinObject
    {
        private readonly ErrorKind kind;

        internal ErrorPrototype(Intrinsics intrinsics, ErrorKind kind)
            : base(kind == ErrorKind.Error ? intrinsics.ObjectPrototype : intrinsics.ErrorPrototype(ErrorKind.Error))
        {
            this.kind = kind;
        }

        internal override void Populate()
        {
            this.DefineValue(Names.Constructor, Realm.Intrinsics.ErrorConstructor(kind));
            this.DefineValue(Names.Name, ErrorConstructor.KindNames[(int)kind]);
            this.DefineValue(Names.Message, JsString.Empty);
            if (kind == ErrorKind.Error)
            {
                this.DefineMethod(Names.ToString, 0, Summarize);
            }
        }

        /// <summary><c>Error.prototype.toString</c>.</summary>
        internal static JsValue Summarize(JsValue self)
        {
            JsObject error = self.AsObject ?? throw Errors.IncompatibleReceiver("Error.prototype.toString", self);
            JsString name = TextOf(error.Get(Names.Name), "Error"), message = TextOf(error.Get(Names.Message), "");
            return JsString.Concat(
                name.Length == 0 || message.Length == 0 ? name : JsString.Concat(name, new JsString(": ")), message);
        }

        private static JsString TextOf(JsValue value, string ifUndefined) =>
            value.IsUndefined ? JsString.Of(ifUndefined) : Conversions.ToJsString(value);
    }
}
