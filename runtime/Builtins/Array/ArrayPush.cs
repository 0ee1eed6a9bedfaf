using System;
using System.Runtime.CompilerServices;

namespace Jscil.Runtime.Builtins
{
    /// <summary><c>Array.prototype.push</c>.</summary>
    internal sealed class ArrayPush : VariadicCode
    {
        public override JsValue Call1(JsFunction fn, JsValue self, JsValue a)
        {
            JsArray array = self.AsArray;
            if (array == null || !array.IsSimple)
            {
                return PushOne(self, a);
            }
            array.Add(a);
            return array.DenseCount;
        }

        public override JsValue Call(JsFunction fn, JsValue self, JsValue[] arguments) => Push(self, arguments);

        [MethodImpl(MethodImplOptions.NoInlining)]
        private static JsValue PushOne(JsValue self, JsValue item) => Push(self, item);

        private static JsValue Push(JsValue self, params JsValue[] items)
        {
            JsArray array = self.AsArray;
            if (array != null && (array.IsSimple || ShiftedElements.IsQueue(array)))
            {
                if (array.IsSimple)
                {
                    array.ReserveDense(Math.Min(array.DenseCount + items.Length, ElementStorage.MaxDense));
                }
                foreach (JsValue item in items)
                {
                    Append(array, item);
                }
                return array.Length;
            }
            JsObject target = Conversions.ToObject(self);
            long length = target.LengthOfArrayLike();
            ArrayLikes.CheckSafeLength(length + items.Length);
            foreach (JsValue item in items)
            {
                ArrayLikes.Write(target, length++, item);
            }
            ArrayLikes.SetLength(target, length);
            return length;
        }

        /// <summary>Adds to a simple array or a queue.</summary>
        private static void Append(JsArray array, JsValue item)
        {
            if (array.DenseCount == array.Length)
            {
                array.Add(item);
            }
            else
            {
                ShiftedElements.Push(array, item);
            }
        }
    }
}
