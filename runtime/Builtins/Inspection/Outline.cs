using System;
using System.Collections.Generic;
using Jscil.Runtime.Text;

namespace Jscil.Runtime.Builtins
{
    /// <summary>What is shown of an object, according to its kind, before any of its parts has been looked at.</summary>
    internal sealed class Outline
    {
        internal readonly Layout Layout;

        private readonly Inspector inspector;
        private readonly InspectOptions options;
        private readonly JsObject target;
        private readonly ObjectName name;

        internal Outline(Inspector inspector, JsObject target, ObjectName name)
        {
            this.inspector = inspector;
            this.target = target;
            this.name = name;
            options = inspector.Options;
            Layout = new Layout(options, inspector.Indentation);
            bool isList = target.Kind == CellKind.Array || target.Kind == CellKind.TypedArray;
            Keys = isList || target is StringObject
                ? InspectedKeys.NamesOf(target, options.ShowHidden)
                : InspectedKeys.Of(target, options.ShowHidden);
            if (!TryHead() && !TryCollection())
            {
                Other();
            }
        }

        /// <summary>The properties that follow the contents.</summary>
        internal List<PropertyKey> Keys { get; }

        /// <summary>The whole text if there are no such properties, or null if there are contents.</summary>
        internal string Brief { get; private set; }

        /// <summary>Adds the entries for elements and internal state, or is null.</summary>
        internal Action<Contents> AddContents { get; private set; }

        /// <summary>The kinds of object that are a text of their own.</summary>
        private bool TryHead()
        {
            string head;
            if (target is JsFunction function)
            {
                head = Heads.OfFunction(function, name);
                Brief = inspector.Special(head);
            }
            else if (target is JsRegExp regExp)
            {
                head = Titled("RegExp", RegExpText(regExp.Pattern));
                Brief = options.Paint(head, "regexp");
            }
            else if (target is JsDate date)
            {
                DateStyle style = double.IsNaN(date.Time) ? DateStyle.Full : DateStyle.Iso;
                head = Titled("Date", DateFormatter.Format(date.Realm, date.Time, style));
                Brief = options.Paint(head, "date");
            }
            else if (target is PrimitiveObject wrapper)
            {
                Brief = head = Heads.OfWrapper(wrapper.Value, name, options);
            }
            else if (target is JsError || target.InheritsFrom(target.Realm.Intrinsics.ErrorPrototype(ErrorKind.Error)))
            {
                head = Heads.OfError(target, name);
                Heads.AdjustErrorKeys(target, head, Keys, options.ShowHidden);
                Brief = head = Layout.Indent(head, inspector.Indentation);
            }
            else
            {
                return false;
            }
            Layout.Head = head;
            return true;
        }

        private bool TryCollection()
        {
            if (target is JsArray array)
            {
                string size = Size(array.Length);
                bool plain = name.Constructor == "Array" && name.Tag.Length == 0;
                OpenList(plain ? "[" : name.Title("Array", size) + " [", array.Length == 0, parts => parts.AddElements(array));
            }
            else if (target is JsTypedArray typed)
            {
                string opening = name.Title(typed.Type.Name() + "Array", Size(typed.Length)) + " [";
                OpenList(opening, typed.Length == 0 && !options.ShowHidden, parts => parts.AddElements(typed));
            }
            else if (target is JsCollection collection)
            {
                int count = collection.Table.Count;
                string title = name.Title(collection is JsMap ? "Map" : "Set", Size(count));
                Open(title, count == 0, parts => parts.AddMembers(collection));
            }
            else if (target is CollectionIterator iterator)
            {
                string kind = iterator.Gives == IterationKind.Entries ? " Entries" : " Iterator";
                Open("[" + name.Tag.Replace(" Iterator", kind) + "]", false, parts => parts.AddUpcoming(iterator));
            }
            else
            {
                return false;
            }
            return true;
        }

        private void Other()
        {
            if (target is JsPromise promise)
            {
                Open(name.Title("Promise"), false, parts => parts.AddOutcome(promise));
            }
            else if (target is JsArrayBuffer buffer)
            {
                Keys.Insert(0, "byteLength");
                Open(name.Title("ArrayBuffer"), false, parts => parts.AddBytes(buffer));
            }
            else if (target is JsDataView)
            {
                Keys.InsertRange(0, new PropertyKey[] { "byteLength", "byteOffset", "buffer" });
                Open(name.Title("DataView"), false, null);
            }
            else if (target is JsWeakCollection weak)
            {
                Open(name.Title(weak.IsMap ? "WeakMap" : "WeakSet"), false, parts => parts.AddUnknown());
            }
            else if (target is Modules.ModuleNamespace)
            {
                Open("[Module: null prototype]", false, null);
            }
            else if (name.Constructor == "Object" && target is ArgumentsObject)
            {
                Open("[Arguments]", true, null);
            }
            else
            {
                Open(name.Constructor == "Object" && name.Tag.Length == 0 ? "" : name.Title("Object"), true, null);
            }
        }

        private void Open(string title, bool isEmpty, Action<Contents> addContents)
        {
            Layout.Open = title.Length == 0 ? "{" : title + " {";
            Brief = isEmpty ? Layout.Open + "}" : null;
            AddContents = addContents;
        }

        private void OpenList(string opening, bool isEmpty, Action<Contents> addContents)
        {
            Layout.Open = opening;
            Layout.Close = "]";
            Layout.Elements = target;
            Brief = isEmpty ? opening + "]" : null;
            AddContents = addContents;
        }

        /// <summary>A text, after the object's name if that is not simply its kind.</summary>
        private string Titled(string kind, string text) => name.Title(kind) == kind ? text : name.Title(kind) + " " + text;

        private static string Size(double count) => "(" + Conversions.NumberToString(count) + ")";

        private static string RegExpText(RegexPattern pattern) =>
            "/" + pattern.EscapedSource() + "/" + RegexFlagText.Format(pattern.Flags);
    }
}
