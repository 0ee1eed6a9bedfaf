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
    /// <remarks>
    /// The JIT stops inlining once a method has a few hundred variables, so the methods that it is to inline declare few,
    /// and call nothing that needs inlining in turn. For the same reason a load returns where its value is, since a returned
    /// struct costs several variables. The caller reads it at once, and never writes to it.
    /// </remarks>
    [EditorBrowsable(EditorBrowsableState.Never)]
    public static class Properties
    {
        private const MethodImplOptions Inline = MethodImplOptions.AggressiveInlining;

        /// <summary>A site follows its first few shapes, and then only now and again, as refilling is not free.</summary>
        private const int EagerRefills = 3;

        /// <summary><c>receiver.name</c>.</summary>
        [MethodImpl(Inline)]
        public static ref JsValue Get(JsValue receiver, Site[] sites, int site)
        {
            ref Site cache = ref Unchecked.SiteAt(sites, site);
            if (receiver.Cell != null && receiver.Cell.Shape == cache.Shape)
            {
                return ref SlotFor(ref cache, receiver.Cell);
            }
            return ref GetMissed(receiver, sites, site);
        }

        /// <summary>The same, for a receiver that is no number.</summary>
        [MethodImpl(Inline)]
        public static ref JsValue GetOfCell(JsCell receiver, Site[] sites, int site)
        {
            ref Site cache = ref Unchecked.SiteAt(sites, site);
            if (receiver.Shape == cache.Shape)
            {
                return ref SlotFor(ref cache, receiver);
            }
            return ref GetOfCellMissed(receiver, sites, site);
        }

        /// <summary><c>receiver.name</c>, to be called. Only what is inherited, or in a namespace, is read in line.</summary>
        [MethodImpl(Inline)]
        public static ref JsValue GetMethod(JsValue receiver, Site[] sites, int site)
        {
            ref Site cache = ref Unchecked.SiteAt(sites, site);
            if (receiver.Cell != null && receiver.Cell.Shape == cache.Shape && cache.Holder != null)
            {
                return ref Unchecked.Slot(~cache.Offset, cache.Holder);
            }
            return ref GetMissed(receiver, sites, site);
        }

        /// <summary>The same, for a receiver that is no number.</summary>
        [MethodImpl(Inline)]
        public static ref JsValue GetMethodOfCell(JsCell receiver, Site[] sites, int site)
        {
            ref Site cache = ref Unchecked.SiteAt(sites, site);
            if (receiver.Shape == cache.Shape && cache.Holder != null)
            {
                return ref Unchecked.Slot(~cache.Offset, cache.Holder);
            }
            return ref GetOfCellMissed(receiver, sites, site);
        }

        /// <summary><c>receiver.name = value</c>, for a receiver that is no number.</summary>
        [MethodImpl(Inline)]
        public static void SetOfCell(JsCell receiver, JsValue value, Site[] sites, int site, SetMode mode)
        {
            ref Site cache = ref Unchecked.SiteAt(sites, site);
            if (receiver.Shape == cache.Shape)
            {
                StoreThrough(ref cache, receiver, value);
            }
            else
            {
                SetOfCellMissed(receiver, value, sites, site, mode);
            }
        }

        /// <summary><c>receiver.length</c>.</summary>
        [MethodImpl(Inline)]
        public static JsValue GetLength(JsValue receiver, Site[] sites, int site)
        {
            JsValue length;
            length.Cell = null;
            if (receiver.Cell != null && receiver.Cell.Kind == CellKind.Array)
            {
                length.Number = (long)Unchecked.As<JsArray>(receiver.Cell).Length;
            }
            else if (receiver.Cell != null && receiver.Cell.Kind == CellKind.String)
            {
                length.Number = Unchecked.As<JsString>(receiver.Cell).Length;
            }
            else
            {
                length = GetLengthMissed(receiver, sites, site);
            }
            return length;
        }

        /// <summary><c>receiver.name = value</c>.</summary>
        [MethodImpl(Inline)]
        public static void Set(JsValue receiver, JsValue value, Site[] sites, int site, SetMode mode)
        {
            ref Site cache = ref Unchecked.SiteAt(sites, site);
            if (receiver.Cell != null && receiver.Cell.Shape == cache.Shape)
            {
                StoreThrough(ref cache, receiver.Cell, value);
            }
            else
            {
                SetMissed(receiver, value, sites, site, mode);
            }
        }

        /// <summary><c>value instanceof target</c>. The site remembers a constructor with the default behaviour.</summary>
        [MethodImpl(Inline)]
        public static bool InstanceOf(JsValue value, JsValue target, Site[] sites, int site)
        {
            ref Site cache = ref Unchecked.SiteAt(sites, site);
            if (target.Cell != null && target.Cell == cache.Holder && target.Cell.Shape == cache.Shape)
            {
                // A shape's prototype is null for a primitive, and at the end of a chain.
                JsCell prototype = Unchecked.As<JsObject>(target.Cell).Overflow[JsFunction.PrototypeSlot].Cell;
                if (prototype != null && prototype.Kind >= CellKind.Object)
                {
                    return value.Cell != null && (value.Cell.Shape.Prototype == prototype || Inherits(value.Cell, prototype));
                }
            }
            return InstanceOfMissed(value, target, sites, site);
        }

        internal static NameCache Attach(ref Site site) => site.Cache = Realm.Current.CacheOf(site.Text);

        /// <summary>What a load that hits reads.</summary>
        [MethodImpl(Inline)]
        internal static ref JsValue SlotFor(ref Site cache, JsCell receiver)
        {
            if (cache.Offset >= 0)
            {
                return ref Unchecked.Slot(cache.Offset, receiver);
            }
            return ref Unchecked.Slot(~cache.Offset, cache.Holder ?? Unchecked.As<JsObject>(receiver).Overflow);
        }

        /// <summary><c>receiver.name</c>, past the site's own cache.</summary>
        [MethodImpl(MethodImplOptions.NoInlining)]
        internal static ref JsValue GetMissed(JsValue receiver, Site[] sites, int site)
        {
            if (receiver.Cell != null)
            {
                return ref ProbeLoad(receiver.Cell, sites, site);
            }
            return ref ResolveLoad(receiver, sites, site);
        }

        [MethodImpl(MethodImplOptions.NoInlining)]
        private static ref JsValue GetOfCellMissed(JsCell receiver, Site[] sites, int site) => ref ProbeLoad(receiver, sites, site);

        /// <summary>Tries the site in full, and then the name's table. A site has no patience until it has a table.</summary>
        [MethodImpl(Inline)]
        private static ref JsValue ProbeLoad(JsCell receiver, Site[] sites, int site)
        {
            ref Site cache = ref Unchecked.SiteAt(sites, site);
            if (receiver.Shape == cache.Shape)
            {
                return ref SlotFor(ref cache, receiver);
            }
            if (--cache.Patience >= 0)
            {
                ref NameCache.Entry entry = ref cache.Cache.LoadFor(receiver.Shape);
                if (entry.Shape == receiver.Shape && entry.Access != NameCache.Access.Generic)
                {
                    ref JsValue stored = ref Unchecked.Slot(entry.Offset, entry.HolderFor(receiver));
                    if (entry.IsAccessor)
                    {
                        return ref CallGetter(stored.Cell, receiver, cache.Cache);
                    }
                    return ref stored;
                }
            }
            return ref ResolveLoad(receiver, sites, site);
        }

        [MethodImpl(MethodImplOptions.NoInlining)]
        private static ref JsValue CallGetter(JsCell accessor, JsCell receiver, NameCache names) =>
            ref names.Realm.Hold(Unchecked.As<Accessor>(accessor).Get(receiver));

        [MethodImpl(MethodImplOptions.NoInlining)]
        private static ref JsValue ResolveLoad(JsValue receiver, Site[] sites, int site)
        {
            ref Site cache = ref sites[site];
            NameCache names = cache.Cache ?? Attach(ref cache);
            ref NameCache.Entry entry = ref names.FindLoad(receiver);
            bool refills = ShouldRefill(ref cache);
            if (entry.Access == NameCache.Access.Generic || entry.IsAccessor)
            {
                return ref names.Realm.Hold(names.Read(ref entry, receiver));
            }
            if (refills)
            {
                Refill(sites, site, ref entry, entry.Holder);
            }
            return ref Unchecked.Slot(entry.Offset, entry.HolderFor(receiver.Cell));
        }

        [MethodImpl(Inline)]
        private static void StoreThrough(ref Site cache, JsCell receiver, JsValue value)
        {
            ref JsValue slot = ref Unchecked.Slot(cache.Offset, receiver);
            JsValue.Store(ref slot, value.Cell, value.Number);
            if (cache.Holder != null)
            {
                receiver.Shape = Unchecked.As<Shape>(cache.Holder);
            }
        }

        [MethodImpl(MethodImplOptions.NoInlining)]
        private static void SetMissed(JsValue receiver, JsValue value, Site[] sites, int site, SetMode mode)
        {
            if (receiver.Cell != null)
            {
                SetOfCellMissed(receiver.Cell, value, sites, site, mode);
            }
            else
            {
                ResolveStore(receiver, value, sites, site, mode);
            }
        }

        /// <summary>Tries the name's table, for a data property that needs no more room.</summary>
        [MethodImpl(MethodImplOptions.NoInlining)]
        private static void SetOfCellMissed(JsCell receiver, JsValue value, Site[] sites, int site, SetMode mode)
        {
            ref Site cache = ref Unchecked.SiteAt(sites, site);
            if (--cache.Patience >= 0 && mode != SetMode.Define)
            {
                ref NameCache.Entry entry = ref cache.Cache.StoreFor(receiver.Shape);
                if (entry.Shape == receiver.Shape
                    && !entry.IsAccessor
                    && (entry.Access == NameCache.Access.Direct || (entry.Access == NameCache.Access.Overflow && entry.Next == null)))
                {
                    ref JsValue slot = ref Unchecked.Slot(entry.Offset, entry.HolderFor(receiver));
                    JsValue.Store(ref slot, value.Cell, value.Number);
                    if (entry.Next != null)
                    {
                        receiver.Shape = entry.Next;
                    }
                    return;
                }
            }
            ResolveStore(receiver, value, sites, site, mode);
        }

        [MethodImpl(MethodImplOptions.NoInlining)]
        private static void ResolveStore(JsValue receiver, JsValue value, Site[] sites, int site, SetMode mode)
        {
            ref Site cache = ref sites[site];
            NameCache names = cache.Cache ?? Attach(ref cache);
            bool refills = ShouldRefill(ref cache);
            JsObject target = receiver.AsObject;
            if (target == null)
            {
                Operations.PutValue(receiver, cache.Text, value, mode == SetMode.Strict);
                return;
            }
            ref NameCache.Entry entry = ref names.FindStore(target, mode == SetMode.Define);
            if (refills && entry.Access == NameCache.Access.Direct && entry.Holder == null && !entry.IsAccessor)
            {
                Refill(sites, site, ref entry, entry.Next);
            }
            if (!names.Write(ref entry, target, value, mode == SetMode.Define) && mode != SetMode.Sloppy)
            {
                throw Errors.CannotAssign(receiver, cache.Text);
            }
        }

        private static bool Inherits(JsCell value, JsCell prototype) =>
            value.Kind >= CellKind.Object && Unchecked.As<JsObject>(value).InheritsFrom(Unchecked.As<JsObject>(prototype));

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
            JsValue stored = SlotFor(ref cache, cell);
            return cell.Kind != CellKind.TypedArray ? stored
                : stored.Cell.Tag == TypedArrayPrototype.LengthTag ? Unchecked.As<JsTypedArray>(cell).Length
                : cache.Cache.Get(receiver);
        }

        private static JsValue GetTypedLength(JsValue receiver, Site[] sites, int site)
        {
            NameCache names = sites[site].Cache ?? Attach(ref sites[site]);
            ref NameCache.Entry entry = ref names.FindLoad(receiver);
            sites[site].Patience--;
            if (ShouldRefill(ref sites[site]) && entry.IsAccessor && entry.Access == NameCache.Access.Direct)
            {
                Refill(sites, site, ref entry, entry.Holder);
            }
            return names.Get(receiver);
        }

        [MethodImpl(MethodImplOptions.NoInlining)]
        private static bool InstanceOfMissed(JsValue value, JsValue target, Site[] sites, int site)
        {
            JsFunction function = target.AsFunction;
            sites[site].Patience--;
            if (ShouldRefill(ref sites[site])
                && (function is JsClosure || function is BuiltinConstructor)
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

        /// <summary>Whether a site's patience has run out. If so, it is renewed.</summary>
        private static bool ShouldRefill(ref Site site)
        {
            if (site.Patience >= 0)
            {
                return false;
            }
            site.Patience = site.Refills < EagerRefills ? (sbyte)0 : sbyte.MaxValue;
            site.Refills += (byte)(site.Refills < EagerRefills ? 1 : 0);
            return true;
        }

        private static void Refill(Site[] sites, int site, ref NameCache.Entry entry, object holder)
        {
            sites[site].Shape = entry.Shape;
            sites[site].Holder = holder;
            bool isInReceiver = entry.Access == NameCache.Access.Direct && entry.Holder == null;
            sites[site].Offset = isInReceiver ? entry.Offset : ~entry.Offset;
            if (entry.IsInherited)
            {
                sites[site].Cache.AddDependent(sites, site);
            }
        }
    }
}
