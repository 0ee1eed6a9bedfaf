namespace Jscil.Runtime.Builtins
{
    /// <summary>An Iterator Helper (ECMA-262 §27.1.2), which has the states of a generator.</summary>
    internal abstract class IteratorHelper : BuiltinIterator
    {
        private State state;

        protected IteratorHelper(Realm realm) : base(realm.Intrinsics.IteratorHelperPrototype.InstanceShape)
        {
        }

        private enum State : byte
        {
            Unstarted,
            Suspended,
            Running,
            Completed,
        }

        internal sealed override JsFunction OriginalNext => Realm.Intrinsics.IteratorHelperPrototype.Next;

        internal sealed override JsValue Step()
        {
            if (!CanResume())
            {
                return JsValue.Hole;
            }
            Realm.CheckStack();
            JsValue value = JsValue.Hole;
            state = State.Running;
            try
            {
                return value = Advance();
            }
            catch (JsException)
            {
                Close(afterThrow: true);
                throw;
            }
            finally
            {
                state = value.IsHole ? State.Completed : State.Suspended;
            }
        }

        /// <summary>The next value, or the hole at the end.</summary>
        protected abstract JsValue Advance();

        /// <summary>Closes the iterators that are still open, the latest first.</summary>
        protected abstract void Close(bool afterThrow);

        /// <summary>IteratorCloseAll, for those of the iterators that exist and have neither ended nor thrown.</summary>
        internal static void CloseAll(bool afterThrow, params IteratorRecord[] iterators)
        {
            for (int i = iterators.Length - 1; i >= 0; i--)
            {
                IteratorRecord iterator = iterators[i];
                if (iterator == null || iterator.Done)
                {
                    continue;
                }
                iterator.Done = true;
                if (afterThrow)
                {
                    iterator.CloseAfterThrow();
                    continue;
                }
                try
                {
                    iterator.Close();
                }
                catch (JsException)
                {
                    CloseAll(true, iterators);
                    throw;
                }
            }
        }

        private bool CanResume() =>
            state == State.Running ? throw Errors.Type("Generator is already running") : state != State.Completed;

        private void Return()
        {
            if (CanResume())
            {
                state = state == State.Unstarted ? State.Completed : State.Running;
                try
                {
                    Close(afterThrow: false);
                }
                finally
                {
                    state = State.Completed;
                }
            }
        }

        /// <summary>%IteratorHelperPrototype%.</summary>
        internal sealed class Prototype : BuiltinIteratorPrototype
        {
            internal Prototype(Realm realm) : base(realm, "Iterator Helper")
            {
            }

            internal override void Populate()
            {
                base.Populate();
                this.DefineMethod(Names.Return, 0, Return);
            }

            private JsValue Return(JsValue self)
            {
                var helper = self.Cell as IteratorHelper;
                (helper ?? throw Errors.IncompatibleReceiver("Iterator Helper.prototype.return", self)).Return();
                return Realm.Iteration.Result(JsValue.Undefined, true);
            }
        }
    }
}
