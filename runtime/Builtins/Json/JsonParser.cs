using System;
using System.Runtime.CompilerServices;

namespace Jscil.Runtime.Builtins
{
    /// <summary>Makes the value of a JSON text. It does not recurse, so nesting is limited only by memory.</summary>
    /// <remarks>
    /// The members of all the open containers wait on one stack, an object's as keys and values in turn. A container
    /// is made when it closes, at just the right size. Below its members lies a number: where its parent's start,
    /// negated if the parent is an object.
    /// </remarks>
    internal sealed class JsonParser
    {
        private readonly JsonLayouts layouts;
        private readonly JsonScanner scanner;
        private JsValue[] stack = new JsValue[32];
        private int count;

        /// <summary>Where the innermost container's members start, negated for an object, or zero outside any.</summary>
        private int open;

        /// <summary>If sources are kept, that of each value on the stack.</summary>
        private JsonSource[] sources;

        internal JsonParser(JsonLayouts layouts, string text, bool keepSources)
        {
            this.layouts = layouts;
            scanner = new JsonScanner(layouts, text);
            sources = keepSources ? new JsonSource[stack.Length] : null;
        }

        /// <summary>Where the parsed value came from, if sources are kept.</summary>
        internal JsonSource Source => sources?[0];

        internal JsValue Parse()
        {
            do
            {
                ReadUpToValue();
                while (open != 0 && !scanner.Accept(','))
                {
                    if (!scanner.Accept(open < 0 ? '}' : ']'))
                    {
                        throw scanner.Fault(
                            open < 0 ? "Expected ',' or '}' after property value" : "Expected ',' or ']' after array element");
                    }
                    Close();
                }
                if (open < 0)
                {
                    Push(scanner.ReadKey("Expected double-quoted property name"));
                }
            }
            while (open != 0);
            return scanner.Peek() == JsonScanner.End
                ? stack[0]
                : throw scanner.Fault("Unexpected non-whitespace character", "after");
        }

        /// <summary>Opens containers until it has pushed a whole value: a primitive, or an empty container.</summary>
        private void ReadUpToValue()
        {
            int first;
            while ((first = scanner.Peek()) == '{' || first == '[')
            {
                scanner.Position++;
                Push(open);
                open = first == '{' ? -count : count;
                if (scanner.Accept(first == '{' ? '}' : ']'))
                {
                    Close();
                    return;
                }
                if (first == '{')
                {
                    Push(scanner.ReadKey("Expected property name or '}'"));
                }
            }
            int start = scanner.Position;
            Push(scanner.ReadPrimitive(first));
            if (sources != null)
            {
                sources[count - 1] = new JsonSource(stack[count - 1], scanner.Text.Substring(start, scanner.Position - start));
            }
        }

        private void Close()
        {
            int start = Math.Abs(open);
            JsObject container = open < 0 ? layouts.NewObject(stack, start, count) : NewArray(start);
            if (sources != null)
            {
                RecordMembers(container, start);
            }
            open = (int)stack[start - 1].Number;
            stack[start - 1].Cell = container;
            count = start;
        }

        private JsArray NewArray(int start)
        {
            int length = count - start;
            JsValue[] elements = length == 0 ? null : new JsValue[length];
            for (int i = 0; i < length; i++)
            {
                JsValue.Store(ref elements[i], stack[start + i].Cell, stack[start + i].Number);
            }
            return new JsArray(layouts.Realm, elements, length);
        }

        private void RecordMembers(JsObject container, int start)
        {
            JsonSource source = sources[start - 1] = new JsonSource(container, null);
            for (int i = start; i < count; i++)
            {
                PropertyKey key = open < 0 ? (PropertyKey)stack[i++].AsString : i - start;
                source.Add(key, sources[i]);
            }
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        private void Push(JsValue value)
        {
            if (count == stack.Length)
            {
                Grow();
            }
            JsValue.Store(ref stack[count++], value.Cell, value.Number);
        }

        private void Grow()
        {
            var grown = new JsValue[count < 2 * ElementStorage.MaxDense ? 2 * count : throw Errors.Range("Invalid array length")];
            Array.Copy(stack, grown, count);
            stack = grown;
            if (sources != null)
            {
                Array.Resize(ref sources, grown.Length);
            }
        }
    }
}
