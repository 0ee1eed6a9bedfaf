using System;
using System.Runtime.CompilerServices;
using Jscil.Runtime.CompilerServices;
using Jscil.Runtime.Text;

namespace Jscil.Runtime.Builtins
{
    /// <summary><c>String.prototype</c> (ECMA-262 §22.1.3), with the methods that take parts of a string.</summary>
    internal sealed class StringPrototype : StringObject
    {
        internal StringPrototype(Realm realm) : base(realm.Intrinsics.ObjectPrototype, JsString.Empty)
        {
            Defer();
        }

        internal override void Populate()
        {
            this.DefineValue(Names.Constructor, Realm.Intrinsics.String);
            this.DefineMethod("at", 1, At);
            this.DefineMethod("charAt", 1, new CharAt());
            this.DefineMethod("charCodeAt", 1, new CharCodeAt());
            this.DefineMethod("codePointAt", 1, CodePointAt);
            this.DefineMethod("slice", 2, Slice);
            this.DefineMethod("substr", 2, Substr);
            this.DefineMethod("substring", 2, Substring);
            this.DefineMethod("toString", 0, ToStringMethod);
            this.DefineMethod("valueOf", 0, ValueOf);
            this.DefineMethod("trim", 0, Trim);
            this.DefineValue("trimLeft", this.DefineMethod("trimStart", 0, TrimStart));
            this.DefineValue("trimRight", this.DefineMethod("trimEnd", 0, TrimEnd));
            this.DefineMethod(Symbols.Iterator, 0, Iterate);
            new StringSearches().DefineOn(this);
            new StringPatterns(Realm).DefineOn(this);
            new StringBuilding(Realm).DefineOn(this);
            new StringUnicode().DefineOn(this);
            HtmlMethod.DefineAllOn(this);
        }

        /// <summary>The first two steps of most methods: RequireObjectCoercible and ToString.</summary>
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        internal static JsString This(JsValue self, string method) => self.AsString ?? Coerce(self, method);

        /// <summary>RequireObjectCoercible.</summary>
        internal static void RequireThis(JsValue self, string method)
        {
            if (self.IsNullish)
            {
                throw Errors.Type("String.prototype." + method + " called on null or undefined");
            }
        }

        /// <summary>ToIntegerOrInfinity, limited to a range that is wider than any string and safe to add to.</summary>
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        internal static int ToPosition(JsValue value)
        {
            int small = (int)value.Number;
            return value.IsNumber && small == value.Number && small + (1 << 30) >= 0 ? small : OtherToPosition(value);
        }

        /// <summary>A position between zero and the length.</summary>
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        internal static int ToClamped(JsValue value, int length, int ifUndefined) =>
            value.IsUndefined ? ifUndefined : Math.Max(0, Math.Min(ToPosition(value), length));

        private static int OtherToPosition(JsValue value) =>
            (int)Math.Max(-(1 << 30), Math.Min(Conversions.ToInteger(value), 1 << 30));

        private static JsString Coerce(JsValue self, string method)
        {
            RequireThis(self, method);
            return Conversions.ToJsString(self);
        }

        /// <summary>ThisStringValue.</summary>
        private static JsValue Unwrap(JsValue self, string method) =>
            self.IsString ? self
            : self.Cell is StringObject wrapper ? wrapper.Value
            : throw Errors.Type("String.prototype." + method + " requires that 'this' be a String");

        /// <summary>TrimString.</summary>
        private static JsString Trim(JsString text, bool atStart, bool atEnd)
        {
            string backing = text.Backing;
            int origin = backing.Length - text.Length, start = origin, end = backing.Length;
            while (atStart && start < end && Utf16.IsWhiteSpace(backing[start]))
            {
                start++;
            }
            while (atEnd && start < end && Utf16.IsWhiteSpace(backing[end - 1]))
            {
                end--;
            }
            return text.Substring(start - origin, end - start);
        }

        private JsValue At(JsValue self, JsValue position)
        {
            JsString text = This(self, "at");
            int index = ToPosition(position);
            index += index < 0 ? text.Length : 0;
            return (uint)index < (uint)text.Length ? JsString.Of(text[index]) : JsValue.Undefined;
        }

        private JsValue CodePointAt(JsValue self, JsValue position)
        {
            JsString text = This(self, "codePointAt");
            int index = ToPosition(position);
            string backing = text.Backing;
            return (uint)index < (uint)text.Length
                ? Utf16.CodePointAt(backing, backing.Length - text.Length + index)
                : JsValue.Undefined;
        }

        private JsValue Slice(JsValue self, JsValue start, JsValue end)
        {
            JsString text = This(self, "slice");
            int from = (int)Conversions.ToRelativeIndex(start, text.Length, 0);
            int to = (int)Conversions.ToRelativeIndex(end, text.Length, text.Length);
            return text.Substring(from, Math.Max(to - from, 0));
        }

        private JsValue Substr(JsValue self, JsValue start, JsValue length)
        {
            JsString text = This(self, "substr");
            int from = (int)Conversions.ToRelativeIndex(start, text.Length, 0);
            return text.Substring(from, ToClamped(length, text.Length - from, text.Length - from));
        }

        private JsValue Substring(JsValue self, JsValue start, JsValue end)
        {
            JsString text = This(self, "substring");
            int from = ToClamped(start, text.Length, 0), to = ToClamped(end, text.Length, text.Length);
            return from <= to ? text.Substring(from, to - from) : text.Substring(to, from - to);
        }

        private JsValue ToStringMethod(JsValue self) => Unwrap(self, "toString");

        private JsValue ValueOf(JsValue self) => Unwrap(self, "valueOf");

        private JsValue Trim(JsValue self) => Trim(This(self, "trim"), atStart: true, atEnd: true);

        private JsValue TrimStart(JsValue self) => Trim(This(self, "trimLeft"), atStart: true, atEnd: false);

        private JsValue TrimEnd(JsValue self) => Trim(This(self, "trimRight"), atStart: false, atEnd: true);

        private JsValue Iterate(JsValue self) =>
            new StringIterator(Realm.Intrinsics.StringIteratorPrototype, This(self, "[Symbol.iterator]").Text);

        private sealed class CharAt : Code1
        {
            public override JsValue Call1(JsFunction fn, JsValue self, JsValue position)
            {
                JsString text = This(self, "charAt");
                int index = ToPosition(position);
                return (uint)index < (uint)text.Length ? JsString.Of(text[index]) : JsString.Empty;
            }
        }

        private sealed class CharCodeAt : Code1
        {
            public override JsValue Call1(JsFunction fn, JsValue self, JsValue position)
            {
                JsString text = This(self, "charCodeAt");
                int index = ToPosition(position);
                return (uint)index < (uint)text.Length ? text[index] : double.NaN;
            }
        }
    }
}
