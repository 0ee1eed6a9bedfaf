namespace Jscil.Runtime.Builtins
{
    /// <summary>ArraySpeciesCreate (ECMA-262 §10.4.2.3), in two halves so that a fast path can come between.</summary>
    internal sealed class ArraySpecies
    {
        private readonly Realm realm;
        private readonly NameCache constructors;
        private readonly NameCache species;

        internal ArraySpecies(Realm realm)
        {
            this.realm = realm;
            constructors = realm.CacheOf(Names.Constructor);
            species = realm.CacheOf(Symbols.Species);
        }

        /// <summary>The constructor of arrays derived from <paramref name="original"/>, or null for plain ones.</summary>
        internal JsFunction Of(JsObject original)
        {
            if (original.Kind != CellKind.Array && !Operations.IsArray(original))
            {
                return null;
            }
            JsValue constructor = constructors.Get(original);
            if (constructor.IsObject)
            {
                constructor = species.Get(constructor);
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
