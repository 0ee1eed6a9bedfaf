using System;
using Jscil.Runtime.Text;

namespace Jscil.Runtime.Builtins
{
    /// <summary>%Iterator.prototype% (ECMA-262 §27.1.4).</summary>
    internal sealed class IteratorPrototype : BuiltinObject
    {
        internal IteratorPrototype(Realm realm) : base(realm)
        {
        }

        internal override void Populate()
        {
            DefineOverridable(Names.Constructor, Realm.Intrinsics.Iterator);
            this.DefineMethod("chunks", 1, Chunks);
            this.DefineMethod("drop", 1, Drop);
            this.DefineMethod("every", 1, Every);
            this.DefineMethod("filter", 1, Filter);
            this.DefineMethod("find", 1, Find);
            this.DefineMethod("flatMap", 1, FlatMap);
            this.DefineMethod("forEach", 1, ForEach);
            this.DefineMethod("includes", 1, Includes);
            this.DefineMethod("map", 1, Map);
            this.DefineMethod("reduce", 1, Reduce);
            this.DefineMethod("some", 1, Some);
            this.DefineMethod("take", 1, Take);
            this.DefineMethod("toArray", 0, ToArray);
            this.DefineMethod("windows", 1, Windows);
            this.DefineMethod(Symbols.Iterator, 0, self => self);
            this.DefineMethod(Symbols.Dispose, 0, Dispose);
            DefineOverridable(Symbols.ToStringTag, "Iterator");
        }

        private static JsObject Receiver(JsValue self, string method) =>
            self.AsObject ?? throw Errors.Type("Iterator.prototype." + method + " called on non-object");

        /// <summary>Checks a method's arguments, closing the receiver if they are bad, and only then reads <c>next</c>.</summary>
        private static IteratorRecord Open(JsValue self, string method, Action checkArguments)
        {
            JsObject iterator = Receiver(self, method);
            try
            {
                checkArguments();
            }
            catch (JsException)
            {
                IteratorRecord.CloseAfterThrow(iterator);
                throw;
            }
            return new IteratorRecord(iterator);
        }

        private static IteratorRecord Open(JsValue self, string method, JsValue callback) =>
            Open(self, method, () => Operations.RequireCallable(callback));

        /// <summary>How many values to take, drop or skip.</summary>
        private static double ToCount(double number)
        {
            double count = Conversions.ToInteger(number);
            if (double.IsNaN(number) || count < 0)
            {
                throw Errors.Range(Errors.Describe(number) + " must be positive");
            }
            return count <= Conversions.MaxSafeInteger || double.IsInfinity(count)
                ? count
                : throw Errors.Range(Errors.Describe(number) + " is too large");
        }

        private static void CheckSize(JsValue size)
        {
            if (!size.IsNumber || !Binary64.IsInteger(size.Number))
            {
                throw Errors.Type(Errors.Describe(size) + " is not an integer");
            }
            if (size.Number < 1 || size.Number > uint.MaxValue)
            {
                throw Errors.Range(Errors.Describe(size) + " is an invalid size");
            }
        }

        /// <summary>Defines an accessor whose setter is SetterThatIgnoresPrototypeProperties.</summary>
        private void DefineOverridable(PropertyKey key, JsValue original) =>
            this.DefineAccessor(key, self => original, (self, value) =>
            {
                JsObject target = self.AsObject ?? throw Errors.Type("Iterator.prototype's setter called on non-object");
                if (target == this)
                {
                    throw Errors.Type("Cannot assign to read only property '" + key + "' of object 'Iterator.prototype'");
                }
                if (target.HasOwnProperty(key))
                {
                    target.SetOrThrow(key, value);
                }
                else
                {
                    target.CreateDataPropertyOrThrow(key, value);
                }
                return JsValue.Undefined;
            });

        private JsValue Map(JsValue self, JsValue mapper) => new MapHelper(Open(self, "map", mapper), mapper.AsFunction);

        private JsValue Filter(JsValue self, JsValue test) => new FilterHelper(Open(self, "filter", test), test.AsFunction);

        private JsValue FlatMap(JsValue self, JsValue mapper) =>
            new FlatMapHelper(Open(self, "flatMap", mapper), mapper.AsFunction);

        private JsValue Take(JsValue self, JsValue limit)
        {
            double count = 0;
            IteratorRecord source = Open(self, "take", () => count = ToCount(Conversions.ToNumber(limit)));
            return new RangeHelper(source, 0, count);
        }

        private JsValue Drop(JsValue self, JsValue limit)
        {
            double count = 0;
            IteratorRecord source = Open(self, "drop", () => count = ToCount(Conversions.ToNumber(limit)));
            return new RangeHelper(source, count, double.PositiveInfinity);
        }

        private JsValue Chunks(JsValue self, JsValue size) =>
            new ChunksHelper(Open(self, "chunks", () => CheckSize(size)), (uint)size.Number);

        private JsValue Windows(JsValue self, JsValue size, JsValue undersized)
        {
            string mode = undersized.IsUndefined ? "only-full" : undersized.AsString?.Text;
            IteratorRecord source = Open(self, "windows", () =>
            {
                CheckSize(size);
                if (mode != "only-full" && mode != "allow-partial")
                {
                    throw Errors.Type("undersized must be \"only-full\" or \"allow-partial\"");
                }
            });
            return new WindowsHelper(source, (uint)size.Number, allowsPartial: mode == "allow-partial");
        }

        private JsValue ToArray(JsValue self) => new IteratorRecord(Receiver(self, "toArray")).ToArray();

        private JsValue ForEach(JsValue self, JsValue visitor)
        {
            double index = 0;
            Open(self, "forEach", visitor).ForEach(value => visitor.AsFunction.Call(JsValue.Undefined, value, index++));
            return JsValue.Undefined;
        }

        private JsValue Reduce(JsValue self, JsValue[] arguments)
        {
            IteratorRecord source = Open(self, "reduce", arguments.At(0));
            JsFunction reducer = arguments[0].AsFunction;
            JsValue total = arguments.Length > 1 ? arguments[1] : JsValue.Hole;
            double index = 0;
            source.ForEach(value =>
            {
                total = total.IsHole ? value : reducer.Call(JsValue.Undefined, total, value, index);
                index++;
            });
            return total.IsHole ? throw Errors.Type("Reduce of a done iterator with no initial value") : total;
        }

        private JsValue Some(JsValue self, JsValue test) => !FirstThatGives(true, self, "some", test).IsHole;

        private JsValue Every(JsValue self, JsValue test) => FirstThatGives(false, self, "every", test).IsHole;

        private JsValue Find(JsValue self, JsValue test)
        {
            JsValue found = FirstThatGives(true, self, "find", test);
            return found.IsHole ? JsValue.Undefined : found;
        }

        private static JsValue FirstThatGives(bool answer, JsValue self, string method, JsValue test)
        {
            double index = 0;
            return Open(self, method, test)
                .Find(value => test.AsFunction.Call(JsValue.Undefined, value, index++).IsTruthy == answer);
        }

        private JsValue Includes(JsValue self, JsValue wanted, JsValue skipped)
        {
            double toSkip = 0;
            IteratorRecord source = Open(self, "includes", () =>
                toSkip = skipped.IsUndefined ? 0
                    : skipped.IsNumber && Math.Floor(skipped.Number) == skipped.Number ? ToCount(skipped.Number)
                    : throw Errors.Type(Errors.Describe(skipped) + " is not an integer"));
            return !source.Find(value => toSkip-- <= 0 && Equality.SameValueZero(value, wanted)).IsHole;
        }

        private JsValue Dispose(JsValue self)
        {
            Operations.GetMethod(self, Names.Return)?.Call(self);
            return JsValue.Undefined;
        }
    }
}
