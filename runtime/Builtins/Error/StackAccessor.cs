namespace Jscil.Runtime.Builtins
{
    /// <summary>The <c>stack</c> of an object that is no error. It too is made only when it is read.</summary>
    internal sealed class StackAccessor
    {
        private readonly JsObject holder;
        private CapturedStack pending;
        private JsValue value = JsValue.Undefined;

        private StackAccessor(JsObject holder, CapturedStack pending)
        {
            this.holder = holder;
            this.pending = pending;
        }

        internal static void Install(JsObject holder, CapturedStack stack)
        {
            var accessor = new StackAccessor(holder, stack);
            var getter = new NativeFunction(holder.Realm, "", 0, accessor.Get);
            var setter = new NativeFunction(holder.Realm, "", 1, Set);
            holder.DefinePropertyOrThrow(
                JsError.StackName, PropertyDescriptor.Accessors(getter, setter, PropertyFlags.Configurable));
        }

        private static JsValue Set(JsValue self, JsValue value)
        {
            self.AsObject?.DefineOwnProperty(JsError.StackName, PropertyDescriptor.Data(value, PropertyFlags.Hidden));
            return JsValue.Undefined;
        }

        private JsValue Get(JsValue self)
        {
            CapturedStack stack = pending;
            pending = null;
            return stack == null ? value : value = stack.Render(holder);
        }
    }
}
