using System.Collections.Generic;

namespace Jscil.Runtime.Builtins
{
    /// <summary>Node's <c>util.inspect</c>: one walk over a value, which knows how deep it is and where it has been.</summary>
    internal sealed class Inspector
    {
        /// <summary>Once an object's text is this long, no further object is opened, so that memory does not run out.</summary>
        private const int Budget = 1 << 27;

        /// <summary>How many prototypes have their properties shown along with hidden ones.</summary>
        private const int MaxInherited = 3;

        internal readonly InspectOptions Options;
        internal int Indentation;

        private readonly List<JsObject> open = new List<JsObject>();
        private readonly List<JsObject> circular = new List<JsObject>();
        private int level;
        private int latestLevel;
        private bool exhausted;

        private Inspector(InspectOptions options)
        {
            Options = options;
        }

        private double DepthLeft => exhausted ? -1 : Options.Depth - level;

        /// <summary>A copy of a realm's <c>util.inspect.defaultOptions</c>.</summary>
        internal static InspectOptions Defaults(Realm realm) =>
            new InspectOptions().With(JsValue.OrUndefined(realm.Intrinsics.Inspect.DefaultOptions));

        internal static string Inspect(JsValue value, InspectOptions options) =>
            value.IsObject ? new Inspector(options).Show(value) : PrimitiveText.Of(value, options, 0);

        /// <summary>Shows a value that is part of an object.</summary>
        internal string ShowPart(JsValue value, int indent = 2)
        {
            Indentation += indent;
            string text = Show(value);
            Indentation -= indent;
            return text;
        }

        /// <summary>Shows what a property holds.</summary>
        internal string ShowContent(JsObject owner, PropertyDescriptor property, int indent = 2)
        {
            if (!property.IsAccessor)
            {
                return property.Value.IsHole ? Special("<uninitialized>") : ShowPart(property.Value, indent);
            }
            if (property.Getter == null)
            {
                return property.Setter == null ? ShowPart(JsValue.Undefined) : Special("[Setter]");
            }
            string label = property.Setter == null ? "[Getter" : "[Getter/Setter";
            bool wanted = Options.Getters.IsString
                ? Options.Getters.AsString.Text == (property.Setter == null ? "get" : "set")
                : Options.Getters.IsTruthy;
            return wanted ? ShowGetter(owner, property.Getter, label) : Special(label + "]");
        }

        /// <summary>Shows a key and its value in brackets, which do not count as a level.</summary>
        internal string ShowPair(JsArray pair)
        {
            var layout = new Layout(Options, Indentation + 2) { Open = "[", Close = "]" };
            layout.Entries.Add(ShowPart(pair.Get(0)));
            layout.Entries.Add(ShowPart(pair.Get(1)));
            return layout.Arrange(latestLevel - level);
        }

        internal string Special(string text) => Options.Paint(text, "special");

        private string Show(JsValue value)
        {
            JsObject target = value.AsObject;
            if (target == null)
            {
                return PrimitiveText.Of(value, Options, Indentation);
            }
            target.Realm.CheckStack();
            if (target.Proxy != null && Options.ShowProxy)
            {
                return ShowProxy(target.Proxy);
            }
            while (target.Proxy != null)
            {
                if ((target = target.Proxy.Target) == null)
                {
                    return Special("<Revoked Proxy>");
                }
            }
            return (Options.CustomInspect ? ShowCustom(target, value) : null) ?? ShowCycle(target) ?? ShowObject(target);
        }

        /// <summary>What an object's own inspection method gives, or null.</summary>
        private string ShowCustom(JsObject target, JsValue self)
        {
            InspectFunction inspect = target.Realm.Intrinsics.Inspect;
            JsFunction method = target.Get(inspect.Custom).AsFunction;
            if (method == null || method == inspect || target.Get(Names.Constructor).AsObject?.Get(Names.Prototype).Cell == target)
            {
                return null;
            }
            JsValue result = method.Call(self, DepthLeft, Options.ToContext(target.Realm), inspect);
            return result.Cell == self.Cell ? null
                : result.IsString ? Layout.Indent(result.AsString.Text, Indentation)
                : Show(result);
        }

        private string ShowCycle(JsObject target)
        {
            if (!open.Contains(target))
            {
                return null;
            }
            if (!circular.Contains(target))
            {
                circular.Add(target);
            }
            return Special("[Circular *" + Conversions.NumberToString(circular.IndexOf(target) + 1) + "]");
        }

        private string ShowProxy(ProxyTraps proxy)
        {
            if (DepthLeft < 0)
            {
                return Special("Proxy [Array]");
            }
            var layout = new Layout(Options, Indentation) { Open = "Proxy [", Close = "]" };
            level++;
            layout.Entries.Add(ShowPart(JsValue.OrNull(proxy.Target)));
            layout.Entries.Add(ShowPart(JsValue.OrNull(proxy.Handler)));
            return layout.Arrange(latestLevel - level--);
        }

        private string ShowObject(JsObject target)
        {
            var name = new ObjectName(target, Options.ShowHidden, DepthLeft);
            var outline = new Outline(this, target, name);
            List<PropertyKey> inherited = Options.ShowHidden && DepthLeft >= 0 ? InheritedKeys(target) : null;
            if (outline.Brief != null && outline.Keys.Count == 0 && !(inherited?.Count > 0))
            {
                return outline.Brief;
            }
            if (DepthLeft < 0)
            {
                string title = name.Title(target.Kind == CellKind.Array ? "Array" : "Object");
                return Special(name.Constructor == null ? title : "[" + title + "]");
            }

            Layout layout = outline.Layout;
            open.Add(target);
            latestLevel = ++level;
            outline.AddContents?.Invoke(new Contents(this, layout.Entries));
            int contents = layout.Entries.Count;
            for (int i = 0; i < outline.Keys.Count; i++)
            {
                layout.Entries.Add(ShowProperty(target, target, outline.Keys[i], layout.Elements != null));
            }
            for (int i = 0; i < inherited?.Count; i++)
            {
                layout.Entries.Add(ShowProperty(target, HolderOf(target, inherited[i]), inherited[i], false));
            }
            open.RemoveAt(open.Count - 1);
            if (circular.Contains(target))
            {
                layout.Mark(Special("<ref *" + Conversions.NumberToString(circular.IndexOf(target) + 1) + ">"));
            }
            if (Options.Sorted.IsTruthy)
            {
                Sort(target.Realm, layout.Entries, layout.Elements != null ? contents : 0);
            }
            string text = layout.Arrange(latestLevel - level--);
            exhausted |= text.Length > Budget;
            return text;
        }

        private string ShowProperty(JsObject owner, JsObject holder, PropertyKey key, bool inList)
        {
            if (!InspectedKeys.Describe(holder, key, out PropertyDescriptor property))
            {
                property = PropertyDescriptor.Data(holder.Get(key));
            }
            bool hangs = Options.IsDense && !inList;
            string text = ShowContent(owner, property, hangs ? 3 : 2);
            string gap = hangs && Options.BreakLength < Styles.Width(text) ? ":\n" + new string(' ', Indentation + 3) : ": ";
            return PrimitiveText.OfKey(key, property.Enumerable, Options) + gap + text;
        }

        private string ShowGetter(JsObject owner, JsFunction getter, string label)
        {
            JsValue value;
            try
            {
                value = getter.Call(owner);
            }
            catch (JsException thrown)
            {
                JsValue message = thrown.Value.AsObject?.Get(Names.Message) ?? JsValue.Undefined;
                return Special(label + ":") + " <Inspection threw (" + PrimitiveText.Plain(message) + ")>" + Special("]");
            }
            return value.IsObject
                ? Special(label + "]") + " " + ShowPart(value)
                : Special(label + ":") + " " + ShowPart(value) + Special("]");
        }

        /// <summary>The keys of the accessors and data that an object inherits from classes other than built-in ones.</summary>
        private static List<PropertyKey> InheritedKeys(JsObject target)
        {
            var keys = new List<PropertyKey>();
            JsObject holder = target.GetPrototypeOf();
            for (int i = 0; i < MaxInherited && holder != null; i++, holder = holder.GetPrototypeOf())
            {
                if (holder is BuiltinObject || ObjectName.OwnConstructor(holder) is BuiltinConstructor)
                {
                    break;
                }
                foreach (PropertyKey key in holder.OwnKeys())
                {
                    if (!key.Is(Names.Constructor) && HolderOf(target, key) == holder
                        && holder.GetOwnProperty(key, out PropertyDescriptor found) && !found.Value.IsCallable)
                    {
                        keys.Add(key);
                    }
                }
            }
            return keys;
        }

        private static JsObject HolderOf(JsObject target, PropertyKey key)
        {
            JsObject holder = target;
            while (holder != null && !holder.HasOwnProperty(key))
            {
                holder = holder.GetPrototypeOf();
            }
            return holder ?? target;
        }

        private void Sort(Realm realm, List<string> entries, int start)
        {
            var texts = new JsArray(realm, null, 0);
            for (int i = start; i < entries.Count; i++)
            {
                texts.Add(entries[i]);
            }
            Operations.Invoke(texts, "sort", Options.Sorted.IsCallable ? Options.Sorted : JsValue.Undefined);
            for (int i = start; i < entries.Count; i++)
            {
                entries[i] = Conversions.ToText(texts.Get(i - start));
            }
        }
    }
}
