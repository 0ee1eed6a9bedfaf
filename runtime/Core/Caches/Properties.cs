using System.ComponentModel;
using System.Runtime.CompilerServices;
using Jscil.Runtime.Builtins;

namespace Jscil.Runtime.CompilerServices
{
    /// <summary>How a store behaves.</summary>
    [EditorBrowsable(EditorBrowsableState.Never)]
    public enum SetMode
    {
        /// <summary>An assignment whose failure is silent.</summary>
        Sloppy,
        /// <summary>An assignment whose failure throws.</summary>
        Strict,
        /// <summary>CreateDataPropertyOrThrow.</summary>
        Define,
    }

    /// <summary>Accesses to properties whose names are in the source. A site caches the shape that it sees most.</summary>
    [EditorBrowsable(EditorBrowsableState.Never)]
    public static class Properties
    {
        private const MethodImplOptions Inline = MethodImplOptions.AggressiveInlining;

        /// <summary><c>receiver.name</c>.</summary>
        [MethodImpl(Inline)]
        public static JsValue Get(JsValue receiver, Site[] sites, int site)
        {
            ref Site cache = ref sites[site];
            JsCell cell = receiver.Cell;
            return cell != null && cell.Shape == cache.Shape
                ? Unchecked.Slot(cache.Holder ?? cell, cache.Offset)
                : GetMissed(receiver, sites, site);
        }

        /// <summary><c>receiver.name</c>, for a receiver that is no number.</summary>
        [MethodImpl(Inline)]
        public static JsValue GetOfCell(JsCell receiver, Site[] sites, int site) => Get(receiver, sites, site);

        /// <summary><c>receiver.name = value</c>, for a receiver that is no number.</summary>
        [MethodImpl(Inline)]
        public static void SetOfCell(JsCell receiver, JsValue value, Site[] sites, int site, SetMode mode) =>
            Set(receiver, value, sites, site, mode);

        /// <summary><c>receiver.length</c>.</summary>
        [MethodImpl(Inline)]
        public static JsValue GetLength(JsValue receiver, Site[] sites, int site)
        {
            JsCell cell = receiver.Cell;
            if (cell != null)
            {
                if (cell.Kind == CellKind.Array)
                {
                    return (long)Unchecked.As<JsArray>(cell).Length;
                }
                if (cell.Kind == CellKind.String)
                {
                    return Unchecked.As<JsString>(cell).Length;
                }
            }
            return GetLengthMissed(receiver, sites, site);
        }

        /// <summary><c>receiver.name = value</c>.</summary>
        [MethodImpl(Inline)]
        public static void Set(JsValue receiver, JsValue value, Site[] sites, int site, SetMode mode)
        {
            ref Site cache = ref sites[site];
            JsCell cell = receiver.Cell;
            if (cell != null && cell.Shape == cache.Shape)
            {
                JsValue.Store(ref Unchecked.Slot(cell, cache.Offset), value.Cell, value.Number);
                if (cache.Holder != null)
                {
                    cell.Shape = Unchecked.As<Shape>(cache.Holder);
                }
            }
            else
            {
                SetMissed(receiver, value, sites, site, mode);
            }
        }

        /// <summary><c>receiver.name</c>, past the site's own cache.</summary>
        [MethodImpl(MethodImplOptions.NoInlining)]
        public static JsValue GetMissed(JsValue receiver, Site[] sites, int site)
        {
            ref Site cache = ref sites[site];
            NameCache names = cache.Cache ?? Attach(ref cache);
            ref NameCache.Entry entry = ref names.FindLoad(receiver);
            if (entry.Access == NameCache.Access.Generic || entry.IsAccessor)
            {
                return names.Get(receiver);
            }
            if (entry.Access == NameCache.Access.Direct && ShouldRefill(ref cache))
            {
                Refill(sites, site, ref entry, entry.Holder);
            }
            return Unchecked.Slot(entry.HolderFor(receiver.Cell), entry.Offset);
        }

        /// <summary><c>receiver.name = value</c>, past the site's own cache.</summary>
        [MethodImpl(MethodImplOptions.NoInlining)]
        public static void SetMissed(JsValue receiver, JsValue value, Site[] sites, int site, SetMode mode)
        {
            ref Site cache = ref sites[site];
            JsObject target = receiver.AsObject;
            if (target == null)
            {
                Operations.PutValue(receiver, cache.Text, value, mode == SetMode.Strict);
                return;
            }
            NameCache names = cache.Cache ?? Attach(ref cache);
            ref NameCache.Entry entry = ref names.FindStore(target, mode == SetMode.Define);
            bool isInline = entry.Access == NameCache.Access.Direct && entry.Holder == null && !entry.IsAccessor;
            if (isInline && ShouldRefill(ref cache))
            {
                Refill(sites, site, ref entry, entry.Next);
            }
            if (!names.Write(ref entry, target, value, mode == SetMode.Define) && mode != SetMode.Sloppy)
            {
                throw Errors.CannotAssign(receiver, cache.Text);
            }
        }

        /// <summary><c>value instanceof target</c>. The site remembers a constructor with the default behaviour.</summary>
        public static bool InstanceOf(JsValue value, JsValue target, Site[] sites, int site)
        {
            JsCell cell = target.Cell;
            if (cell == null || cell.Shape != sites[site].Shape || cell != sites[site].Holder)
            {
                return InstanceOfMissed(value, target, sites, site);
            }
            JsObject instance = value.AsObject;
            JsObject prototype = Unchecked.As<JsObject>(cell).Overflow[JsFunction.PrototypeSlot].AsObject;
            return instance != null
                && (prototype == null ? Operations.InstanceOf(value, target) : instance.InheritsFrom(prototype));
        }

        internal static NameCache Attach(ref Site site) => site.Cache = Realm.Current.CacheOf(site.Text);

        /// <summary>A site remembers where typed arrays find <c>length</c>, and skips the call of the original getter.</summary>
        [MethodImpl(MethodImplOptions.NoInlining)]
        private static JsValue GetLengthMissed(JsValue receiver, Site[] sites, int site)
        {
            ref Site cache = ref sites[site];
            JsCell cell = receiver.Cell;
            if (cell == null || cell.Shape != cache.Shape)
            {
                return cell != null && cell.Kind == CellKind.TypedArray
                    ? GetTypedLength(receiver, sites, site)
                    : GetMissed(receiver, sites, site);
            }
            JsValue stored = Unchecked.Slot(cache.Holder ?? cell, cache.Offset);
            return cell.Kind != CellKind.TypedArray ? stored
                : stored.Cell.Tag == TypedArrayPrototype.LengthTag ? Unchecked.As<JsTypedArray>(cell).Length
                : cache.Cache.Get(receiver);
        }

        private static JsValue GetTypedLength(JsValue receiver, Site[] sites, int site)
        {
            NameCache names = sites[site].Cache ?? Attach(ref sites[site]);
            ref NameCache.Entry entry = ref names.FindLoad(receiver);
            if (entry.IsAccessor && entry.Access == NameCache.Access.Direct && ShouldRefill(ref sites[site]))
            {
                Refill(sites, site, ref entry, entry.Holder);
            }
            return names.Get(receiver);
        }

        private static bool InstanceOfMissed(JsValue value, JsValue target, Site[] sites, int site)
        {
            JsFunction function = target.AsFunction;
            if ((function is JsClosure || function is BuiltinConstructor)
                && ShouldRefill(ref sites[site])
                && function.FindSlot(Names.Prototype) == JsFunction.PrototypeSlot
                && (function.Shape.FlagsAt(JsFunction.PrototypeSlot) & ~PropertyFlags.Writable) == 0)
            {
                // The default method cannot be replaced where it is, only hidden, which is a change of layout.
                NameCache names = sites[site].Cache = function.Realm.CacheOf(Symbols.HasInstance);
                ref NameCache.Entry entry = ref names.FindLoad(target);
                if (entry.IsInherited && entry.Holder == function.Realm.Intrinsics.FunctionPrototype.Overflow)
                {
                    Refill(sites, site, ref entry, function);
                }
            }
            return Operations.InstanceOf(value, target);
        }

        /// <summary>A site follows its first few shapes, and then only now and again, as refilling is not free.</summary>
        [MethodImpl(Inline)]
        private static bool ShouldRefill(ref Site site) => ++site.Misses < 4 || (site.Misses & 127) == 0;

        private static void Refill(Site[] sites, int site, ref NameCache.Entry entry, object holder)
        {
            sites[site].Shape = entry.Shape;
            sites[site].Holder = holder;
            sites[site].Offset = entry.Offset;
            if (entry.IsInherited)
            {
                sites[site].Cache.AddDependent(sites, site);
            }
        }
    }
}
