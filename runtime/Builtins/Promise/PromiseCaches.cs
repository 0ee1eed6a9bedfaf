namespace Jscil.Runtime.Builtins
{
    /// <summary>What one realm keeps to make promises quick.</summary>
    internal sealed class PromiseCaches
    {
        internal readonly PromiseConstructor Promise;
        internal readonly PromisePrototype Prototype;
        internal readonly Shape Shape;
        internal readonly NameCache Constructor;
        internal readonly NameCache Then;

        private readonly NameCache species;

        internal PromiseCaches(Realm realm)
        {
            Promise = new PromiseConstructor(realm);
            Prototype = new PromisePrototype(realm);
            Shape = Shape.Ordinary(realm, Prototype, 0);
            Constructor = realm.CacheOf(Names.Constructor);
            Then = realm.CacheOf(Names.Then);
            species = realm.CacheOf(Symbols.Species);
        }

        /// <summary>Whether SpeciesConstructor would give <c>Promise</c> without running a script.</summary>
        internal bool HasOriginalSpecies(JsPromise promise) =>
            Constructor.Peek(promise).Cell == Promise
            && species.Peek(Promise).Cell is Accessor found
            && found == Promise.OriginalSpecies;

        /// <summary>Whether calling a <c>then</c> would do no more than subscribe and make a plain promise.</summary>
        internal bool IsPlainThen(JsPromise promise, JsCell then) =>
            then != null && then == Prototype.OriginalThen && HasOriginalSpecies(promise);
    }
}
