using System;
using System.Collections.Generic;
using Jscil.Runtime.Builtins;
using Jscil.Runtime.CompilerServices;

namespace Jscil.Runtime.Modules
{
    /// <summary>A Cyclic Module Record (ECMA-262 §16.2.1.6). The compiler has already loaded and resolved its graph.</summary>
    internal sealed class EsModule
    {
        private readonly ModuleLoader loader;
        private readonly int index;
        private ModuleNamespace moduleNamespace;
        private JsObject meta;

        private Status status;
        private int ancestorIndex;
        private EsModule cycleRoot;

        /// <summary>What its evaluation threw, or null.</summary>
        private JsException error;

        /// <summary>Its place in the order of the modules that wait, or zero if it does not wait.</summary>
        private int asyncOrder;
        private int pendingDependencies;
        private List<EsModule> asyncParents;
        private JsPromise completion;

        internal EsModule(ModuleLoader loader, int index)
        {
            this.loader = loader;
            this.index = index;
        }

        private enum Status
        {
            Unlinked,
            Linked,
            Evaluating,
            EvaluatingAsync,
            Evaluated,
        }

        internal ModuleNamespace Namespace =>
            moduleNamespace ?? (moduleNamespace = new CompiledNamespace(loader.Program, index));

        internal JsObject Meta => meta ?? (meta = new ImportMetaObject(loader, index));

        private ProgramImage Image => loader.Program.Image;

        private bool HasTopLevelAwait => Image.CodeOf(Image.BodyOf(index)).Info.Kind == FunctionKind.Async;

        /// <summary>Links and evaluates its graph, and throws what that throws.</summary>
        /// <returns>Null if it has finished, and otherwise a promise that settles when it has.</returns>
        internal JsPromise Evaluate()
        {
            Link();
            var stack = new List<EsModule>();
            try
            {
                Visit(stack, 0);
            }
            catch (JsException thrown)
            {
                foreach (EsModule module in stack)
                {
                    module.status = Status.Evaluated;
                    module.error = thrown;
                }
                throw;
            }
            EsModule root = cycleRoot ?? this;
            root.ThrowIfFailed();
            return root.status == Status.Evaluated
                ? null
                : root.completion ?? (root.completion = new JsPromise(loader.Program.Realm));
        }

        /// <summary>Evaluates it for <c>require</c>, which can neither wait nor enter an unfinished evaluation.</summary>
        internal void EvaluateNow()
        {
            var seen = new HashSet<EsModule> { this };
            for (var pending = new Stack<EsModule>(seen); pending.Count > 0;)
            {
                EsModule module = pending.Pop();
                if (module.HasTopLevelAwait)
                {
                    throw NodeErrors.Of(
                        ErrorKind.Error,
                        "ERR_REQUIRE_ASYNC_MODULE",
                        "require() cannot be used on an ESM graph with top-level await. Use import() instead.");
                }
                if (module.status == Status.Evaluating)
                {
                    throw NodeErrors.Of(
                        ErrorKind.Error,
                        "ERR_REQUIRE_CYCLE_MODULE",
                        "Cannot require() ES Module " + loader.Resolver.FileNameOf(module.index) + " in a cycle.");
                }
                foreach (EsModule dependency in module.Dependencies())
                {
                    if (seen.Add(dependency))
                    {
                        pending.Push(dependency);
                    }
                }
            }
            Evaluate();
        }

        private List<EsModule> Dependencies()
        {
            var dependencies = new List<EsModule>();
            for (int i = 0, count = Image.RequestCountOf(index); i < count; i++)
            {
                int target = Image.Request(index, i, out JsString specifier, out RequestKind kind);
                if (kind == RequestKind.Import)
                {
                    dependencies.Add(loader.EsModuleAt(target));
                }
            }
            return dependencies;
        }

        private void Link()
        {
            for (var pending = new List<EsModule> { this }; pending.Count > 0;)
            {
                EsModule module = pending[pending.Count - 1];
                pending.RemoveAt(pending.Count - 1);
                if (module.status == Status.Unlinked)
                {
                    int link = Image.LinkOf(module.index);
                    if (link >= 0)
                    {
                        loader.Program.TopLevel(module.index, link).Call(JsValue.Undefined);
                    }
                    module.status = Status.Linked;
                    pending.AddRange(module.Dependencies());
                }
            }
        }

        private void ThrowIfFailed()
        {
            if (error != null)
            {
                throw new JsException(error.Value);
            }
        }

        /// <summary>InnerModuleEvaluation.</summary>
        private int Visit(List<EsModule> stack, int next)
        {
            if (status != Status.Linked)
            {
                ThrowIfFailed();
                return next;
            }
            loader.Program.Realm.CheckStack();
            status = Status.Evaluating;
            int ownIndex = ancestorIndex = next++;
            stack.Add(this);
            foreach (EsModule dependency in Dependencies())
            {
                next = dependency.Visit(stack, next);
                DependOn(dependency);
            }

            if (pendingDependencies > 0 || HasTopLevelAwait)
            {
                asyncOrder = ++loader.AsyncEvaluationCount;
            }
            if (pendingDependencies == 0)
            {
                Execute();
            }
            for (EsModule member = null; ancestorIndex == ownIndex && member != this;)
            {
                member = stack[stack.Count - 1];
                stack.RemoveAt(stack.Count - 1);
                member.status = member.asyncOrder == 0 ? Status.Evaluated : Status.EvaluatingAsync;
                member.cycleRoot = this;
            }
            return next;
        }

        private void DependOn(EsModule dependency)
        {
            if (dependency.status == Status.Evaluating)
            {
                ancestorIndex = Math.Min(ancestorIndex, dependency.ancestorIndex);
            }
            else
            {
                dependency = dependency.cycleRoot;
                dependency.ThrowIfFailed();
            }
            if (dependency.asyncOrder != 0)
            {
                pendingDependencies++;
                (dependency.asyncParents = dependency.asyncParents ?? new List<EsModule>()).Add(this);
            }
        }

        /// <summary>ExecuteModule, or ExecuteAsyncModule.</summary>
        private void Execute()
        {
            JsValue result = loader.Program.TopLevel(index, Image.BodyOf(index)).Call(JsValue.Undefined);
            if (HasTopLevelAwait)
            {
                Await(result);
            }
        }

        private void Await(JsValue promise) => ((JsPromise)promise.Cell).Subscribe(new Finished(this));

        private void Fulfill()
        {
            asyncOrder = 0;
            status = Status.Evaluated;
            completion?.Resolve(JsValue.Undefined);
        }

        /// <summary>AsyncModuleExecutionFulfilled.</summary>
        private void RunAncestors()
        {
            Fulfill();
            foreach (EsModule module in AvailableAncestors())
            {
                if (module.status == Status.Evaluated)
                {
                    continue;
                }
                try
                {
                    module.Execute();
                    if (!module.HasTopLevelAwait)
                    {
                        module.Fulfill();
                    }
                }
                catch (JsException thrown)
                {
                    module.Reject(thrown);
                }
            }
        }

        /// <summary>GatherAvailableAncestors, in the order in which they began to wait.</summary>
        private List<EsModule> AvailableAncestors()
        {
            var available = new List<EsModule> { this };
            for (int i = 0; i < available.Count; i++)
            {
                if (available[i].asyncParents == null || (i > 0 && available[i].HasTopLevelAwait))
                {
                    continue;
                }
                foreach (EsModule parent in available[i].asyncParents)
                {
                    if ((parent.cycleRoot ?? parent).error == null && --parent.pendingDependencies == 0)
                    {
                        available.Add(parent);
                    }
                }
            }
            available.RemoveAt(0);
            available.Sort((a, b) => a.asyncOrder - b.asyncOrder);
            return available;
        }

        /// <summary>AsyncModuleExecutionRejected.</summary>
        private void Reject(JsException thrown)
        {
            for (var pending = new Stack<EsModule>(new[] { this }); pending.Count > 0;)
            {
                EsModule module = pending.Pop();
                if (module.status == Status.Evaluated)
                {
                    continue;
                }
                module.error = thrown;
                module.status = Status.Evaluated;
                module.asyncOrder = 0;
                module.completion?.Reject(thrown.Value);
                for (int i = (module.asyncParents?.Count ?? 0) - 1; i >= 0; i--)
                {
                    pending.Push(module.asyncParents[i]);
                }
            }
        }

        private sealed class Finished : Job
        {
            private readonly EsModule module;

            internal Finished(EsModule module)
            {
                this.module = module;
            }

            internal override void Run(JsValue value, bool rejected)
            {
                if (rejected)
                {
                    module.Reject(new JsException(value));
                }
                else if (module.status != Status.Evaluated)
                {
                    module.RunAncestors();
                }
            }
        }
    }
}
