using Jscil.Runtime.CompilerServices;

namespace Jscil.Runtime.Builtins
{
    /// <summary>A generator object (ECMA-262 §27.5).</summary>
    internal sealed class JsGenerator : BuiltinIterator
    {
        private readonly Resumable body;
        private Phase phase;

        internal JsGenerator(JsObject prototype, Resumable body) : base(prototype)
        {
            this.body = body;
        }

        private enum Phase : byte
        {
            Suspended,
            Running,
            Finished,
        }

        internal override JsFunction OriginalNext => Realm.Intrinsics.GeneratorPrototype.OriginalNext;

        internal override JsValue Step()
        {
            if (phase == Phase.Finished)
            {
                return JsValue.Hole;
            }
            JsValue value = Run(ResumeMode.Next, JsValue.Undefined);
            return body.Suspension == Suspension.Yield ? value
                : body.Suspension == Suspension.Return ? JsValue.Hole
                : Unwrap(value);
        }

        /// <summary>GeneratorResume and GeneratorResumeAbrupt.</summary>
        internal JsValue Resume(ResumeMode mode, JsValue sent)
        {
            if (mode != ResumeMode.Next && phase == Phase.Suspended && body.Suspension == Suspension.Start)
            {
                Finish();
            }
            if (phase == Phase.Finished)
            {
                return mode == ResumeMode.Throw
                    ? throw new JsException(sent)
                    : Realm.Iteration.Result(mode == ResumeMode.Return ? sent : JsValue.Undefined, true);
            }
            JsValue value = Run(mode, sent);
            return body.Suspension == Suspension.YieldResult
                ? value
                : Realm.Iteration.Result(value, body.Suspension == Suspension.Return);
        }

        private JsValue Run(ResumeMode mode, JsValue sent)
        {
            if (phase == Phase.Running)
            {
                throw Errors.Type("Generator is already running");
            }
            Realm.CheckStack();
            phase = Phase.Running;
            body.Mode = mode;
            try
            {
                JsValue value = body.Resume(sent);
                if (body.Suspension != Suspension.Return)
                {
                    phase = Phase.Suspended;
                }
                return value;
            }
            finally
            {
                if (phase == Phase.Running)
                {
                    Finish();
                }
            }
        }

        private void Finish()
        {
            phase = Phase.Finished;
            body.Release();
        }

        /// <summary>Reads the result that <c>yield*</c> passed on, as the loop that steps the generator would.</summary>
        private JsValue Unwrap(JsValue result) =>
            Realm.Iteration.Done.Get(result).IsTruthy ? JsValue.Hole : Realm.Iteration.Value.Get(result);
    }
}
