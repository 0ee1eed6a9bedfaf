using System.Collections.Generic;
using System.Runtime.CompilerServices;

namespace Jscil.Runtime
{
    /// <summary>An Array exotic object (ECMA-262 §10.4.2). Indices from the dense count to the length are absent.</summary>
    internal class JsArray : JsObject
    {
        /// <summary>The longest array for which <see cref="OfLength"/> makes room at once.</summary>
        private const int MaxPreallocated = 1 << 24;

        internal uint Length;
        private bool lengthIsFixed;

        /// <summary>Makes an array of the first elements of an array that it takes over, and that may be null if none.</summary>
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        internal JsArray(Realm realm, JsValue[] elements, int count) : base(realm.ArrayShape)
        {
            Kind = CellKind.Array;
            Flags = CellFlags.Exotic;
            Elements = elements;
            DenseCount = count;
            Length = (uint)count;
        }

        /// <summary>CreateArrayFromList. It takes over the array.</summary>
        internal JsArray(Realm realm, params JsValue[] elements) : this(realm, elements, elements.Length)
        {
        }

        internal JsArray(JsObject prototype) : base(prototype, CellKind.Array, exotic: true)
        {
            Flags = CellFlags.Exotic;
        }

        /// <summary>
        /// Whether built-ins may work on <see cref="JsObject.Elements"/> directly: it holds all <see cref="Length"/>
        /// elements, a hole reads as <c>undefined</c>, and the array can grow and shrink. User code can change this.
        /// </summary>
        internal bool IsSimple
        {
            [MethodImpl(MethodImplOptions.AggressiveInlining)]
            get => Length == DenseCount && this.CanAddElements();
        }

        /// <summary>ArrayCreate.</summary>
        internal static JsArray OfLength(Realm realm, double length)
        {
            var array = new JsArray(realm, null, 0) { Length = CheckLength(length) };
            if (length <= MaxPreallocated)
            {
                array.ExtendDense((int)length);
            }
            return array;
        }

        internal static uint CheckLength(double length)
        {
            uint whole = Conversions.ToUint32(length);
            return whole == length ? whole : throw Errors.Range("Invalid array length");
        }

        /// <summary>Appends to an array that is simple, or that scripts have not yet seen.</summary>
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        internal void Add(JsValue value)
        {
            JsValue[] elements = Elements;
            int count = DenseCount;
            if (elements == null || (uint)count >= (uint)elements.Length)
            {
                elements = Grow();
            }
            JsValue.Store(ref elements[count], value.Cell, value.Number);
            DenseCount = count + 1;
            Length++;
        }

        internal override bool Intercepts(PropertyKey key) => key.Is(Names.Length);

        internal override JsValue GetExotic(PropertyKey key, JsValue receiver) => Length;

        internal override bool GetOwnProperty(PropertyKey key, out PropertyDescriptor descriptor)
        {
            if (!Intercepts(key))
            {
                return base.GetOwnProperty(key, out descriptor);
            }
            descriptor = DescribeLength();
            return true;
        }

        internal override bool DefineOwnProperty(PropertyKey key, PropertyDescriptor descriptor)
        {
            if (Intercepts(key))
            {
                return DefineLength(descriptor);
            }
            bool extends = key.IsIndex && key.Index >= Length;
            if ((extends && lengthIsFixed) || !base.DefineOwnProperty(key, descriptor))
            {
                return false;
            }
            if (extends)
            {
                Length = key.Index + 1;
            }
            return true;
        }

        internal override bool Delete(PropertyKey key) => !Intercepts(key) && base.Delete(key);

        internal override List<PropertyKey> OwnKeys()
        {
            var keys = new List<PropertyKey>(DenseCount + 1);
            this.CollectIndices(keys);
            keys.Add(Names.Length);
            this.CollectNames(keys);
            return keys;
        }

        private JsValue[] Grow()
        {
            if (DenseCount >= 2 * ElementStorage.MaxDense)
            {
                throw Errors.Range("Invalid array length");
            }
            this.ReserveDense(DenseCount + 1);
            return Elements;
        }

        private PropertyDescriptor DescribeLength() =>
            PropertyDescriptor.Data(Length, lengthIsFixed ? PropertyFlags.None : PropertyFlags.Writable);

        /// <summary>ArraySetLength.</summary>
        private bool DefineLength(PropertyDescriptor descriptor)
        {
            bool hasValue = descriptor.Has(DescriptorFields.Value);
            if (hasValue)
            {
                // Steps 3-5 convert the value twice, and user code can see both.
                uint whole = Conversions.ToUint32(descriptor.Value);
                if (whole != Conversions.ToNumber(descriptor.Value))
                {
                    throw Errors.Range("Invalid array length");
                }
                descriptor.Value = whole;
            }
            if (!descriptor.CanReplace(DescribeLength()))
            {
                return false;
            }
            if (descriptor.Has(DescriptorFields.Writable) && !descriptor.Writable)
            {
                lengthIsFixed = true;
                Flags |= CellFlags.SlowElements;
            }
            ShiftedElements.Settle(this);
            uint wanted = hasValue ? (uint)descriptor.Value.Number : Length;
            if (wanted > Length && wanted <= MaxPreallocated && Shape.Sparse == null)
            {
                this.ExtendDense((int)wanted);
            }
            Length = wanted < Length ? this.TruncateElements(wanted) : wanted;
            return Length == wanted;
        }
    }
}
