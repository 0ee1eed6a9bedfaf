namespace Jscil.Runtime.Builtins
{
    /// <summary><c>Error</c>, or one of the constructors that inherit from it (ECMA-262 §20.5).</summary>
    internal sealed class ErrorConstructor : BuiltinConstructor
    {
        /// <summary>The constructors' names, in the order of <see cref="ErrorKind"/>.</summary>
        internal static readonly string[] KindNames =
        {
            "Error", "EvalError", "RangeError", "ReferenceError", "SyntaxError", "TypeError", "URIError",
            "AggregateError", "SuppressedError",
        };

        private readonly ErrorKind kind;

        internal ErrorConstructor(Realm realm, ErrorKind kind)
            : base(
                realm,
                KindNames[(int)kind],
                MessagePosition(kind) + 1,
                kind == ErrorKind.Error ? null : realm.Intrinsics.ErrorConstructor(ErrorKind.Error))
        {
            this.kind = kind;
        }

        protected override JsObject InstancePrototype => Realm.Intrinsics.ErrorPrototype(kind);

        internal override void Populate()
        {
            base.Populate();
            if (kind == ErrorKind.Error)
            {
                this.DefineMethod("isError", 1, IsError);
                this.DefineMethod("captureStackTrace", 2, CaptureStackTrace);
                Store("stackTraceLimit", 10);
            }
        }

        protected override JsValue Invoke(JsValue self, JsValue[] arguments) => Instantiate(arguments, this);

        protected override JsObject Instantiate(JsValue[] arguments, JsFunction target)
        {
            JsObject prototype = PrototypeFor(target);
            JsValue message = arguments.At(MessagePosition(kind));
            JsString text = message.IsUndefined ? null : Conversions.ToJsString(message);
            // The constructors of a subclass are no part of the trace.
            var error = new JsError(prototype, text, Realm.Intrinsics.StackRecorder.Capture(target));
            if (kind == ErrorKind.SuppressedError)
            {
                error.DefineValue("error", arguments.At(0));
                error.DefineValue("suppressed", arguments.At(1));
                return error;
            }
            JsObject options = arguments.At(MessagePosition(kind) + 1).AsObject;
            if (options != null && options.HasProperty("cause"))
            {
                error.DefineValue("cause", options.Get("cause"));
            }
            if (kind == ErrorKind.AggregateError)
            {
                error.DefineValue("errors", Collect(arguments.At(0)));
            }
            return error;
        }

        private static int MessagePosition(ErrorKind kind) =>
            kind == ErrorKind.SuppressedError ? 2 : kind == ErrorKind.AggregateError ? 1 : 0;

        private JsArray Collect(JsValue iterable)
        {
            var errors = new JsArray(Realm, null, 0);
            IteratorRecord iterator = IteratorRecord.Open(iterable);
            for (JsValue item = iterator.Step(); !item.IsHole; item = iterator.Step())
            {
                errors.Add(item);
            }
            return errors;
        }

        private JsValue IsError(JsValue self, JsValue value) => value.Cell is JsError;

        private JsValue CaptureStackTrace(JsValue self, JsValue value, JsValue hidden)
        {
            JsObject holder = value.AsObject ?? throw Errors.Type("Invalid argument " + Errors.Describe(value));
            CapturedStack stack = Realm.Intrinsics.StackRecorder.Capture(hidden.AsFunction);
            if (holder is JsError error)
            {
                error.Restack(stack);
            }
            else
            {
                StackAccessor.Install(holder, stack);
            }
            return JsValue.Undefined;
        }
    }
}
