namespace Jscil.Runtime.Builtins
{
    internal enum IntegrityLevel
    {
        Sealed,
        Frozen,
    }

    /// <summary>Sealing and freezing (ECMA-262 §7.3.15 and §7.3.16).</summary>
    internal static class IntegrityLevels
    {
        /// <summary>SetIntegrityLevel, which throws where the specification's gives false.</summary>
        internal static void Set(JsObject target, IntegrityLevel level)
        {
            PreventExtensionsOrThrow(target);
            foreach (PropertyKey key in target.OwnKeys())
            {
                var change = new PropertyDescriptor { Fields = DescriptorFields.Configurable };
                if (level == IntegrityLevel.Frozen)
                {
                    if (!target.GetOwnProperty(key, out PropertyDescriptor current))
                    {
                        continue;
                    }
                    change.Fields |= current.IsAccessor ? DescriptorFields.None : DescriptorFields.Writable;
                }
                target.DefinePropertyOrThrow(key, change);
            }
        }

        /// <summary>TestIntegrityLevel.</summary>
        internal static bool Test(JsObject target, IntegrityLevel level)
        {
            if (target.IsExtensible())
            {
                return false;
            }
            foreach (PropertyKey key in target.OwnKeys())
            {
                if (target.GetOwnProperty(key, out PropertyDescriptor current)
                    && (current.Configurable || (level == IntegrityLevel.Frozen && current.Writable)))
                {
                    return false;
                }
            }
            return true;
        }

        internal static void PreventExtensionsOrThrow(JsObject target)
        {
            if (!target.PreventExtensions())
            {
                throw target.Proxy?.Refusal("preventExtensions") ?? Errors.Type("Cannot prevent extensions");
            }
        }
    }
}
