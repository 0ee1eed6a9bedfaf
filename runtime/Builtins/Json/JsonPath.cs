using System;

namespace Jscil.Runtime.Builtins
{
    /// <summary>The containers that <c>JSON.stringify</c> is inside, which is how it finds and explains a cycle.</summary>
    internal sealed class JsonPath
    {
        private Step[] steps = new Step[4];

        internal int Depth { get; private set; }

        internal void Enter(PropertyKey key, JsObject container)
        {
            for (int i = 0; i < Depth; i++)
            {
                if (steps[i].Container == container)
                {
                    throw Cycle(i, key);
                }
            }
            if (Depth == steps.Length)
            {
                var grown = new Step[2 * Depth];
                Array.Copy(steps, grown, Depth);
                steps = grown;
            }
            steps[Depth++] = new Step { Key = key, Container = container };
        }

        internal void Leave() => Depth--;

        private static string Describe(PropertyKey key) =>
            key.IsIndex ? "index " + key : key.Is(JsString.Empty) ? "<anonymous>" : "property '" + key + "'";

        private static string Describe(JsObject container) =>
            "object with constructor '" + Errors.ConstructorName(container) + "'";

        private JsException Cycle(int start, PropertyKey closing)
        {
            string message = "Converting circular structure to JSON\n    --> starting at " + Describe(steps[start].Container);
            for (int i = start + 1; i < Depth; i++)
            {
                if (i <= start + 2 || i == Depth - 1)
                {
                    message += "\n    |     " + Describe(steps[i].Key) + " -> " + Describe(steps[i].Container);
                }
                else if (i == start + 3)
                {
                    message += "\n    |     ...";
                }
            }
            return Errors.Type(message + "\n    --- " + Describe(closing) + " closes the circle");
        }

        private struct Step
        {
            internal PropertyKey Key;
            internal JsObject Container;
        }
    }
}
