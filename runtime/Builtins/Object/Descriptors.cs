namespace Jscil.Runtime.Builtins
{
    /// <summary>Converts between property descriptors and the objects that stand for them (ECMA-262 §6.2.6).</summary>
    internal static class Descriptors
    {
        private static readonly JsString Enumerable = new JsString("enumerable");
        private static readonly JsString Configurable = new JsString("configurable");
        private static readonly JsString Writable = new JsString("writable");
        private static readonly JsString Get = new JsString("get");
        private static readonly JsString Set = new JsString("set");

        /// <summary>ToPropertyDescriptor.</summary>
        internal static PropertyDescriptor FromObject(JsValue value)
        {
            JsObject source = value.AsObject
                ?? throw Errors.Type("Property description must be an object: " + Errors.Describe(value));
            var descriptor = new PropertyDescriptor { Value = JsValue.Undefined };
            ReadAttribute(source, Enumerable, PropertyFlags.Enumerable, ref descriptor);
            ReadAttribute(source, Configurable, PropertyFlags.Configurable, ref descriptor);
            if (source.HasProperty(Names.Value))
            {
                descriptor.Fields |= DescriptorFields.Value;
                descriptor.Value = source.Get(Names.Value);
            }
            ReadAttribute(source, Writable, PropertyFlags.Writable, ref descriptor);
            if (source.HasProperty(Get))
            {
                descriptor.Fields |= DescriptorFields.Get;
                descriptor.Getter = AccessorFunction(source.Get(Get), "Getter");
            }
            if (source.HasProperty(Set))
            {
                descriptor.Fields |= DescriptorFields.Set;
                descriptor.Setter = AccessorFunction(source.Get(Set), "Setter");
            }
            return descriptor.IsAccessor && descriptor.IsData
                ? throw Errors.Type(
                    "Invalid property descriptor. Cannot both specify accessors and a value or writable attribute")
                : descriptor;
        }

        /// <summary>FromPropertyDescriptor.</summary>
        internal static JsObject ToObject(Realm realm, PropertyDescriptor descriptor)
        {
            JsObject result = realm.NewObject();
            DescriptorFields fields = descriptor.Fields;
            Write(result, fields & DescriptorFields.Value, Names.Value, descriptor.Value);
            Write(result, fields & DescriptorFields.Writable, Writable, descriptor.Writable);
            Write(result, fields & DescriptorFields.Get, Get, JsValue.OrUndefined(descriptor.Getter));
            Write(result, fields & DescriptorFields.Set, Set, JsValue.OrUndefined(descriptor.Setter));
            Write(result, fields & DescriptorFields.Enumerable, Enumerable, descriptor.Enumerable);
            Write(result, fields & DescriptorFields.Configurable, Configurable, descriptor.Configurable);
            return result;
        }

        /// <summary>The object that describes an own property, or <c>undefined</c>.</summary>
        internal static JsValue OfOwnProperty(JsObject target, PropertyKey key) =>
            target.GetOwnProperty(key, out PropertyDescriptor own) ? ToObject(target.Realm, own) : JsValue.Undefined;

        private static void ReadAttribute(
            JsObject source, JsString name, PropertyFlags flag, ref PropertyDescriptor descriptor)
        {
            if (source.HasProperty(name))
            {
                descriptor.Fields |= (DescriptorFields)flag;
                descriptor.Flags |= source.Get(name).IsTruthy ? flag : PropertyFlags.None;
            }
        }

        private static JsFunction AccessorFunction(JsValue value, string role) =>
            value.IsCallable || value.IsUndefined
                ? value.AsFunction
                : throw Errors.Type(role + " must be a function: " + Errors.Describe(value));

        private static void Write(JsObject result, DescriptorFields present, JsString name, JsValue value)
        {
            if (present != DescriptorFields.None)
            {
                result.AddNamed(name, value, PropertyFlags.Default, computed: false);
            }
        }
    }
}
