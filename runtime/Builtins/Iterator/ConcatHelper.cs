namespace Jscil.Runtime.Builtins
{
    /// <summary>What <c>Iterator.concat</c> makes. It finds every iterable's method at once, and calls each in its turn.</summary>
    internal sealed class ConcatHelper : IteratorHelper
    {
        private readonly JsValue[] iterables;
        private readonly JsFunction[] methods;
        private IteratorRecord current;
        private int opened;

        internal ConcatHelper(Realm realm, JsValue[] iterables) : base(realm)
        {
            this.iterables = iterables;
            methods = new JsFunction[iterables.Length];
            for (int i = 0; i < methods.Length; i++)
            {
                methods[i] = (iterables[i].IsObject ? Operations.GetMethod(iterables[i], Symbols.Iterator) : null)
                    ?? throw Errors.Type(Errors.Describe(iterables[i]) + " is not an iterable object");
            }
        }

        protected override JsValue Advance()
        {
            JsValue value = current?.Step() ?? JsValue.Hole;
            for (; value.IsHole && opened < methods.Length; opened++)
            {
                current = IteratorRecord.FromMethod(iterables[opened], methods[opened]);
                value = current.Step();
            }
            return value;
        }

        protected override void Close(bool afterThrow) => CloseAll(afterThrow, current);
    }
}
