using System.ComponentModel;
using System.Runtime.CompilerServices;

namespace Jscil.Runtime.CompilerServices
{
    /// <summary>Accesses to globals by name: the scripts' lexical declarations first, then the global object.</summary>
    [EditorBrowsable(EditorBrowsableState.Never)]
    public static class Globals
    {
        /// <summary>Reads a global. If it is missing, a lenient read gives <c>undefined</c> and any other throws.</summary>
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public static ref JsValue Get(Site[] sites, int site, bool lenient)
        {
            ref Site cache = ref Unchecked.SiteAt(sites, site);
            if (cache.Holder != null)
            {
                return ref Unchecked.Slot(cache.Offset, cache.Holder);
            }
            return ref GetMissed(sites, site, lenient);
        }

        /// <summary>Assigns a global.</summary>
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public static void Set(JsValue value, Site[] sites, int site, bool strict)
        {
            ref Site cache = ref Unchecked.SiteAt(sites, site);
            if (cache.Holder != null)
            {
                ref JsValue slot = ref Unchecked.Slot(cache.Offset, cache.Holder);
                JsValue.Store(ref slot, value.Cell, value.Number);
            }
            else
            {
                SetMissed(value, sites, site, strict);
            }
        }

        /// <summary>Reads a global, past the site's cache.</summary>
        [MethodImpl(MethodImplOptions.NoInlining)]
        private static ref JsValue GetMissed(Site[] sites, int site, bool lenient)
        {
            JsObject holder = Resolve(sites, site, PropertyFlags.None);
            JsString name = sites[site].Text;
            JsValue value = holder != null ? holder.Get(name) : lenient ? JsValue.Undefined : throw Errors.NotDefined(name);
            return ref Realm.Current.Hold(value);
        }

        /// <summary>Assigns a global, past the site's cache.</summary>
        [MethodImpl(MethodImplOptions.NoInlining)]
        private static void SetMissed(JsValue value, Site[] sites, int site, bool strict)
        {
            Realm realm = Realm.Current;
            JsObject holder = Resolve(sites, site, PropertyFlags.Writable);
            JsString name = sites[site].Text;
            if (holder == null && strict)
            {
                throw Errors.NotDefined(name);
            }
            if (holder != realm.Lexicals)
            {
                Operations.PutValue(realm.Global, name, value, strict);
            }
            else if (!holder.Set(name, value, holder))
            {
                throw Errors.Type("Assignment to constant variable.");
            }
        }

        /// <summary>Finds what has the site's name, and caches it if it is a data property with the given flags.</summary>
        private static JsObject Resolve(Site[] sites, int site, PropertyFlags required)
        {
            Realm realm = Realm.Current;
            JsString name = sites[site].Text;
            JsObject holder = realm.Lexicals;
            int slot = holder.FindSlot(name);
            if (slot < 0)
            {
                holder = realm.Global;
                slot = holder.FindSlot(name);
            }
            if (slot < 0)
            {
                return holder.HasProperty(name) ? holder : null;
            }
            if (holder.Slot(slot).IsHole)
            {
                throw Exceptions.DeadZone(name.Text);
            }
            if ((holder.Shape.FlagsAt(slot) & (required | PropertyFlags.Accessor)) == required)
            {
                realm.Lexicals.Shape.IsSearched = realm.Global.Shape.IsSearched = true;
                NameCache.Entry entry = NameCache.Entry.At(holder, slot, inherited: true);
                Properties.Attach(ref sites[site]).AddDependent(sites, site);
                sites[site].Holder = entry.Holder;
                sites[site].Offset = entry.Offset;
            }
            return holder;
        }
    }
}
