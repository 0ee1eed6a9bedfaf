namespace Jscil.Runtime.Builtins
{
    /// <summary>What an object is called when it is shown: its constructor's name and its <c>toStringTag</c>.</summary>
    internal sealed class ObjectName
    {
        /// <summary>Null if the object has no prototype.</summary>
        internal readonly string Constructor;

        /// <summary>Empty if there is none, or if it is shown among the properties.</summary>
        internal readonly string Tag;

        /// <param name="depth">How many more levels of prototypes may be named.</param>
        internal ObjectName(JsObject target, bool hidden, double depth)
        {
            Constructor = ConstructorOf(target, depth);
            Tag = target.Get(Symbols.ToStringTag).AsString?.Text ?? "";
            if (Tag.Length > 0 && target.GetOwnProperty(Symbols.ToStringTag, out PropertyDescriptor own))
            {
                Tag = hidden || own.Enumerable ? "" : Tag;
            }
        }

        /// <summary>The tag in brackets after a space, unless it says nothing new.</summary>
        internal string TagSuffix => SuffixBeside(Constructor);

        /// <summary>The constructor that an object names as its own, or null. No getter is run.</summary>
        internal static JsFunction OwnConstructor(JsObject holder) =>
            holder.GetOwnProperty(Names.Constructor, out PropertyDescriptor own) ? own.Value.AsFunction : null;

        /// <param name="kind">What the object is called if it has no prototype.</param>
        internal string Title(string kind, string size = "") =>
            Constructor == null
                ? "[" + kind + size + ": null prototype]" + SuffixBeside(kind)
                : Constructor + size + TagSuffix;

        private static string ConstructorOf(JsObject target, double depth)
        {
            target.Realm.CheckStack();
            for (JsObject holder = target; holder != null; holder = holder.GetPrototypeOf())
            {
                JsFunction constructor = OwnConstructor(holder);
                string name = constructor == null ? "" : PrimitiveText.Plain(constructor.Get(Names.Name));
                if (name.Length > 0 && IsInstance(target, constructor))
                {
                    return name;
                }
            }
            JsObject prototype = target.GetPrototypeOf();
            if (prototype == null)
            {
                return null;
            }
            if (depth < 0)
            {
                return "Object <Complex prototype>";
            }
            var outline = new InspectOptions { Depth = -1, CustomInspect = false };
            return "Object <" + (ConstructorOf(prototype, depth - 1) ?? Inspector.Inspect(prototype, outline)) + ">";
        }

        private static bool IsInstance(JsObject target, JsFunction constructor)
        {
            try
            {
                return Operations.InstanceOf(target, constructor);
            }
            catch (JsException)
            {
                return false;
            }
        }

        private string SuffixBeside(string name) => Tag.Length == 0 || Tag == name ? "" : " [" + Tag + "]";
    }
}
