namespace Jscil.Runtime
{
    /// <summary>A built-in prototype or namespace, whose members <see cref="Populate"/> defines on first use.</summary>
    internal abstract class BuiltinObject : JsObject
    {
        protected BuiltinObject(Realm realm) : this(realm.Intrinsics.ObjectPrototype)
        {
        }

        protected BuiltinObject(JsObject prototype) : base(prototype)
        {
            Defer();
        }

        internal abstract override void Populate();
    }
}
