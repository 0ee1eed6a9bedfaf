using System;

namespace Jscil.Runtime
{
    [Flags]
    internal enum PropertyFlags : byte
    {
        None = 0,
        Writable = 1,
        Enumerable = 2,
        Configurable = 4,
        /// <summary>The property's slot holds an <see cref="Runtime.Accessor"/>.</summary>
        Accessor = 8,
        /// <summary>What assignment gives a new property.</summary>
        Default = Writable | Enumerable | Configurable,
        /// <summary>What built-in and class methods have.</summary>
        Hidden = Writable | Configurable,
    }

    /// <summary>The fields that a descriptor has. The first three match <see cref="PropertyFlags"/>.</summary>
    [Flags]
    internal enum DescriptorFields : byte
    {
        None = 0,
        Writable = 1,
        Enumerable = 2,
        Configurable = 4,
        Value = 8,
        Get = 16,
        Set = 32,
    }

    /// <summary>The content of an accessor property's slot. A missing function is null.</summary>
    internal sealed class Accessor : JsRecord
    {
        internal readonly JsFunction Getter;
        internal readonly JsFunction Setter;

        internal Accessor(JsFunction getter, JsFunction setter)
        {
            Getter = getter;
            Setter = setter;
        }

        internal JsValue Get(JsValue receiver) => Getter == null ? JsValue.Undefined : Getter.Call(receiver);

        internal bool Set(JsValue receiver, JsValue value)
        {
            Setter?.Call(receiver, value);
            return Setter != null;
        }
    }

    /// <summary>A Property Descriptor (ECMA-262 §6.2.6), which may be partial.</summary>
    internal struct PropertyDescriptor
    {
        private const DescriptorFields Common = DescriptorFields.Enumerable | DescriptorFields.Configurable;

        internal JsValue Value;
        internal JsFunction Getter;
        internal JsFunction Setter;

        /// <summary>The attributes that are present and true. It never has <see cref="PropertyFlags.Accessor"/>.</summary>
        internal PropertyFlags Flags;
        internal DescriptorFields Fields;

        internal bool Writable => (Flags & PropertyFlags.Writable) != 0;
        internal bool Enumerable => (Flags & PropertyFlags.Enumerable) != 0;
        internal bool Configurable => (Flags & PropertyFlags.Configurable) != 0;
        internal bool IsAccessor => Has(DescriptorFields.Get | DescriptorFields.Set);
        internal bool IsData => Has(DescriptorFields.Value | DescriptorFields.Writable);

        /// <summary>The flags with which a complete descriptor is stored.</summary>
        internal PropertyFlags StoredFlags => IsAccessor ? Flags | PropertyFlags.Accessor : Flags;

        /// <summary>The slot content with which a complete descriptor is stored.</summary>
        internal JsValue StoredValue => IsAccessor ? new Accessor(Getter, Setter) : Value;

        internal static PropertyDescriptor Data(JsValue value, PropertyFlags flags = PropertyFlags.Default) =>
            new PropertyDescriptor
            {
                Value = value,
                Flags = flags,
                Fields = Common | DescriptorFields.Value | DescriptorFields.Writable,
            };

        internal static PropertyDescriptor Accessors(JsFunction getter, JsFunction setter, PropertyFlags flags) =>
            new PropertyDescriptor
            {
                Value = JsValue.Undefined,
                Getter = getter,
                Setter = setter,
                Flags = flags & (PropertyFlags.Enumerable | PropertyFlags.Configurable),
                Fields = Common | DescriptorFields.Get | DescriptorFields.Set,
            };

        internal static PropertyDescriptor OnlyValue(JsValue value) =>
            new PropertyDescriptor { Value = value, Fields = DescriptorFields.Value };

        internal static PropertyDescriptor FromStored(JsValue stored, PropertyFlags flags)
        {
            if ((flags & PropertyFlags.Accessor) == 0)
            {
                return Data(stored, flags);
            }
            var accessor = (Accessor)stored.Cell;
            return Accessors(accessor.Getter, accessor.Setter, flags);
        }

        /// <summary>Whether any of the fields is present.</summary>
        internal bool Has(DescriptorFields fields) => (Fields & fields) != 0;

        /// <summary>CompletePropertyDescriptor.</summary>
        internal PropertyDescriptor Completed() =>
            IsAccessor ? Accessors(Getter, Setter, Flags) : Data(Has(DescriptorFields.Value) ? Value : JsValue.Undefined, Flags);

        /// <summary>The validation of ValidateAndApplyPropertyDescriptor, against an existing property.</summary>
        internal bool CanReplace(PropertyDescriptor current)
        {
            if (current.Configurable)
            {
                return true;
            }
            if (Configurable || (Has(DescriptorFields.Enumerable) && Enumerable != current.Enumerable))
            {
                return false;
            }
            if (current.IsAccessor)
            {
                return !IsData
                    && (!Has(DescriptorFields.Get) || Getter == current.Getter)
                    && (!Has(DescriptorFields.Set) || Setter == current.Setter);
            }
            return !IsAccessor
                && (current.Writable
                    || (!Writable && (!Has(DescriptorFields.Value) || Equality.SameValue(Value, current.Value))));
        }

        /// <summary>The complete descriptor that results from applying this one to an existing property.</summary>
        internal PropertyDescriptor AppliedTo(PropertyDescriptor current)
        {
            var given = (PropertyFlags)Fields & PropertyFlags.Default;
            PropertyFlags flags = (current.Flags & ~given) | Flags;
            if (IsAccessor || (current.IsAccessor && !IsData))
            {
                return Accessors(
                    Has(DescriptorFields.Get) ? Getter : current.Getter,
                    Has(DescriptorFields.Set) ? Setter : current.Setter,
                    flags);
            }
            return Data(Has(DescriptorFields.Value) ? Value : current.Value, flags);
        }
    }
}
