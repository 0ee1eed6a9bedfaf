using Jscil.Runtime.Text;

namespace Jscil.Runtime.Builtins
{
    /// <summary>Iterates over the code points of a string (ECMA-262 §22.1.5).</summary>
    internal sealed class StringIterator : BuiltinIterator
    {
        private readonly string text;
        private int position;

        internal StringIterator(StringIteratorPrototype prototype, string text) : base(prototype)
        {
            this.text = text;
        }

        internal override JsFunction OriginalNext => Realm.Intrinsics.StringIteratorPrototype.OriginalNext;

        internal override JsValue Step()
        {
            int start = position;
            if (start >= text.Length)
            {
                return JsValue.Hole;
            }
            position += Utf16.Width(Utf16.CodePointAt(text, start));
            return position == start + 1 ? JsString.Of(text[start]) : new JsString(text.Substring(start, 2));
        }
    }

    /// <summary>%StringIteratorPrototype%.</summary>
    internal sealed class StringIteratorPrototype : BuiltinObject
    {
        internal StringIteratorPrototype(Realm realm) : base(realm.Intrinsics.IteratorPrototype)
        {
        }

        internal JsFunction OriginalNext { get; private set; }

        internal override void Populate()
        {
            OriginalNext = this.DefineMethod(Names.Next, 0, Next);
            this.DefineToStringTag("String Iterator");
        }

        private JsValue Next(JsValue self) =>
            self.Cell is StringIterator iterator
                ? Realm.Iteration.ResultOfStep(iterator.Step())
                : throw Errors.IncompatibleReceiver("String Iterator.prototype.next", self);
    }
}
