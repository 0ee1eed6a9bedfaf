using System;
using System.Collections.Generic;
using System.Threading.Tasks;
using Jscil.Runtime.Builtins;

namespace Jscil.Runtime.Hosting
{
    /// <summary>The assemblies of one hosted realm. Modules are evaluated once, and scripts each time they are loaded.</summary>
    internal sealed class LoadedPrograms
    {
        private readonly EmbeddedHost host;
        private readonly Dictionary<ProgramImage, Evaluation> modules = new Dictionary<ProgramImage, Evaluation>();

        internal LoadedPrograms(EmbeddedHost host)
        {
            this.host = host;
        }

        internal ScriptValue Load(ProgramImage image)
        {
            // The jobs that run as this call ends may be all that a module waits for.
            Evaluation evaluation = host.Run(() => Start(image));
            return host.Evaluate(evaluation.Result);
        }

        internal Task<ScriptValue> LoadAsync(ProgramImage image) => host.RunAsync(() => Start(image).ToTask(host));

        private Evaluation Start(ProgramImage image)
        {
            if (!modules.TryGetValue(image, out Evaluation evaluation))
            {
                evaluation = new Evaluation(new ProgramInstance(host.Realm, image));
                if (image.KindOf(image.Entry(image.EntryCount - 1)) != ModuleKind.Script)
                {
                    modules[image] = evaluation;
                }
            }
            return evaluation;
        }

        private sealed class Evaluation
        {
            private readonly ProgramInstance program;

            /// <summary>Null if the program finished without waiting.</summary>
            private readonly JsPromise completion;

            internal Evaluation(ProgramInstance program)
            {
                this.program = program;
                completion = program.Evaluate();
                if (completion != null)
                {
                    completion.IsHandled = true;
                }
            }

            internal JsValue Result()
            {
                if (completion?.State == PromiseState.Pending)
                {
                    throw new InvalidOperationException("The module is waiting at its top level; use LoadAsync.");
                }
                return completion?.State == PromiseState.Rejected ? throw new JsException(completion.Result) : program.Exports;
            }

            internal Task<ScriptValue> ToTask(EmbeddedHost host) => Tasks.After(host, completion, Result);
        }
    }
}
