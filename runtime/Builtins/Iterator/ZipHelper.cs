using System.Collections.Generic;

namespace Jscil.Runtime.Builtins
{
    /// <summary>What <c>Iterator.zip</c> and <c>Iterator.zipKeyed</c> make.</summary>
    internal sealed class ZipHelper : IteratorHelper
    {
        private readonly List<IteratorRecord> sources = new List<IteratorRecord>();

        /// <summary>What stands in for each of the first sources once it has ended.</summary>
        private readonly JsArray padding;
        private readonly JsObject paddingOption;
        private readonly bool isLongest;
        private readonly bool isStrict;

        /// <summary>The key of each source, or null if the results are arrays.</summary>
        private List<PropertyKey> keys;

        private ZipHelper(Realm realm, JsValue iterables, JsValue optionsValue) : base(realm)
        {
            if (!iterables.IsObject)
            {
                throw Errors.Type(Errors.Describe(iterables) + " is not an object");
            }
            JsObject options = Operations.GetOptionsObject(optionsValue);
            string mode = options.GetChoice("mode", "shortest", "longest", "strict");
            isLongest = mode == "longest";
            isStrict = mode == "strict";
            JsValue given = isLongest ? options.Get("padding") : JsValue.Undefined;
            paddingOption = given.IsUndefined ? null : given.AsObject ?? throw Errors.Type("padding must be an object");
            padding = new JsArray(realm, null, 0);
        }

        internal static ZipHelper OfList(Realm realm, JsValue iterables, JsValue options)
        {
            var zip = new ZipHelper(realm, iterables, options);
            IteratorRecord input = IteratorRecord.Open(iterables);
            try
            {
                for (JsValue each = input.Step(); !each.IsHole; each = input.Step())
                {
                    zip.sources.Add(IteratorConstructor.GetIteratorFlattenable(each, "Iterator.zip"));
                }
                if (zip.paddingOption != null)
                {
                    IteratorRecord values = IteratorRecord.Open(zip.paddingOption);
                    ChunksHelper.Fill(zip.padding, (uint)zip.sources.Count, values);
                    CloseAll(false, values);
                }
                return zip;
            }
            catch (JsException)
            {
                zip.Close(afterThrow: true);
                CloseAll(true, input);
                throw;
            }
        }

        internal static ZipHelper OfProperties(Realm realm, JsValue iterables, JsValue options)
        {
            var zip = new ZipHelper(realm, iterables, options) { keys = new List<PropertyKey>() };
            try
            {
                for (var each = new EnumerableProperties(iterables.AsObject, withSymbols: true); each.MoveNext();)
                {
                    JsValue value = each.Value;
                    if (!value.IsUndefined)
                    {
                        zip.keys.Add(each.Key);
                        zip.sources.Add(IteratorConstructor.GetIteratorFlattenable(value, "Iterator.zipKeyed"));
                    }
                }
                for (int i = 0; zip.paddingOption != null && i < zip.keys.Count; i++)
                {
                    zip.padding.Add(zip.paddingOption.Get(zip.keys[i]));
                }
                return zip;
            }
            catch (JsException)
            {
                zip.Close(afterThrow: true);
                throw;
            }
        }

        protected override JsValue Advance()
        {
            var values = new JsValue[sources.Count];
            bool gotAny = false;
            for (int i = 0; i < values.Length; i++)
            {
                JsValue value = sources[i].Done ? JsValue.Hole : sources[i].Step();
                if (value.IsHole && !isLongest)
                {
                    return EndAt(i);
                }
                gotAny |= !value.IsHole;
                values[i] = !value.IsHole ? value : i < padding.DenseCount ? padding.Elements[i] : JsValue.Undefined;
            }
            return !gotAny ? JsValue.Hole : keys == null ? new JsArray(Realm, values) : Keyed(values);
        }

        protected override void Close(bool afterThrow) => CloseAll(afterThrow, sources.ToArray());

        private JsValue EndAt(int ended)
        {
            for (int i = 1; isStrict && i < sources.Count; i++)
            {
                if (ended > 0 || !sources[i].Step(wantValue: false).IsHole)
                {
                    throw Errors.Type("The iterators of a strict zip must have the same length");
                }
            }
            Close(afterThrow: false);
            return JsValue.Hole;
        }

        private JsObject Keyed(JsValue[] values)
        {
            JsObject result = Create(null);
            for (int i = 0; i < values.Length; i++)
            {
                result.Store(keys[i], values[i]);
            }
            return result;
        }
    }
}
