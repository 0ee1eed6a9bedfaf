using System;
using Jscil.Runtime.Builtins;
using Jscil.Runtime.CompilerServices;
using Jscil.Runtime.Node;

namespace Jscil.Runtime.Modules
{
    /// <summary>One <c>import()</c> (ECMA-262 §13.3.10).</summary>
    internal sealed class ImportCall : Job
    {
        private readonly ModuleLoader loader;
        private readonly int referrer;
        private readonly JsPromise promise;
        private string specifier;

        /// <summary>The value of the <c>type</c> attribute, or null.</summary>
        private string type;
        private Step step;
        private EsModule evaluating;

        private ImportCall(ModuleLoader loader, int referrer)
        {
            this.loader = loader;
            this.referrer = referrer;
            promise = new JsPromise(loader.Program.Realm);
        }

        private enum Step
        {
            /// <summary>Node reads the file meanwhile, so every job that is ready, and all that those make, run first.</summary>
            LetJobsRun,
            Load,
            Finish,
        }

        internal static JsPromise Start(ModuleLoader loader, int referrer, JsValue specifier, JsValue options)
        {
            var call = new ImportCall(loader, referrer);
            try
            {
                call.specifier = Conversions.ToText(specifier);
                call.type = ReadType(options);
                loader.Program.Realm.Loop.Jobs.Enqueue(call, JsValue.Undefined);
            }
            catch (JsException thrown)
            {
                call.promise.Reject(thrown.Value);
            }
            return call.promise;
        }

        internal override void Run(JsValue value, bool rejected)
        {
            switch (step++)
            {
                case Step.LetJobsRun:
                    promise.Realm.Loop.Ticks.Enqueue(this, value);
                    break;
                case Step.Load:
                    try
                    {
                        Load();
                    }
                    catch (JsException thrown)
                    {
                        promise.Reject(thrown.Value);
                    }
                    break;
                default:
                    promise.Complete(rejected ? value : evaluating.Namespace, rejected);
                    break;
            }
        }

        private static string ReadType(JsValue options)
        {
            JsValue attributes =
                options.IsUndefined ? options
                : options.IsObject ? options.AsObject.Get("with")
                : throw Errors.Type("The second argument of import() must be an object");
            if (attributes.IsUndefined)
            {
                return null;
            }
            JsObject entries = attributes.AsObject ?? throw Errors.Type("The 'with' option must be an object");
            string type = null, unsupported = null;
            bool areStrings = true;
            foreach (PropertyKey key in entries.OwnKeys())
            {
                if (!key.IsSymbol && entries.GetOwnProperty(key, out PropertyDescriptor own) && own.Enumerable)
                {
                    JsString value = entries.Get(key).AsString;
                    areStrings &= value != null;
                    type = key.ToString() == "type" ? value?.Text : type;
                    unsupported = unsupported ?? (key.ToString() == "type" ? null : key.ToString());
                }
            }
            return !areStrings ? throw Errors.Type("Import attribute value must be a string")
                : unsupported == null ? type
                : throw Refusal("ERR_IMPORT_ATTRIBUTE_UNSUPPORTED", "Import attribute \"" + unsupported + "\" is not supported");
        }

        private static JsException Refusal(string code, string message) => NodeErrors.Of(ErrorKind.TypeError, code, message);

        private void Load()
        {
            string builtin = NodeModules.NameOf(specifier);
            if (builtin != null)
            {
                CheckType(isJson: false);
                loader.LoadBuiltin(builtin);
                promise.Resolve(loader.Foreign.OfBuiltin(builtin));
                return;
            }
            int module = loader.Resolver.Resolve(referrer, specifier, RequestKind.DynamicImport);
            ProgramImage image = loader.Program.Image;
            bool isJson = image.PathOf(module).Text.EndsWith(".json", StringComparison.OrdinalIgnoreCase);
            if (!loader.Resolver.HasNoFile(module))
            {
                CheckType(isJson);
            }
            if (image.KindOf(module) != ModuleKind.EsModule)
            {
                promise.Resolve(loader.Foreign.OfCommonJs(module, isJson));
                return;
            }
            evaluating = loader.EsModuleAt(module);
            JsPromise pending = evaluating.Evaluate();
            if (pending == null)
            {
                promise.Realm.Loop.Jobs.Enqueue(this, JsValue.Undefined);
            }
            else
            {
                pending.Subscribe(this);
            }
        }

        private void CheckType(bool isJson)
        {
            if (type != null && type != "json")
            {
                throw Refusal("ERR_IMPORT_ASSERTION_TYPE_UNSUPPORTED", "Import attribute type \"" + type + "\" is unsupported");
            }
            if (isJson != (type != null))
            {
                string module = "Module '" + specifier + "' ";
                throw isJson
                    ? Refusal("ERR_IMPORT_ASSERTION_TYPE_MISSING", module + "needs an import attribute of type \"json\"")
                    : Refusal("ERR_IMPORT_ASSERTION_TYPE_FAILED", module + "is not of type \"json\"");
            }
        }
    }
}
