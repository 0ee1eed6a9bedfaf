using Jscil.Runtime.CompilerServices;
using Jscil.Runtime.Node;

namespace Jscil.Runtime.Modules
{
    /// <summary>The <c>require</c> of one module.</summary>
    internal sealed class RequireFunction : JsFunction
    {
        private readonly ModuleLoader loader;
        private readonly int referrer;
        private readonly CommonJsModule parent;

        /// <param name="parent">The instance of the referrer, or null if that is not a CommonJS module.</param>
        internal RequireFunction(ModuleLoader loader, int referrer, CommonJsModule parent)
            : base(loader.Program.Realm.Intrinsics.FunctionPrototype, Runner.Instance)
        {
            this.loader = loader;
            this.referrer = referrer;
            this.parent = parent;
            Defer();
        }

        internal override JsString InitialName => JsString.Of("require");

        internal override int InitialLength => 1;

        internal static string CheckSpecifier(JsValue specifier, string parameter)
        {
            string text = Arguments.Text(specifier, parameter);
            return text.Length != 0 ? text : throw NodeErrors.Of(
                ErrorKind.TypeError,
                "ERR_INVALID_ARG_VALUE",
                "The argument '" + parameter + "' must be a non-empty string. Received ''");
        }

        internal override void Populate()
        {
            base.Populate();
            Store("resolve", new NativeFunction(Realm, "resolve", 2, Resolve));
            Store("main", JsValue.OrUndefined(loader.Main?.Object));
            Store("cache", loader.Cache);
        }

        private JsValue Resolve(JsValue self, JsValue request)
        {
            string specifier = CheckSpecifier(request, "request");
            if (NodeModules.NameOf(specifier) != null)
            {
                return request;
            }
            int module = loader.Resolver.Resolve(referrer, specifier, RequestKind.Require);
            // A module with no file throws the error that resolving it met.
            return loader.Resolver.HasNoFile(module) ? loader.LoadCommonJs(module, null) : loader.Resolver.FileNameOf(module);
        }

        private sealed class Runner : Code1
        {
            internal static readonly Code Instance = new Runner();

            public override JsValue Call1(JsFunction fn, JsValue self, JsValue specifier)
            {
                var require = (RequireFunction)fn;
                return require.loader.Require(require.referrer, require.parent, CheckSpecifier(specifier, "id"));
            }
        }
    }
}
