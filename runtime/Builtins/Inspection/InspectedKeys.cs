using System.Collections.Generic;

namespace Jscil.Runtime.Builtins
{
    /// <summary>Chooses the properties that are shown of an object.</summary>
    internal static class InspectedKeys
    {
        /// <summary>The enumerable own keys, symbols included, or all of them if hidden ones are wanted.</summary>
        internal static List<PropertyKey> Of(JsObject target, bool hidden) => Filter(target, target.OwnKeys(), hidden);

        /// <summary>The same without the indices, of which there may be very many.</summary>
        internal static List<PropertyKey> NamesOf(JsObject target, bool hidden)
        {
            var keys = new List<PropertyKey>();
            if (target.Kind == CellKind.Array || target is StringObject)
            {
                keys.Add(Names.Length);
            }
            target.CollectNames(keys);
            return Filter(target, keys, hidden);
        }

        internal static int Find(List<PropertyKey> keys, PropertyKey wanted)
        {
            int index = keys.Count - 1;
            while (index >= 0 && !keys[index].SameAs(wanted))
            {
                index--;
            }
            return index;
        }

        /// <summary>Reads an own property. It is a hole for an export that is in its dead zone.</summary>
        internal static bool Describe(JsObject target, PropertyKey key, out PropertyDescriptor found)
        {
            try
            {
                return target.GetOwnProperty(key, out found);
            }
            catch (JsException) when (target is Modules.ModuleNamespace)
            {
                found = PropertyDescriptor.Data(JsValue.Hole);
                return true;
            }
        }

        private static List<PropertyKey> Filter(JsObject target, List<PropertyKey> keys, bool hidden)
        {
            if (hidden)
            {
                return keys;
            }
            var shown = new List<PropertyKey>(keys.Count);
            for (int i = 0; i < keys.Count; i++)
            {
                if (Describe(target, keys[i], out PropertyDescriptor found) && found.Enumerable)
                {
                    shown.Add(keys[i]);
                }
            }
            return shown;
        }
    }
}
