namespace Jscil.Runtime.Builtins
{
    /// <summary>The prototype of Node's <c>Timeout</c> or <c>Immediate</c> objects.</summary>
    internal sealed class TimerPrototype : BuiltinObject
    {
        private readonly bool immediate;

        internal TimerPrototype(Realm realm, bool immediate) : base(realm)
        {
            this.immediate = immediate;
        }

        internal override void Populate()
        {
            Native0 refuse = self => throw Errors.Type("Illegal constructor");
            var constructor = new NativeFunction(Realm, immediate ? "Immediate" : "Timeout", 0, refuse);
            constructor.DefineConstant(Names.Prototype, this);
            this.DefineValue(Names.Constructor, constructor);
            this.DefineMethod("ref", 0, self => Reference(self, true));
            this.DefineMethod("unref", 0, self => Reference(self, false));
            this.DefineMethod("hasRef", 0, self => This(self).IsReferenced);
            this.DefineMethod(Symbols.Dispose, 0, Dispose);
            if (!immediate)
            {
                this.DefineMethod("refresh", 0, Refresh);
                this.DefineMethod("close", 0, Close);
                this.DefineMethod(Symbols.ToPrimitive, 0, self => (double)This(self).ToNumber());
            }
        }

        private JsTimer This(JsValue self) =>
            self.Cell is JsTimer timer && (timer.Type == TimerKind.Immediate) == immediate
                ? timer
                : throw Errors.Type("Illegal invocation");

        private JsValue Reference(JsValue self, bool referenced)
        {
            This(self).IsReferenced = referenced;
            return self;
        }

        private JsValue Refresh(JsValue self)
        {
            This(self).Start();
            return self;
        }

        private JsValue Close(JsValue self)
        {
            This(self).Clear();
            return self;
        }

        private JsValue Dispose(JsValue self)
        {
            This(self).Clear();
            return JsValue.Undefined;
        }
    }
}
