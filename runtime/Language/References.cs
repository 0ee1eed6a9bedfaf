using System.ComponentModel;
using System.Runtime.CompilerServices;

namespace Jscil.Runtime.CompilerServices
{
    /// <summary>
    /// Property references beyond plain reads and writes: their keys, <c>delete</c> and <c>super</c>.
    /// </summary>
    [EditorBrowsable(EditorBrowsableState.Never)]
    public static class References
    {
        /// <summary>
        /// As much of ToPropertyKey as a script can see. A primitive is left alone, so an index stays a number.
        /// </summary>
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public static JsValue ToPropertyKey(JsValue key) => Conversions.ToPrimitive(key, PrimitiveHint.String);

        /// <summary>Converts the key of a member, unless the object is nullish, which throws.</summary>
        public static JsValue ToMemberKey(JsValue target, JsValue key) =>
            target.IsNullish ? throw Errors.CannotRead(target, key) : ToPropertyKey(key);

        /// <summary><c>delete target[key]</c>.</summary>
        public static bool DeleteProperty(JsValue target, JsValue key, JsValue strict)
        {
            JsObject holder = Conversions.ToObject(target);
            if (!strict.IsTruthy)
            {
                return holder.Delete(Conversions.ToPropertyKey(key));
            }
            holder.DeletePropertyOrThrow(Conversions.ToPropertyKey(key));
            return true;
        }

        /// <summary>The prototype of a home object or a constructor, neither of which is ever a proxy.</summary>
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public static JsValue GetSuperBase(JsValue home) => JsValue.OrNull(home.Cell.Shape.Prototype);

        /// <summary><c>super.name</c>. The site's text is the name.</summary>
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public static JsValue GetSuperNamed(Site[] sites, int site, JsValue start, JsValue self)
        {
            ref Site cache = ref sites[site];
            return start.Cell.Shape == cache.Shape
                ? Properties.SlotFor(ref cache, start.Cell)
                : GetSuperMissed(sites, site, start, self);
        }

        /// <summary><c>super[key]</c>.</summary>
        public static JsValue GetSuper(JsValue start, JsValue key, JsValue self) =>
            (start.AsObject ?? throw Errors.CannotRead(start, key)).Get(Conversions.ToPropertyKey(key), self);

        /// <summary><c>super[key] = value</c>.</summary>
        public static JsValue SetSuper(JsValue start, JsValue key, JsValue value, JsValue self, JsValue strict)
        {
            JsObject holder = start.AsObject ?? throw Errors.CannotWrite(start, key);
            PropertyKey converted = Conversions.ToPropertyKey(key);
            return holder.Set(converted, value, self) || !strict.IsTruthy
                ? value
                : throw Errors.CannotAssign(self.IsNullish ? start : self, converted);
        }

        private static JsValue GetSuperMissed(Site[] sites, int site, JsValue start, JsValue self)
        {
            NameCache names = sites[site].Cache ?? Properties.Attach(ref sites[site]);
            JsValue found = names.Peek(start);
            // Only a getter or an exotic object can tell this from a plain read, which fills the site.
            return found.IsHole ? GetSuper(start, names.Name, self)
                : found.Cell is Accessor accessor ? accessor.Get(self)
                : Properties.GetMissed(start, sites, site);
        }
    }
}
