using System;
using static Jscil.Runtime.Builtins.StringPrototype;

namespace Jscil.Runtime.Builtins
{
    /// <summary>The methods of <c>String.prototype</c> that look for one string in another.</summary>
    internal sealed class StringSearches
    {
        internal void DefineOn(JsObject prototype)
        {
            prototype.DefineMethod("endsWith", 1, EndsWith);
            prototype.DefineMethod("includes", 1, Includes);
            prototype.DefineMethod("indexOf", 1, IndexOf);
            prototype.DefineMethod("lastIndexOf", 1, LastIndexOf);
            prototype.DefineMethod("startsWith", 1, StartsWith);
        }

        /// <summary>StringIndexOf. It gives -1 for not-found.</summary>
        internal static int Find(JsString text, JsString wanted, int start)
        {
            if (wanted.Length > text.Length - start)
            {
                return -1;
            }
            string backing = text.Backing;
            int origin = backing.Length - text.Length;
            int found = wanted.Length == 1 ? backing.IndexOf(wanted.Text[0], origin + start)
                : wanted.Length == 0 ? origin + start
                : backing.IndexOf(wanted.Text, origin + start, StringComparison.Ordinal);
            return found < 0 ? -1 : found - origin;
        }

        /// <summary>StringLastIndexOf. It gives -1 for not-found.</summary>
        private static int FindLast(JsString text, JsString wanted, int start)
        {
            start = Math.Min(start, text.Length - wanted.Length);
            if (wanted.Length == 0)
            {
                return start;
            }
            string backing = text.Backing;
            for (int origin = backing.Length - text.Length; start >= 0; start--)
            {
                start = backing.LastIndexOf(wanted[0], origin + start, start + 1) - origin;
                if (start >= 0 && OccursAt(text, wanted, start))
                {
                    return start;
                }
            }
            return -1;
        }

        private static bool OccursAt(JsString text, JsString wanted, int start)
        {
            if (start < 0 || wanted.Length > text.Length - start)
            {
                return false;
            }
            string backing = text.Backing;
            return string.CompareOrdinal(backing, backing.Length - text.Length + start, wanted.Text, 0, wanted.Length) == 0;
        }

        private static JsString ToSearchString(JsValue value, string method) =>
            value.IsObject && RegExpOperations.IsRegExp(value)
                ? throw Errors.Type("First argument to String.prototype." + method + " must not be a regular expression")
                : Conversions.ToJsString(value);

        private JsValue EndsWith(JsValue self, JsValue search, JsValue end)
        {
            JsString text = This(self, "endsWith"), wanted = ToSearchString(search, "endsWith");
            return OccursAt(text, wanted, ToClamped(end, text.Length, text.Length) - wanted.Length);
        }

        private JsValue Includes(JsValue self, JsValue search, JsValue start)
        {
            JsString text = This(self, "includes"), wanted = ToSearchString(search, "includes");
            return Find(text, wanted, ToClamped(start, text.Length, 0)) >= 0;
        }

        private JsValue IndexOf(JsValue self, JsValue search, JsValue start)
        {
            JsString text = This(self, "indexOf"), wanted = Conversions.ToJsString(search);
            return Find(text, wanted, ToClamped(start, text.Length, 0));
        }

        private JsValue LastIndexOf(JsValue self, JsValue search, JsValue start)
        {
            JsString text = This(self, "lastIndexOf"), wanted = Conversions.ToJsString(search);
            double position = Conversions.ToNumber(start);
            return FindLast(text, wanted, double.IsNaN(position) ? text.Length : ToClamped(position, text.Length, 0));
        }

        private JsValue StartsWith(JsValue self, JsValue search, JsValue start)
        {
            JsString text = This(self, "startsWith"), wanted = ToSearchString(search, "startsWith");
            return OccursAt(text, wanted, ToClamped(start, text.Length, 0));
        }
    }
}
