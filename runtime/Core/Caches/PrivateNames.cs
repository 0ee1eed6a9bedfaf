using System.ComponentModel;
using System.Runtime.CompilerServices;

namespace Jscil.Runtime.CompilerServices
{
    /// <summary>
    /// Private fields, which are kept in the slots of any object, a proxy or a frozen one included, under a private
    /// symbol. Each evaluation of a class has its own names, so a site caches the name as well as the shape.
    /// </summary>
    [EditorBrowsable(EditorBrowsableState.Never)]
    public static class PrivateNames
    {
        /// <summary>Makes a private name.</summary>
        public static JsValue NewPrivateName(JsValue description) => new JsSymbol(description.AsString, isPrivate: true);

        /// <summary><c>target.#name</c>.</summary>
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public static JsValue GetPrivateField(Site[] sites, int site, JsValue target, JsValue name)
        {
            ref Site cache = ref sites[site];
            JsCell cell = target.Cell;
            return cell != null && cell.Shape == cache.Shape && name.Cell == cache.Holder
                ? Unchecked.Slot(cache.Offset, cell)
                : Find(ref cache, target, name, "read", "from");
        }

        /// <summary><c>target.#name = value</c>.</summary>
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public static void SetPrivateField(Site[] sites, int site, JsValue target, JsValue name, JsValue value)
        {
            ref Site cache = ref sites[site];
            JsCell cell = target.Cell;
            if (cell != null && cell.Shape == cache.Shape && name.Cell == cache.Holder)
            {
                JsValue.Store(ref Unchecked.Slot(cache.Offset, cell), value.Cell, value.Number);
            }
            else
            {
                Find(ref cache, target, name, "write", "to") = value;
            }
        }

        /// <summary>PrivateFieldAdd.</summary>
        public static void AddPrivateField(Site[] sites, int site, JsValue target, JsValue name, JsValue value)
        {
            ref Site cache = ref sites[site];
            JsObject holder = target.AsObject;
            Shape before = holder.Shape;
            var symbol = (JsSymbol)name.Cell;
            if (before == cache.Shape && Unchecked.As<Shape>(cache.Holder).NameAt(before.Count) == symbol)
            {
                holder.Reserve(before.Count + 1);
                holder.Shape = Unchecked.As<Shape>(cache.Holder);
                holder.Slot(before.Count) = value;
                return;
            }
            if (before.Find(symbol) >= 0)
            {
                throw Errors.Type("Cannot initialize " + symbol + " twice on the same object");
            }
            holder.AddNamed(symbol, value, PropertyFlags.Writable, computed: false);
            if (!before.IsDeferred && !holder.Shape.IsOwned)
            {
                cache.Shape = before;
                cache.Holder = holder.Shape;
            }
        }

        /// <summary><c>#name in target</c>.</summary>
        public static bool HasPrivateField(JsValue target, JsValue name) =>
            target.IsObject ? target.Cell.Shape.Find((JsSymbol)name.Cell) >= 0 : throw Errors.CannotSearch(name, target);

        private static ref JsValue Find(ref Site cache, JsValue target, JsValue name, string verb, string preposition)
        {
            JsObject holder = target.AsObject;
            int slot = holder?.Shape.Find((JsSymbol)name.Cell) ?? -1;
            if (slot < 0)
            {
                // The site's text is the name of a field, or the whole message for the brand of private methods.
                string text = cache.Text.Text;
                throw Errors.Type(text[0] != '#' ? text
                    : "Cannot " + verb + " private member " + text + " " + preposition
                        + " an object whose class did not declare it");
            }
            if (slot < holder.Shape.InlineCapacity)
            {
                holder.Shape.IsCached = true;
                cache.Shape = holder.Shape;
                cache.Holder = name.Cell;
                cache.Offset = Unchecked.InlineOffset(slot);
            }
            return ref holder.Slot(slot);
        }
    }
}
