namespace Jscil.Runtime.Builtins
{
    /// <summary>%Iterator.prototype% (ECMA-262 §27.1.4).</summary>
    internal sealed class IteratorPrototype : BuiltinObject
    {
        internal IteratorPrototype(Realm realm) : base(realm)
        {
        }

        internal override void Populate()
        {
            this.DefineMethod(Symbols.Iterator, 0, self => self);
        }
    }
}
