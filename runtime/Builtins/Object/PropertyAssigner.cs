namespace Jscil.Runtime.Builtins
{
    /// <summary>Copies properties for one realm's <c>Object.assign</c>.</summary>
    /// <remarks>
    /// Between plain objects no script runs, and the two shapes decide the outcome. So it is remembered, and the next
    /// such copy is one change of shape and a move of each slot.
    /// </remarks>
    internal sealed class PropertyAssigner
    {
        private const int PlanCount = 64;

        private readonly Plan[] plans = new Plan[PlanCount];

        internal void Assign(JsObject target, JsObject source)
        {
            Shape before = target.Shape, given = source.Shape;
            ref Plan plan = ref plans[(before.Id * 7 + given.Id) & (PlanCount - 1)];
            if (plan.Before == before && plan.Given == given && source.DenseCount == 0
                && InheritsNone(before, plan.After, before.Count))
            {
                target.Reserve(plan.After.Count);
                target.Shape = plan.After;
                for (int slot = 0; slot < plan.Slots.Length; slot++)
                {
                    JsValue value = source.Slot(slot);
                    JsValue.Store(ref target.Slot(plan.Slots[slot]), value.Cell, value.Number);
                }
                return;
            }
            bool arePlain = IsPlain(target) && IsPlain(source) && InheritsNone(before, given, 0);
            var properties = new EnumerableProperties(source, withSymbols: true);
            while (properties.MoveNext())
            {
                target.SetOrThrow(properties.Key, properties.Value);
            }
            if (arePlain && !target.Shape.IsOwned)
            {
                plan = new Plan(before, given, target.Shape);
            }
        }

        private static bool IsPlain(JsObject holder) =>
            EnumerableProperties.IsDescribedByShape(holder) && ShapeKeys.IsLikeLiteral(holder, holder.Realm);

        /// <summary>Whether <c>Object.prototype</c> has none of the names from a slot on, and so no setter for one.</summary>
        private static bool InheritsNone(Shape heir, Shape names, int start)
        {
            for (int slot = start; slot < names.Count; slot++)
            {
                if (heir.Prototype.FindSlot(names.NameAt(slot)) >= 0)
                {
                    return false;
                }
            }
            return true;
        }

        private struct Plan
        {
            internal readonly Shape Before, Given, After;

            /// <summary>Where each slot of the source goes.</summary>
            internal readonly int[] Slots;

            internal Plan(Shape before, Shape given, Shape after)
            {
                Before = before;
                Given = given;
                After = after;
                Slots = new int[given.Count];
                for (int slot = 0; slot < Slots.Length; slot++)
                {
                    Slots[slot] = after.Find(given.NameAt(slot));
                }
            }
        }
    }
}
