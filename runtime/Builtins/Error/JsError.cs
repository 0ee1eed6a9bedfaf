using Jscil.Runtime.Builtins;

namespace Jscil.Runtime
{
    /// <summary>
    /// An object with [[ErrorData]]. Its <c>stack</c> is an ordinary data property whose text is made when it is first
    /// looked at, as in Node. To notice that, the object intercepts the one name.
    /// </summary>
    internal sealed class JsError : JsObject
    {
        internal static readonly JsString StackName = new JsString("stack");

        /// <summary>What <c>stack</c> is to be made from, or null once it has a value.</summary>
        private CapturedStack pending;

        /// <param name="message">Null if the error has none of its own.</param>
        internal JsError(JsObject prototype, JsString message)
            : this(prototype, message, prototype.Realm.Intrinsics.StackRecorder.Capture(null))
        {
        }

        internal JsError(JsObject prototype, JsString message, CapturedStack stack) : base(prototype, exotic: true)
        {
            pending = stack;
            this.AddNamed(StackName, JsValue.Undefined, PropertyFlags.Hidden, computed: false);
            if (message != null)
            {
                this.AddNamed(Names.Message, message, PropertyFlags.Hidden, computed: false);
            }
        }

        internal override string BuiltinTag => "[object Error]";

        /// <summary>Gives the error another stack.</summary>
        internal void Restack(CapturedStack stack)
        {
            this.DefinePropertyOrThrow(StackName, PropertyDescriptor.Data(JsValue.Undefined, PropertyFlags.Hidden));
            pending = stack;
        }

        internal void NoteThrow(JsException carrier) => pending?.NoteThrow(carrier);

        internal override bool Intercepts(PropertyKey key) => key.Is(StackName);

        internal override bool GetOwnProperty(PropertyKey key, out PropertyDescriptor descriptor)
        {
            Settle(key, isWanted: true);
            return base.GetOwnProperty(key, out descriptor);
        }

        internal override bool DefineOwnProperty(PropertyKey key, PropertyDescriptor descriptor)
        {
            Settle(key, isWanted: !descriptor.Has(DescriptorFields.Value) && !descriptor.IsAccessor);
            return base.DefineOwnProperty(key, descriptor);
        }

        internal override bool SetExotic(PropertyKey key, JsValue value, JsValue receiver)
        {
            Settle(key, isWanted: receiver.Cell != this);
            return base.SetExotic(key, value, receiver);
        }

        internal override bool Delete(PropertyKey key)
        {
            Settle(key, isWanted: false);
            return base.Delete(key);
        }

        private void Settle(PropertyKey key, bool isWanted)
        {
            CapturedStack stack = pending;
            if (stack != null && Intercepts(key))
            {
                // Making the text can run scripts, which find `undefined` here, and may even freeze the error.
                pending = null;
                if (isWanted)
                {
                    base.DefineOwnProperty(key, PropertyDescriptor.OnlyValue(stack.Render(this)));
                }
            }
        }
    }
}
