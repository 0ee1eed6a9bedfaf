namespace Jscil.Runtime.Builtins
{
    /// <summary>ArraySpeciesCreate (ECMA-262 §10.4.2.3), in two halves so that a fast path can come between.</summary>
    internal sealed class ArraySpecies
    {
        // The two lookups, which SpeciesConstructor shares.
        internal readonly NameCache Constructors;
        internal readonly NameCache Choices;

        private readonly Realm realm;

        internal ArraySpecies(Realm realm)
        {
            this.realm = realm;
            Constructors = realm.CacheOf(Names.Constructor);
            Choices = realm.CacheOf(Symbols.Species);
        }

        /// <summary>The constructor of arrays derived from <paramref name="original"/>, or null for plain ones.</summary>
        internal JsFunction Of(JsObject original)
        {
            if (original.Kind != CellKind.Array && !Operations.IsArray(original))
            {
                return null;
            }
            JsValue constructor = Constructors.Get(original);
            if (constructor.IsObject)
            {
                constructor = Choices.Get(constructor);
                if (constructor.IsNull)
                {
                    return null;
                }
            }
            if (constructor.Cell == realm.Intrinsics.Array || constructor.IsUndefined)
            {
                return null;
            }
            return constructor.IsConstructor
                ? constructor.AsFunction
                : throw Errors.Type("object.constructor[Symbol.species] is not a constructor");
        }

        /// <summary>Makes an array with what <see cref="Of"/> gave.</summary>
        internal JsObject Create(JsFunction constructor, long length) =>
            constructor == null ? JsArray.OfLength(realm, length) : constructor.Construct(new JsValue[] { length });

        internal JsObject CreateFor(JsObject original, long length) => Create(Of(original), length);
    }
}
