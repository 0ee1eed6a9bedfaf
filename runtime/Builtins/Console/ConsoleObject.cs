namespace Jscil.Runtime.Builtins
{
    /// <summary><c>console</c>.</summary>
    internal sealed class ConsoleObject : BuiltinObject
    {
        internal ConsoleObject(Realm realm) : base(realm)
        {
        }

        internal override void Populate()
        {
            this.DefineMethod("log", 0, (JsValue self, JsValue[] arguments) => Print(arguments, error: false));
            this.DefineMethod("error", 0, (JsValue self, JsValue[] arguments) => Print(arguments, error: true));
        }

        private JsValue Print(JsValue[] arguments, bool error)
        {
            var words = new string[arguments.Length];
            for (int i = 0; i < words.Length; i++)
            {
                words[i] = Errors.Describe(arguments[i]);
            }
            Realm.Host.Write(string.Join(" ", words) + "\n", error);
            return JsValue.Undefined;
        }
    }
}
