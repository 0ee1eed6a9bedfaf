using System;
using Jscil.Runtime.CompilerServices;

namespace Jscil.Runtime.Builtins
{
    /// <summary><c>Array.prototype.push</c>. It has code of its own, so that pushing one value needs no argument list.</summary>
    internal sealed class ArrayPush : JsFunction
    {
        internal ArrayPush(Realm realm) : base(realm.FunctionShape(FunctionKind.Method), new Runner())
        {
        }

        internal override JsString InitialName => new JsString("push");

        internal override int InitialLength => 1;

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

        private sealed class Runner : Code
        {
            public override JsValue Call0(JsFunction fn, JsValue self) => Push(self, JsValue.None);

            public override JsValue Call1(JsFunction fn, JsValue self, JsValue a)
            {
                JsArray array = self.AsArray;
                if (array == null || !array.IsSimple)
                {
                    return Push(self, a);
                }
                array.Add(a);
                return array.DenseCount;
            }

            public override JsValue Call2(JsFunction fn, JsValue self, JsValue a, JsValue b) => Push(self, a, b);

            public override JsValue Call3(JsFunction fn, JsValue self, JsValue a, JsValue b, JsValue c) =>
                Push(self, a, b, c);

            public override JsValue Call4(JsFunction fn, JsValue self, JsValue a, JsValue b, JsValue c, JsValue d) =>
                Push(self, a, b, c, d);

            public override JsValue Call5(
                JsFunction fn, JsValue self, JsValue a, JsValue b, JsValue c, JsValue d, JsValue e) =>
                Push(self, a, b, c, d, e);

            public override JsValue Call6(
                JsFunction fn, JsValue self, JsValue a, JsValue b, JsValue c, JsValue d, JsValue e, JsValue f) =>
                Push(self, a, b, c, d, e, f);

            public override JsValue Call(JsFunction fn, JsValue self, JsValue[] arguments) => Push(self, arguments);
        }
    }
}
