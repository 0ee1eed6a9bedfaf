using System.Collections.Generic;

namespace Jscil.Runtime.Builtins
{
    /// <summary>
    /// The checks that keep a trap from contradicting what its target has promised (ECMA-262 §10.5). Each throws, or
    /// else gives the trap's result; one that is given no result gives true.
    /// </summary>
    internal static class ProxyInvariants
    {
        internal static JsObject CheckPrototype(JsObject target, JsValue result)
        {
            if (!result.IsObject && !result.IsNull)
            {
                throw Broken("getPrototypeOf", "trap returned neither object nor null");
            }
            return target.IsExtensible() || target.GetPrototypeOf() == result.AsObject
                ? result.AsObject
                : throw Broken(
                    "getPrototypeOf", "proxy target is non-extensible but the trap did not return its actual prototype");
        }

        internal static bool CheckNewPrototype(JsObject target, JsObject prototype) =>
            target.IsExtensible() || target.GetPrototypeOf() == prototype
                ? true
                : throw Broken(
                    "setPrototypeOf",
                    "trap returned truish for setting a new prototype on the non-extensible proxy target");

        internal static bool CheckExtensibility(JsObject target, bool result) =>
            result == target.IsExtensible()
                ? result
                : throw Broken(
                    "isExtensible",
                    "trap result does not reflect extensibility of proxy target (which is '"
                    + Errors.Describe(!result) + "')");

        internal static bool CheckInextensible(JsObject target) =>
            target.IsExtensible()
                ? throw Broken("preventExtensions", "trap returned truish but the proxy target is extensible")
                : true;

        internal static bool CheckDescriptor(
            JsObject target, PropertyKey key, JsValue result, out PropertyDescriptor descriptor)
        {
            const string Trap = "getOwnPropertyDescriptor";
            if (!result.IsObject && !result.IsUndefined)
            {
                throw Broken(Trap, "trap returned neither object nor undefined for", key, "");
            }
            bool exists = target.GetOwnProperty(key, out PropertyDescriptor actual);
            if (result.IsUndefined)
            {
                descriptor = default(PropertyDescriptor);
                if (exists && (!actual.Configurable || !target.IsExtensible()))
                {
                    throw Broken(Trap, "trap returned undefined for", key, actual.Configurable
                        ? " which exists in the non-extensible proxy target"
                        : " which is non-configurable in the proxy target");
                }
                return false;
            }
            bool extensible = target.IsExtensible();
            descriptor = Descriptors.FromObject(result).Completed();
            if (exists ? !descriptor.CanReplace(actual) : !extensible)
            {
                throw Broken(
                    Trap, "trap returned descriptor for", key,
                    " that is incompatible with the existing property in the proxy target");
            }
            if (!descriptor.Configurable && (!exists || actual.Configurable))
            {
                throw Broken(
                    Trap, "trap reported non-configurability for", key,
                    " which is either non-existent or configurable in the proxy target");
            }
            if (!descriptor.Configurable && !descriptor.Writable && actual.Writable)
            {
                throw Broken(
                    Trap, "trap reported non-configurable and writable for", key,
                    " which is non-configurable, non-writable in the proxy target");
            }
            return true;
        }

        internal static bool CheckDefinition(JsObject target, PropertyKey key, PropertyDescriptor descriptor)
        {
            const string Trap = "defineProperty";
            const string Adding = "trap returned truish for adding";
            const string Fixing = "trap returned truish for defining non-configurable";
            bool exists = target.GetOwnProperty(key, out PropertyDescriptor actual);
            if (!target.IsExtensible() && !exists)
            {
                throw Broken(Trap, Adding, key, "  to the non-extensible proxy target");
            }
            if (exists && !descriptor.CanReplace(actual))
            {
                throw Broken(Trap, Adding, key, "  that is incompatible with the existing property in the proxy target");
            }
            if (descriptor.Has(DescriptorFields.Configurable) && !descriptor.Configurable && (!exists || actual.Configurable))
            {
                throw Broken(Trap, Fixing, key, " which is either non-existent or configurable in the proxy target");
            }
            if (!actual.Configurable && actual.Writable && descriptor.Has(DescriptorFields.Writable) && !descriptor.Writable)
            {
                throw Broken(
                    Trap, Fixing, key,
                    " which cannot be non-writable, unless there exists a corresponding non-configurable, "
                    + "non-writable own property of the target object.");
            }
            return true;
        }

        internal static bool CheckAbsence(JsObject target, PropertyKey key)
        {
            if (target.GetOwnProperty(key, out PropertyDescriptor actual) && (!actual.Configurable || !target.IsExtensible()))
            {
                throw Broken("has", "trap returned falsish for", key, actual.Configurable
                    ? " but the proxy target is not extensible"
                    : " which exists in the proxy target as non-configurable");
            }
            return true;
        }

        internal static JsValue CheckRead(JsObject target, PropertyKey key, JsValue result)
        {
            if (!target.GetOwnProperty(key, out PropertyDescriptor actual) || actual.Configurable || actual.Writable)
            {
                return result;
            }
            if (actual.IsData && !Equality.SameValue(result, actual.Value))
            {
                throw Broken(
                    "get",
                    "property '" + key + "' is a read-only and non-configurable data property on the proxy target but "
                    + "the proxy did not return its actual value (expected '" + Errors.Describe(actual.Value)
                    + "' but got '" + Errors.Describe(result) + "')");
            }
            if (actual.IsAccessor && actual.Getter == null && !result.IsUndefined)
            {
                throw Broken(
                    "get",
                    "property '" + key + "' is a non-configurable accessor property on the proxy target and does not "
                    + "have a getter function, but the trap did not return 'undefined' (got '"
                    + Errors.Describe(result) + "')");
            }
            return result;
        }

        internal static bool CheckWrite(JsObject target, PropertyKey key, JsValue value)
        {
            if (!target.GetOwnProperty(key, out PropertyDescriptor actual) || actual.Configurable || actual.Writable)
            {
                return true;
            }
            if (actual.IsData ? !Equality.SameValue(value, actual.Value) : actual.Setter == null)
            {
                throw Broken(
                    "set", "trap returned truish for", key,
                    " which exists in the proxy target as a non-configurable and non-writable "
                    + (actual.IsData ? "data property with a different value" : "accessor property without a setter"));
            }
            return true;
        }

        internal static bool CheckDeletion(JsObject target, PropertyKey key)
        {
            if (target.GetOwnProperty(key, out PropertyDescriptor actual) && (!actual.Configurable || !target.IsExtensible()))
            {
                throw Broken("deleteProperty", "trap returned truish for", key, actual.Configurable
                    ? " but the proxy target is non-extensible"
                    : " which is non-configurable in the proxy target");
            }
            return true;
        }

        internal static List<PropertyKey> CheckKeys(JsObject target, JsValue result)
        {
            List<PropertyKey> keys = ReadKeys(result);
            var unmatched = new HashSet<JsName>();
            foreach (PropertyKey key in keys)
            {
                if (!unmatched.Add(key.ToName()))
                {
                    throw Broken("ownKeys", "trap returned duplicate entries");
                }
            }
            bool extensible = target.IsExtensible();
            JsName missing = null;
            // Every key of the target is looked at before any is missed, as a target that is a proxy can tell.
            foreach (PropertyKey key in target.OwnKeys())
            {
                bool isFixed = target.GetOwnProperty(key, out PropertyDescriptor actual) && !actual.Configurable;
                if ((isFixed || !extensible) && !unmatched.Remove(key.ToName()))
                {
                    missing = missing ?? key.ToName();
                }
            }
            if (missing != null)
            {
                throw Broken("ownKeys", "trap result did not include '" + missing + "'");
            }
            return extensible || unmatched.Count == 0
                ? keys
                : throw Broken("ownKeys", "trap returned extra keys but proxy target is non-extensible");
        }

        /// <summary>CreateListFromArrayLike, for property keys.</summary>
        private static List<PropertyKey> ReadKeys(JsValue result)
        {
            JsObject list = result.AsObject ?? throw Errors.Type("CreateListFromArrayLike called on non-object");
            var keys = new List<PropertyKey>();
            for (long i = 0, length = list.LengthOfArrayLike(); i < length; i++)
            {
                JsValue name = list.Get(i);
                keys.Add(name.IsString || name.IsSymbol
                    ? Conversions.ToPropertyKey(name)
                    : throw Errors.Type(Errors.Describe(name) + " is not a valid property name"));
            }
            return keys;
        }

        private static JsException Broken(string trap, string how) => Errors.Type("'" + trap + "' on proxy: " + how);

        private static JsException Broken(string trap, string before, PropertyKey key, string after) =>
            Broken(trap, before + " property '" + key + "'" + after);
    }
}
