namespace Jscil.Runtime.Builtins
{
    /// <summary>A helper that draws on one iterator.</summary>
    internal abstract class IteratorAdapter : IteratorHelper
    {
        protected readonly IteratorRecord Source;

        protected IteratorAdapter(IteratorRecord source) : base(source.Iterator.Realm)
        {
            Source = source;
        }

        protected override void Close(bool afterThrow) => CloseAll(afterThrow, Source);
    }

    internal sealed class MapHelper : IteratorAdapter
    {
        private readonly JsFunction mapper;
        private double index;

        internal MapHelper(IteratorRecord source, JsFunction mapper) : base(source)
        {
            this.mapper = mapper;
        }

        protected override JsValue Advance()
        {
            JsValue value = Source.Step();
            return value.IsHole ? value : mapper.Call(JsValue.Undefined, value, index++);
        }
    }

    internal sealed class FilterHelper : IteratorAdapter
    {
        private readonly JsFunction test;
        private double index;

        internal FilterHelper(IteratorRecord source, JsFunction test) : base(source)
        {
            this.test = test;
        }

        protected override JsValue Advance()
        {
            JsValue value;
            do
            {
                value = Source.Step();
            }
            while (!value.IsHole && !test.Call(JsValue.Undefined, value, index++).IsTruthy);
            return value;
        }
    }

    /// <summary>What <c>drop</c> and <c>take</c> make.</summary>
    internal sealed class RangeHelper : IteratorAdapter
    {
        private double toDrop;
        private double toTake;

        internal RangeHelper(IteratorRecord source, double toDrop, double toTake) : base(source)
        {
            this.toDrop = toDrop;
            this.toTake = toTake;
        }

        protected override JsValue Advance()
        {
            for (; toDrop > 0; toDrop--)
            {
                Realm.CheckStack();
                if (Source.Step(wantValue: false).IsHole)
                {
                    return JsValue.Hole;
                }
            }
            if (toTake-- > 0)
            {
                return Source.Step();
            }
            Close(afterThrow: false);
            return JsValue.Hole;
        }
    }

    internal sealed class FlatMapHelper : IteratorAdapter
    {
        private readonly JsFunction mapper;
        private IteratorRecord inner;
        private double index;

        internal FlatMapHelper(IteratorRecord source, JsFunction mapper) : base(source)
        {
            this.mapper = mapper;
        }

        protected override JsValue Advance()
        {
            while (true)
            {
                JsValue value = inner?.Step() ?? JsValue.Hole;
                if (!value.IsHole || (value = Source.Step()).IsHole)
                {
                    return value;
                }
                JsValue mapped = mapper.Call(JsValue.Undefined, value, index++);
                inner = IteratorConstructor.GetIteratorFlattenable(mapped, "Iterator.prototype.flatMap");
            }
        }

        protected override void Close(bool afterThrow) => CloseAll(afterThrow, Source, inner);
    }

    internal sealed class ChunksHelper : IteratorAdapter
    {
        private readonly uint size;

        internal ChunksHelper(IteratorRecord source, uint size) : base(source)
        {
            this.size = size;
        }

        /// <summary>Adds values to an array until it has a size or they run out.</summary>
        internal static JsArray Fill(JsArray array, uint size, IteratorRecord source)
        {
            while (array.Length < size && !source.Done)
            {
                JsValue value = source.Step();
                if (!value.IsHole)
                {
                    array.Add(value);
                }
            }
            return array;
        }

        protected override JsValue Advance()
        {
            JsArray chunk = Fill(new JsArray(Realm, null, 0), size, Source);
            return chunk.Length > 0 ? chunk : JsValue.Hole;
        }
    }

    internal sealed class WindowsHelper : IteratorAdapter
    {
        private readonly uint size;
        private readonly bool allowsPartial;

        /// <summary>The latest window, of which scripts have seen only a copy; or null.</summary>
        private JsArray window;

        internal WindowsHelper(IteratorRecord source, uint size, bool allowsPartial) : base(source)
        {
            this.size = size;
            this.allowsPartial = allowsPartial;
        }

        protected override JsValue Advance()
        {
            if (Source.Done)
            {
                return JsValue.Hole;
            }
            bool isFirst = window == null;
            window = isFirst ? new JsArray(Realm, null, 0) : ArrayLikes.CopyOf(window, 1, window.DenseCount - 1);
            ChunksHelper.Fill(window, size, Source);
            return window.Length == size || (isFirst && allowsPartial && window.Length > 0)
                ? ArrayLikes.CopyOf(window, 0, window.DenseCount)
                : JsValue.Hole;
        }
    }
}
