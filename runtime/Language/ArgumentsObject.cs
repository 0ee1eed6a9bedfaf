namespace Jscil.Runtime
{
    /// <summary>An <c>arguments</c> object (ECMA-262 §10.4.4). Its elements are stored like any object's.</summary>
    internal class ArgumentsObject : InlineObject4
    {
        /// <param name="callee">The function, or null if reading <c>callee</c> is to throw.</param>
        internal ArgumentsObject(ArgumentsLayout layout, JsValue[] arguments, JsFunction callee)
            : base(callee == null ? layout.Unmapped : layout.Mapped)
        {
            Slot0 = arguments.Length;
            Slot1 = (JsCell)callee ?? layout.Thrower;
            Slot2 = layout.Values;
            Elements = arguments.From(0);
            DenseCount = arguments.Length;
        }

        internal override string BuiltinTag => "[object Arguments]";
    }

    /// <summary>An <c>arguments</c> object whose elements are the function's parameters.</summary>
    /// <remarks>
    /// The function keeps its parameters here rather than the reverse, so the elements need no interception. A
    /// parameter moves to a place of its own when its element is deleted or redefined, or if it was never passed.
    /// </remarks>
    internal sealed class MappedArguments : ArgumentsObject
    {
        private readonly int parameterCount;

        /// <summary>
        /// The value of each parameter that has no element, and the hole for the others. It may be null.
        /// </summary>
        private JsValue[] unmapped;

        internal MappedArguments(ArgumentsLayout layout, JsValue[] arguments, JsFunction callee, int parameterCount)
            : base(layout, arguments, callee)
        {
            this.parameterCount = parameterCount;
            for (int i = arguments.Length; i < parameterCount; i++)
            {
                Unmap(i, JsValue.Undefined);
            }
        }

        internal JsValue GetParameter(int index) =>
            !IsMapped(index) ? unmapped[index]
            : index < DenseCount ? Elements[index]
            : Shape.Sparse.Items[(uint)index].Stored;

        internal void SetParameter(int index, JsValue value)
        {
            if (!IsMapped(index))
            {
                unmapped[index] = value;
            }
            else if (index < DenseCount)
            {
                Elements[index] = value;
            }
            else
            {
                this.StoreElement((uint)index, value, Shape.Sparse.Items[(uint)index].Flags);
            }
        }

        internal override bool DefineOwnProperty(PropertyKey key, PropertyDescriptor descriptor)
        {
            if (!IsParameter(key))
            {
                return base.DefineOwnProperty(key, descriptor);
            }
            JsValue before = GetParameter((int)key.Index);
            bool defined = base.DefineOwnProperty(key, descriptor);
            bool becomesReadOnly = descriptor.Has(DescriptorFields.Writable) && !descriptor.Writable;
            if (defined && (descriptor.IsAccessor || becomesReadOnly))
            {
                Unmap((int)key.Index, descriptor.Has(DescriptorFields.Value) ? descriptor.Value : before);
            }
            return defined;
        }

        internal override bool Delete(PropertyKey key)
        {
            if (!IsParameter(key))
            {
                return base.Delete(key);
            }
            JsValue before = GetParameter((int)key.Index);
            bool deleted = base.Delete(key);
            if (deleted)
            {
                Unmap((int)key.Index, before);
            }
            return deleted;
        }

        private bool IsMapped(int index) => unmapped == null || unmapped[index].IsHole;

        private bool IsParameter(PropertyKey key) =>
            key.IsIndex && key.Index < parameterCount && IsMapped((int)key.Index);

        private void Unmap(int index, JsValue value)
        {
            if (unmapped == null)
            {
                unmapped = new JsValue[parameterCount];
                for (int i = 0; i < unmapped.Length; i++)
                {
                    unmapped[i] = JsValue.Hole;
                }
            }
            unmapped[index] = value;
        }
    }

    /// <summary>What all the <c>arguments</c> objects of one realm start with.</summary>
    internal sealed class ArgumentsLayout
    {
        internal readonly Shape Mapped;
        internal readonly Shape Unmapped;
        internal readonly Accessor Thrower;
        internal readonly JsFunction Values;

        internal ArgumentsLayout(Realm realm)
        {
            var callee = new JsString("callee");
            Shape start = realm.ObjectShape.With(Names.Length, PropertyFlags.Hidden);
            Mapped = start.With(callee, PropertyFlags.Hidden).With(Symbols.Iterator, PropertyFlags.Hidden);
            Unmapped = start.With(callee, PropertyFlags.Accessor).With(Symbols.Iterator, PropertyFlags.Hidden);
            Thrower = new Accessor(realm.Intrinsics.ThrowTypeError, realm.Intrinsics.ThrowTypeError);
            Values = realm.Intrinsics.ArrayValues;
        }
    }
}
