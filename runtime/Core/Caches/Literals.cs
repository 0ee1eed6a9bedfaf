using System.ComponentModel;
using System.Runtime.CompilerServices;

namespace Jscil.Runtime.CompilerServices
{
    /// <summary>Makes the values of string, array and object literals.</summary>
    [EditorBrowsable(EditorBrowsableState.Never)]
    public static class Literals
    {
        private const MethodImplOptions Inline = MethodImplOptions.AggressiveInlining;

        /// <summary>The site's text.</summary>
        [MethodImpl(Inline)]
        public static JsCell String(Site[] sites, int site) => Unchecked.SiteAt(sites, site).Text;

        /// <summary>Makes an array that takes over <paramref name="elements"/>.</summary>
        public static JsCell Array(ModuleFrame frame, JsValue[] elements) => new JsArray(frame.Realm, elements);

        /// <summary><c>[]</c>.</summary>
        public static JsCell EmptyArray(ModuleFrame frame) => new JsArray(frame.Realm, null, 0);

        /// <summary><c>{}</c>.</summary>
        public static JsCell EmptyObject(ModuleFrame frame) => frame.Realm.NewObject();

        /// <summary>
        /// Makes an object whose property names are the texts of <paramref name="count"/> consecutive sites. The caller
        /// must give it all its values, through <see cref="Initialize"/>, before anything else sees it.
        /// </summary>
        public static JsObject Object(Site[] sites, int site, int count)
        {
            Shape shape = sites[site].Shape;
            return shape != null ? InlineObjects.Allocate(shape) : FirstOrLargeObject(sites, site, count);
        }

        /// <summary>The shape that <see cref="Object"/> gives, for a literal whose slots are all inline.</summary>
        [MethodImpl(Inline)]
        public static Shape ShapeOf(Site[] sites, int site, int count) =>
            Unchecked.SiteAt(sites, site).Shape ?? FirstOrLargeObject(sites, site, count).Shape;

        /// <summary>Stores the value of a literal's property, by its position.</summary>
        [MethodImpl(Inline)]
        public static void Initialize(JsObject literal, int index, JsValue value)
        {
            if (index < InlineObjects.MaxCapacity)
            {
                JsValue.Store(ref Unchecked.Slot(Unchecked.InlineOffset(index), literal), value.Cell, value.Number);
            }
            else
            {
                literal.Overflow[index - InlineObjects.MaxCapacity] = value;
            }
        }

        [MethodImpl(MethodImplOptions.NoInlining)]
        private static JsObject FirstOrLargeObject(Site[] sites, int site, int count)
        {
            Realm realm = Realm.Current;
            var shape = (Shape)sites[site].Holder;
            JsObject made = InlineObjects.Allocate(
                shape ?? Shape.Ordinary(realm, realm.Intrinsics.ObjectPrototype, InlineObjects.CapacityFor(count)));
            made.Reserve(count);
            for (int i = 0; shape == null && i < count; i++)
            {
                made.AddNamed(sites[site + i].Text, default(JsValue), PropertyFlags.Default, computed: false);
            }
            if (count <= InlineObjects.MaxCapacity)
            {
                sites[site].Shape = made.Shape;
            }
            else if (!made.Shape.IsOwned)
            {
                sites[site].Holder = made.Shape;
            }
            return made;
        }
    }
}
