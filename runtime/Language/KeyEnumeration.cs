using System.Collections.Generic;

namespace Jscil.Runtime
{
    /// <summary>The state of a <c>for-in</c>: EnumerateObjectProperties.</summary>
    internal abstract class KeyEnumeration : JsRecord
    {
        internal static KeyEnumeration Open(JsValue subject)
        {
            JsObject target = subject.IsNullish ? null : Conversions.ToObject(subject);
            bool isOrdinary = target != null && IsOrdinaryChain(target);
            return isOrdinary ? new Ordinary(target) : (KeyEnumeration)new General(target);
        }

        /// <summary>The next key, or the hole.</summary>
        internal abstract JsValue Next();

        private static bool IsOrdinaryChain(JsObject target)
        {
            for (JsObject holder = target; holder != null; holder = holder.Shape.Prototype)
            {
                if (!ShapeKeys.Describes(holder) || (holder != target && holder.DenseCount != 0))
                {
                    return false;
                }
            }
            return true;
        }

        /// <summary>Goes over dense elements, and then over the list of names that the shape keeps.</summary>
        private sealed class Ordinary : KeyEnumeration
        {
            private readonly JsObject target;
            private readonly Shape shape;
            private readonly JsName[] names;
            private readonly int ownCount;
            private readonly int elementCount;
            private int nextElement;
            private int nextName;

            internal Ordinary(JsObject target)
            {
                this.target = target;
                names = ShapeKeys.Of(target).Enumerable;
                shape = target.Shape;
                ownCount = names.Length;
                elementCount = target.DenseCount;
                for (JsObject holder = shape.Prototype; holder != null; holder = holder.Shape.Prototype)
                {
                    JsName[] inherited = ShapeKeys.Of(holder).Enumerable;
                    if (inherited.Length != 0)
                    {
                        names = WithInherited(holder, inherited);
                    }
                }
            }

            internal override JsValue Next()
            {
                while (nextElement < elementCount)
                {
                    int index = nextElement++;
                    if (target.HasOwnProperty(index))
                    {
                        return Conversions.NumberToString(index);
                    }
                }
                while (nextName < names.Length)
                {
                    JsName name = names[nextName++];
                    // Deleting an own property changes the shape.
                    if ((target.Shape == shape && nextName <= ownCount) || target.HasProperty(new PropertyKey(name, 0)))
                    {
                        return name;
                    }
                }
                return JsValue.Hole;
            }

            private JsName[] WithInherited(JsObject holder, JsName[] inherited)
            {
                var all = new List<JsName>(names.Length + inherited.Length);
                all.AddRange(names);
                foreach (JsName name in inherited)
                {
                    JsObject first = target;
                    while (!first.HasOwnProperty(new PropertyKey(name, 0)))
                    {
                        first = first.Shape.Prototype;
                    }
                    if (first == holder)
                    {
                        all.Add(name);
                    }
                }
                return all.ToArray();
            }
        }

        /// <summary>Uses only the internal methods, in the order in which Node calls a proxy's traps.</summary>
        private sealed class General : KeyEnumeration
        {
            /// <summary>A proxy can make a prototype chain endless.</summary>
            private const int MaxChainLength = 100000;

            private readonly List<JsObject> holders = new List<JsObject>();
            private readonly List<List<PropertyKey>> keys = new List<List<PropertyKey>>();
            private readonly Dictionary<JsName, JsName> visited = new Dictionary<JsName, JsName>();
            private int level;
            private int next;

            /// <param name="target">Null if there is nothing to enumerate.</param>
            internal General(JsObject target)
            {
                for (JsObject holder = target; holder != null; holder = holder.GetPrototypeOf())
                {
                    holders.Add(holders.Count < MaxChainLength ? holder : throw Errors.StackOverflow());
                    keys.Add(holder.OwnKeys());
                }
            }

            internal override JsValue Next()
            {
                for (; level < holders.Count; level++, next = 0)
                {
                    while (next < keys[level].Count)
                    {
                        PropertyKey key = keys[level][next++];
                        JsName name = key.ToName();
                        if (key.IsSymbol
                            || visited.ContainsKey(name)
                            || !holders[level].GetOwnProperty(key, out PropertyDescriptor own))
                        {
                            continue;
                        }
                        visited.Add(name, name);
                        if (own.Enumerable)
                        {
                            return name;
                        }
                    }
                }
                return JsValue.Hole;
            }
        }
    }
}
