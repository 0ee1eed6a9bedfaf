namespace Jscil.Runtime.Builtins
{
    /// <summary>
    /// The prototype of one kind of <see cref="BuiltinIterator"/>, such as %ArrayIteratorPrototype%. An iterator passes
    /// <see cref="InstanceShape"/> to its base, and gives <see cref="Next"/> as its original <c>next</c>.
    /// </summary>
    internal class BuiltinIteratorPrototype : BuiltinObject
    {
        internal readonly JsFunction Next;
        internal readonly Shape InstanceShape;

        private readonly string tag;

        internal BuiltinIteratorPrototype(Realm realm, string tag) : base(realm.Intrinsics.IteratorPrototype)
        {
            this.tag = tag;
            Next = new NativeFunction(realm, "next", 0, Step);
            InstanceShape = Shape.Ordinary(realm, this, 0);
        }

        internal override void Populate()
        {
            this.DefineValue(Names.Next, Next);
            this.DefineToStringTag(tag);
        }

        private JsValue Step(JsValue self) =>
            self.Cell is BuiltinIterator iterator && iterator.OriginalNext == Next
                ? Realm.Iteration.ResultOfStep(iterator.Step())
                : throw Errors.IncompatibleReceiver(tag + ".prototype.next", self);
    }
}
