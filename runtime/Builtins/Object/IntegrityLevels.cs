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
            if (EnumerableProperties.IsDescribedByShape(target))
            {
                target.Shape = Restricted(target.Shape, level);
                return;
            }
            if (target is JsTypedArray array && array.Length > 0)
            {
                throw Errors.Type(
                    "Cannot " + (level == IntegrityLevel.Frozen ? "freeze" : "seal") + " array buffer views with elements");
            }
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

        /// <summary>The shared shape that changing every property in turn would lead to.</summary>
        private static Shape Restricted(Shape shape, IntegrityLevel level)
        {
            PropertyFlags lost = level == IntegrityLevel.Frozen ? PropertyFlags.Hidden : PropertyFlags.Configurable;
            Shape restricted = shape.RootFor(shape.Prototype);
            for (int slot = 0; slot < shape.Count; slot++)
            {
                JsName name = shape.NameAt(slot);
                bool isPrivate = name.Kind == CellKind.Symbol && Unchecked.As<JsSymbol>(name).IsPrivate;
                restricted = restricted.With(name, isPrivate ? shape.FlagsAt(slot) : shape.FlagsAt(slot) & ~lost);
            }
            return restricted.Inextensible();
        }
    }
}
