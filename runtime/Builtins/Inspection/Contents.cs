using System;
using System.Collections.Generic;

namespace Jscil.Runtime.Builtins
{
    /// <summary>Adds the entries for what an object holds other than under a name.</summary>
    internal sealed class Contents
    {
        private readonly Inspector inspector;
        private readonly List<string> entries;

        internal Contents(Inspector inspector, List<string> entries)
        {
            this.inspector = inspector;
            this.entries = entries;
        }

        private bool HasRoom => entries.Count < inspector.Options.MaxArrayLength;

        /// <summary>The elements of an array. A run of holes is one entry.</summary>
        internal void AddElements(JsArray array)
        {
            List<PropertyKey> indices = null;
            long index = 0;
            for (int next = 0; index < array.Length && HasRoom;)
            {
                if (array.GetOwnProperty(index, out PropertyDescriptor element))
                {
                    entries.Add(inspector.ShowContent(array, element));
                    index++;
                    continue;
                }
                if (indices == null)
                {
                    array.CollectIndices(indices = new List<PropertyKey>());
                }
                while (next < indices.Count && indices[next].Index <= index)
                {
                    next++;
                }
                long end = next < indices.Count ? indices[next].Index : array.Length;
                entries.Add(inspector.Options.Paint("<" + PrimitiveText.Counted(end - index, "empty item") + ">", "undefined"));
                index = end;
            }
            AddRemainder(array.Length - index);
        }

        internal void AddElements(JsTypedArray array)
        {
            while (entries.Count < array.Length && HasRoom)
            {
                entries.Add(inspector.ShowPart(array.Load(entries.Count)));
            }
            AddRemainder(array.Length - entries.Count);
            if (inspector.Options.ShowHidden)
            {
                foreach (string key in new[] { "BYTES_PER_ELEMENT", "length", "byteLength", "byteOffset" })
                {
                    entries.Add("[" + key + "]: " + inspector.ShowPart(array.Get(key)));
                }
                entries.Add("[buffer]: ArrayBuffer { byteLength: " + inspector.ShowPart(array.Buffer.ByteLength) + " }");
            }
        }

        internal void AddBytes(JsArrayBuffer buffer)
        {
            if (buffer.IsDetached)
            {
                entries.Add(inspector.Special("(detached)"));
                return;
            }
            int shown = (int)Math.Max(0, Math.Min(buffer.ByteLength, inspector.Options.MaxArrayLength));
            string bytes = shown == 0 ? "" : BitConverter.ToString(buffer.Bytes, 0, shown).Replace('-', ' ').ToLowerInvariant();
            string rest = shown < buffer.ByteLength ? " ... " + PrimitiveText.Counted(buffer.ByteLength - shown, "more byte") : "";
            entries.Add(inspector.Special("[Uint8Contents]") + ": <" + bytes + rest + ">");
        }

        internal void AddMembers(JsCollection collection)
        {
            OrderedTable table = collection.Table;
            var cursor = new OrderedTable.Cursor();
            for (int index = cursor.Advance(table); index >= 0 && HasRoom; index = cursor.Advance(table))
            {
                JsValue key = table.KeyAt(index), value = table.ValueAt(index);
                entries.Add(inspector.ShowPart(key) + (collection is JsMap ? " => " + inspector.ShowPart(value) : ""));
            }
            AddRemainder(table.Count - entries.Count);
        }

        /// <summary>What an iterator has yet to give.</summary>
        internal void AddUpcoming(CollectionIterator iterator)
        {
            CollectionIterator ahead = iterator.Fork();
            long omitted = 0;
            for (JsValue next = ahead.Step(); !next.IsHole; next = ahead.Step())
            {
                if (HasRoom)
                {
                    entries.Add(iterator.Gives == IterationKind.Entries ? inspector.ShowPair(next.AsArray) : inspector.ShowPart(next));
                }
                else
                {
                    omitted++;
                }
            }
            AddRemainder(omitted);
        }

        internal void AddUnknown() => entries.Add(inspector.Special("<items unknown>"));

        internal void AddOutcome(JsPromise promise) =>
            entries.Add(
                promise.State == PromiseState.Pending ? inspector.Special("<pending>")
                : promise.State == PromiseState.Rejected ? inspector.Special("<rejected>") + " " + inspector.ShowPart(promise.Result)
                : inspector.ShowPart(promise.Result));

        private void AddRemainder(long count)
        {
            if (count > 0)
            {
                entries.Add("... " + PrimitiveText.Counted(count, "more item"));
            }
        }
    }
}
