namespace Jscil.Runtime.Builtins
{
    /// <summary>What <c>matchAll</c> returns (ECMA-262 §22.2.9).</summary>
    internal sealed class RegExpStringIterator : BuiltinIterator
    {
        private readonly JsObject regexp;
        private readonly JsString subject;
        private readonly bool global, unicode;
        private bool done;

        internal RegExpStringIterator(JsObject prototype, JsObject regexp, JsString subject, string flags) : base(prototype)
        {
            this.regexp = regexp;
            this.subject = subject;
            global = flags.IndexOf('g') >= 0;
            unicode = RegExpOperations.IsFullUnicode(flags);
        }

        internal override JsFunction OriginalNext => Realm.Intrinsics.RegExpStringIteratorPrototype.OriginalNext;

        internal override JsValue Step()
        {
            JsObject result = done ? null : RegExpOperations.Exec(regexp, subject);
            if (result != null && global)
            {
                RegExpOperations.TakeMatch(regexp, result, subject, unicode);
            }
            else
            {
                done = true;
            }
            return result ?? JsValue.Hole;
        }
    }

    /// <summary>%RegExpStringIteratorPrototype%.</summary>
    internal sealed class RegExpStringIteratorPrototype : BuiltinObject
    {
        internal RegExpStringIteratorPrototype(Realm realm) : base(realm.Intrinsics.IteratorPrototype)
        {
        }

        internal JsFunction OriginalNext { get; private set; }

        internal override void Populate()
        {
            OriginalNext = this.DefineMethod(Names.Next, 0, Next);
            this.DefineToStringTag("RegExp String Iterator");
        }

        private JsValue Next(JsValue self) =>
            self.Cell is RegExpStringIterator iterator
                ? Realm.Iteration.ResultOfStep(iterator.Step())
                : throw Errors.IncompatibleReceiver("%RegExpStringIterator%.prototype.next", self);
    }
}
