using System.ComponentModel;
using System.Runtime.CompilerServices;
using Jscil.Runtime.Builtins;

namespace Jscil.Runtime.CompilerServices
{
    /// <summary>Accesses to properties whose keys are computed.</summary>
    [EditorBrowsable(EditorBrowsableState.Never)]
    public static class Elements
    {
        private const MethodImplOptions Inline = MethodImplOptions.AggressiveInlining;

        /// <summary><c>receiver[key]</c>.</summary>
        [MethodImpl(Inline)]
        public static JsValue Get(JsValue receiver, JsValue key)
        {
            JsCell cell = receiver.Cell;
            int index = (int)key.Number;
            if (key.Cell == null && index == key.Number && cell != null && (uint)index < (uint)cell.DenseCount)
            {
                JsValue element = Unchecked.As<JsObject>(cell).Elements[index];
                if (element.Cell == null || element.Cell != Oddball.Hole)
                {
                    return element;
                }
            }
            return GetMissed(receiver, key);
        }

        /// <summary><c>receiver[index]</c>.</summary>
        [MethodImpl(Inline)]
        public static JsValue GetAt(JsValue receiver, long index)
        {
            JsCell cell = receiver.Cell;
            if (cell != null && (ulong)index < (uint)cell.DenseCount)
            {
                JsValue element = Unchecked.As<JsObject>(cell).Elements[(int)index];
                if (element.Cell == null || element.Cell != Oddball.Hole)
                {
                    return element;
                }
            }
            return GetAtMissed(receiver, index);
        }

        /// <summary><c>receiver[key] = value</c>.</summary>
        [MethodImpl(Inline)]
        public static void Set(JsValue receiver, JsValue key, JsValue value, SetMode mode)
        {
            JsCell cell = receiver.Cell;
            int index = (int)key.Number;
            if (key.Cell == null && index == key.Number && cell != null && (uint)index < (uint)cell.DenseCount)
            {
                ref JsValue element = ref Unchecked.As<JsObject>(cell).Elements[index];
                if (element.Cell == null || element.Cell != Oddball.Hole)
                {
                    JsValue.Store(ref element, value.Cell, value.Number);
                    return;
                }
            }
            SetMissed(receiver, key, value, mode);
        }

        /// <summary><c>receiver[index] = value</c>.</summary>
        [MethodImpl(Inline)]
        public static void SetAt(JsValue receiver, long index, JsValue value, SetMode mode)
        {
            JsCell cell = receiver.Cell;
            if (cell != null && (ulong)index < (uint)cell.DenseCount)
            {
                ref JsValue element = ref Unchecked.As<JsObject>(cell).Elements[(int)index];
                if (element.Cell == null || element.Cell != Oddball.Hole)
                {
                    JsValue.Store(ref element, value.Cell, value.Number);
                    return;
                }
            }
            SetAtMissed(receiver, index, value, mode);
        }

        // Each of the next four is a small method that deals with typed arrays and passes anything else on.

        /// <summary><c>receiver[key]</c>, in general.</summary>
        [MethodImpl(MethodImplOptions.NoInlining)]
        private static JsValue GetMissed(JsValue receiver, JsValue key)
        {
            int index = (int)key.Number;
            return IsTypedArray(receiver) && key.Cell == null && index == key.Number
                ? Unchecked.As<JsTypedArray>(receiver.Cell).Load(index)
                : GetOther(receiver, key);
        }

        /// <summary><c>receiver[index]</c>, in general.</summary>
        [MethodImpl(MethodImplOptions.NoInlining)]
        internal static JsValue GetAtMissed(JsValue receiver, long index) =>
            IsTypedArray(receiver) ? Unchecked.As<JsTypedArray>(receiver.Cell).Load(index) : GetAtOther(receiver, index);

        /// <summary><c>receiver[key] = value</c>, in general.</summary>
        [MethodImpl(MethodImplOptions.NoInlining)]
        private static void SetMissed(JsValue receiver, JsValue key, JsValue value, SetMode mode)
        {
            int index = (int)key.Number;
            if (IsTypedArray(receiver) && key.Cell == null && index == key.Number && mode != SetMode.Define)
            {
                Unchecked.As<JsTypedArray>(receiver.Cell).Assign(index, value);
            }
            else
            {
                SetOther(receiver, key, value, mode);
            }
        }

        /// <summary><c>receiver[index] = value</c>, in general.</summary>
        [MethodImpl(MethodImplOptions.NoInlining)]
        internal static void SetAtMissed(JsValue receiver, long index, JsValue value, SetMode mode)
        {
            if (IsTypedArray(receiver) && mode != SetMode.Define)
            {
                Unchecked.As<JsTypedArray>(receiver.Cell).Assign(index, value);
            }
            else
            {
                SetAtOther(receiver, index, value, mode);
            }
        }

        [MethodImpl(Inline)]
        private static bool IsTypedArray(JsValue value) => value.Cell != null && value.Cell.Kind == CellKind.TypedArray;

        [MethodImpl(MethodImplOptions.NoInlining)]
        private static JsValue GetOther(JsValue receiver, JsValue key)
        {
            if (key.IsNumber && (uint)key.Number == key.Number)
            {
                return GetAtOther(receiver, (uint)key.Number);
            }
            JsObject source = receiver.AsObject;
            if (source != null)
            {
                return source.Get(Conversions.ToPropertyKey(key), receiver);
            }
            return receiver.IsNullish
                ? throw Errors.CannotRead(receiver, key)
                : Operations.GetV(receiver, Conversions.ToPropertyKey(key));
        }

        [MethodImpl(MethodImplOptions.NoInlining)]
        private static JsValue GetAtOther(JsValue receiver, long index)
        {
            JsObject source = receiver.AsObject;
            if (source != null && (ulong)index <= PropertyKey.MaxIndex)
            {
                return source.GetIndexed((uint)index);
            }
            JsString text = receiver.AsString;
            return text != null && (ulong)index < (uint)text.Length
                ? JsString.Of(text[(int)index])
                : Operations.GetV(receiver, index);
        }

        [MethodImpl(MethodImplOptions.NoInlining)]
        private static void SetOther(JsValue receiver, JsValue key, JsValue value, SetMode mode)
        {
            if (key.IsNumber && (uint)key.Number == key.Number)
            {
                SetAtOther(receiver, (uint)key.Number, value, mode);
                return;
            }
            if (receiver.IsNullish)
            {
                throw Errors.CannotWrite(receiver, key);
            }
            Put(receiver, Conversions.ToPropertyKey(key), value, mode);
        }

        [MethodImpl(MethodImplOptions.NoInlining)]
        private static void SetAtOther(JsValue receiver, long index, JsValue value, SetMode mode)
        {
            JsObject target = receiver.AsObject;
            if (target == null || (ulong)index > PropertyKey.MaxIndex)
            {
                Put(receiver, index, value, mode);
            }
            else if (target.CanAddElements())
            {
                Add(target, (uint)index, value);
            }
            else if (mode == SetMode.Define)
            {
                Put(receiver, index, value, mode);
            }
            else if (!target.SetIndexed((uint)index, value) && mode == SetMode.Strict)
            {
                throw Errors.CannotAssign(receiver, index);
            }
        }

        [MethodImpl(Inline)]
        private static void Add(JsObject target, uint index, JsValue value)
        {
            JsValue[] elements = target.Elements;
            if (index <= target.DenseCount && elements != null && index < elements.Length)
            {
                JsValue.Store(ref elements[index], value.Cell, value.Number);
                if (index == target.DenseCount)
                {
                    target.DenseCount++;
                }
            }
            else
            {
                target.StoreElement(index, value, PropertyFlags.Default);
            }
            if (target.Kind == CellKind.Array && index >= Unchecked.As<JsArray>(target).Length)
            {
                Unchecked.As<JsArray>(target).Length = index + 1;
            }
        }

        private static void Put(JsValue receiver, PropertyKey key, JsValue value, SetMode mode)
        {
            if (mode == SetMode.Define)
            {
                receiver.AsObject.CreateDataPropertyOrThrow(key, value);
            }
            else
            {
                Operations.PutValue(receiver, key, value, mode == SetMode.Strict);
            }
        }
    }
}
