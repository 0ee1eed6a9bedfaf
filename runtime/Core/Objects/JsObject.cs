using System.Collections.Generic;
using System.ComponentModel;
using System.Runtime.CompilerServices;

namespace Jscil.Runtime
{
    /// <summary>An object, with the ordinary internal methods (ECMA-262 §10.1).</summary>
    /// <remarks>
    /// <see cref="NamedStorage"/> and <see cref="ElementStorage"/> keep its properties. An exotic subclass says which
    /// keys it <see cref="Intercepts"/> and overrides the virtual methods for those; all other keys stay cacheable.
    /// </remarks>
    [EditorBrowsable(EditorBrowsableState.Never)]
    public class JsObject : JsCell
    {
        /// <summary>The slots past the shape's inline capacity, or null.</summary>
        internal JsValue[] Overflow;

        /// <summary>Elements with default attributes, or holes, up to <see cref="JsCell.DenseCount"/>; or null.</summary>
        internal JsValue[] Elements;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        internal JsObject(Shape shape)
        {
            Shape = shape;
            Kind = CellKind.Object;
            Truthy = true;
        }

        /// <summary>For subclasses. One that is made often should keep its shape and use the other constructor.</summary>
        internal JsObject(JsObject prototype, CellKind kind = CellKind.Object, bool exotic = false)
            : this(Shape.Root(prototype?.Realm ?? Realm.Current, prototype, kind, exotic, 0))
        {
            Kind = kind;
            Flags = exotic ? CellFlags.Exotic | CellFlags.SlowElements : CellFlags.None;
        }

        internal Realm Realm => Shape.Realm;

        /// <summary>The target and handler if the object is a proxy, and otherwise null.</summary>
        internal virtual Builtins.ProxyTraps Proxy => null;

        /// <summary>What <c>Object.prototype.toString</c> makes of its internal slots.</summary>
        internal virtual string BuiltinTag => "[object Object]";

        /// <summary>OrdinaryObjectCreate.</summary>
        internal static JsObject Create(JsObject prototype) =>
            new InlineObject4(Shape.Ordinary(prototype?.Realm ?? Realm.Current, prototype, 4));

        /// <summary>Whether a key bypasses ordinary storage. The answer may depend only on the key and the shape.</summary>
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        internal bool IsExoticFor(PropertyKey key) => (Flags & CellFlags.Exotic) != 0 && Intercepts(key);

        /// <summary>[[Get]].</summary>
        internal JsValue Get(PropertyKey key) => Get(key, this);

        /// <summary>[[Get]].</summary>
        internal JsValue Get(PropertyKey key, JsValue receiver)
        {
            for (JsObject holder = this; holder != null; holder = holder.Shape.Prototype)
            {
                if (holder.IsExoticFor(key))
                {
                    return holder.GetExotic(key, receiver);
                }
                if (holder.FindStored(key, out JsValue stored, out PropertyFlags flags))
                {
                    return (flags & PropertyFlags.Accessor) == 0 ? stored : ((Accessor)stored.Cell).Get(receiver);
                }
            }
            return JsValue.Undefined;
        }

        /// <summary>[[Set]].</summary>
        internal bool Set(PropertyKey key, JsValue value, JsValue receiver)
        {
            for (JsObject holder = this; holder != null; holder = holder.Shape.Prototype)
            {
                if (holder.IsExoticFor(key))
                {
                    return holder.SetExotic(key, value, receiver);
                }
                if (!holder.FindStored(key, out JsValue stored, out PropertyFlags flags))
                {
                    continue;
                }
                if ((flags & PropertyFlags.Accessor) != 0)
                {
                    return ((Accessor)stored.Cell).Set(receiver, value);
                }
                if ((flags & PropertyFlags.Writable) == 0)
                {
                    return false;
                }
                if (holder == receiver.Cell)
                {
                    holder.Store(key, value, flags);
                    return true;
                }
                break;
            }
            if (receiver.Cell == this && !key.IsIndex)
            {
                if (Shape.IsExtensible)
                {
                    this.AddNamed(key.Name, value, PropertyFlags.Default, computed: true);
                }
                return Shape.IsExtensible;
            }
            return SetOnReceiver(key, value, receiver);
        }

        /// <summary>[[HasProperty]].</summary>
        internal bool HasProperty(PropertyKey key)
        {
            for (JsObject holder = this; holder != null; holder = holder.Shape.Prototype)
            {
                if (holder.IsExoticFor(key))
                {
                    return holder.HasExotic(key);
                }
                if (holder.FindStored(key, out JsValue stored, out PropertyFlags flags))
                {
                    return true;
                }
            }
            return false;
        }

        internal bool HasOwnProperty(PropertyKey key) =>
            IsExoticFor(key)
                ? GetOwnProperty(key, out PropertyDescriptor descriptor)
                : FindStored(key, out JsValue stored, out PropertyFlags flags);

        /// <summary>[[GetOwnProperty]].</summary>
        internal virtual bool GetOwnProperty(PropertyKey key, out PropertyDescriptor descriptor)
        {
            bool found = FindStored(key, out JsValue stored, out PropertyFlags flags);
            descriptor = found ? PropertyDescriptor.FromStored(stored, flags) : default(PropertyDescriptor);
            return found;
        }

        /// <summary>[[DefineOwnProperty]].</summary>
        internal virtual bool DefineOwnProperty(PropertyKey key, PropertyDescriptor descriptor)
        {
            if (FindStored(key, out JsValue stored, out PropertyFlags flags))
            {
                PropertyDescriptor current = PropertyDescriptor.FromStored(stored, flags);
                if (!descriptor.CanReplace(current))
                {
                    return false;
                }
                descriptor = descriptor.AppliedTo(current);
            }
            else if (Shape.IsExtensible)
            {
                descriptor = descriptor.Completed();
            }
            else
            {
                return false;
            }
            Store(key, descriptor.StoredValue, descriptor.StoredFlags);
            return true;
        }

        /// <summary>[[Delete]].</summary>
        internal virtual bool Delete(PropertyKey key)
        {
            if (!FindStored(key, out JsValue stored, out PropertyFlags flags))
            {
                return true;
            }
            if ((flags & PropertyFlags.Configurable) == 0)
            {
                return false;
            }
            if (key.IsIndex)
            {
                this.RemoveElement(key.Index);
            }
            else
            {
                this.RemoveNamed(Shape.Find(key.Name));
            }
            return true;
        }

        /// <summary>[[OwnPropertyKeys]], as a new list.</summary>
        internal virtual List<PropertyKey> OwnKeys()
        {
            var keys = new List<PropertyKey>(DenseCount + Shape.Count);
            this.CollectIndices(keys);
            this.CollectNames(keys);
            return keys;
        }

        /// <summary>[[GetPrototypeOf]].</summary>
        internal virtual JsObject GetPrototypeOf() => Shape.Prototype;

        /// <summary>[[SetPrototypeOf]].</summary>
        internal virtual bool SetPrototypeOf(JsObject prototype)
        {
            if (prototype == Shape.Prototype)
            {
                return true;
            }
            // The shape of a proxy has no prototype, so the search stops at one, as it must.
            for (JsObject ancestor = prototype; ancestor != null; ancestor = ancestor.Shape.Prototype)
            {
                if (ancestor == this)
                {
                    return false;
                }
            }
            if (Shape.IsExtensible)
            {
                this.ChangePrototype(prototype);
            }
            return Shape.IsExtensible;
        }

        /// <summary>[[IsExtensible]].</summary>
        internal virtual bool IsExtensible() => Shape.IsExtensible;

        /// <summary>[[PreventExtensions]].</summary>
        internal virtual bool PreventExtensions()
        {
            this.MakeInextensible();
            return true;
        }

        /// <summary>Asked only of an object that was made exotic.</summary>
        internal virtual bool Intercepts(PropertyKey key) => true;

        /// <summary>[[Get]] for an intercepted key. By default it is ordinary over <see cref="GetOwnProperty"/>.</summary>
        internal virtual JsValue GetExotic(PropertyKey key, JsValue receiver)
        {
            if (!GetOwnProperty(key, out PropertyDescriptor own))
            {
                Realm.CheckStack();
                return GetPrototypeOf()?.Get(key, receiver) ?? JsValue.Undefined;
            }
            return own.Getter != null ? own.Getter.Call(receiver) : own.Value;
        }

        /// <summary>[[Set]] for an intercepted key. By default it is ordinary over <see cref="GetOwnProperty"/>.</summary>
        internal virtual bool SetExotic(PropertyKey key, JsValue value, JsValue receiver)
        {
            if (!GetOwnProperty(key, out PropertyDescriptor own))
            {
                Realm.CheckStack();
                return GetPrototypeOf()?.Set(key, value, receiver) ?? SetOnReceiver(key, value, receiver);
            }
            own.Setter?.Call(receiver, value);
            return own.Setter != null || (own.Writable && SetOnReceiver(key, value, receiver));
        }

        /// <summary>[[HasProperty]] for an intercepted key.</summary>
        internal virtual bool HasExotic(PropertyKey key)
        {
            Realm.CheckStack();
            return GetOwnProperty(key, out PropertyDescriptor own) || (GetPrototypeOf()?.HasProperty(key) ?? false);
        }

        /// <summary><c>this[index]</c> where that is not a dense element. A typed array makes this quick.</summary>
        internal virtual JsValue GetIndexed(uint index) => Get(new PropertyKey(null, index), this);

        /// <summary><c>this[index] = value</c> where that is not a dense element.</summary>
        internal virtual bool SetIndexed(uint index, JsValue value) => Set(new PropertyKey(null, index), value, this);

        /// <summary>
        /// Makes deferred properties before a lookup of <paramref name="name"/>, or all of them if it is null.
        /// By default the first lookup of any name calls <see cref="Populate"/>.
        /// </summary>
        internal virtual void Materialize(JsName name)
        {
            Shape.IsDeferred = false;
            // No cache has looked inside yet, so there is nothing to invalidate.
            CellFlags watched = Flags & CellFlags.Watched;
            Flags &= ~CellFlags.Watched;
            Populate();
            Flags |= watched;
        }

        /// <summary>Defines the properties of a built-in whose constructor called <see cref="Defer"/>.</summary>
        internal virtual void Populate()
        {
        }

        /// <summary>Puts off <see cref="Populate"/>, which may add only named properties, until one is looked for.</summary>
        internal void Defer() => this.OwnShape().IsDeferred = true;

        /// <summary>Adds or replaces a stored property with no validation, as for an object under construction.</summary>
        internal void Store(PropertyKey key, JsValue stored, PropertyFlags flags = PropertyFlags.Default)
        {
            if (key.IsIndex)
            {
                this.StoreElement(key.Index, stored, flags);
            }
            else
            {
                this.StoreNamed(key.Name, stored, flags);
            }
        }

        /// <summary>The last steps of OrdinarySet, once the property is known to be assignable.</summary>
        internal static bool SetOnReceiver(PropertyKey key, JsValue value, JsValue receiver)
        {
            JsObject target = receiver.AsObject;
            if (target == null)
            {
                return false;
            }
            if (!target.GetOwnProperty(key, out PropertyDescriptor existing))
            {
                return target.DefineOwnProperty(key, PropertyDescriptor.Data(value));
            }
            return existing.Writable && target.DefineOwnProperty(key, PropertyDescriptor.OnlyValue(value));
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        private bool FindStored(PropertyKey key, out JsValue stored, out PropertyFlags flags)
        {
            if (key.IsIndex)
            {
                return this.FindElement(key.Index, out stored, out flags);
            }
            int slot = this.FindSlot(key.Name);
            stored = slot < 0 ? default(JsValue) : this.Slot(slot);
            flags = slot < 0 ? PropertyFlags.None : Shape.FlagsAt(slot);
            return slot >= 0;
        }
    }
}
