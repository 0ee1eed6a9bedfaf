using Jscil.Runtime.Modules;

namespace Jscil.Runtime.Node
{
    /// <summary>The part of <c>node:url</c> with which a module finds its own file.</summary>
    internal sealed class UrlModule : BuiltinObject
    {
        internal UrlModule(Realm realm) : base(realm)
        {
        }

        internal override void Populate() => this.Export("fileURLToPath", 1, ToPath);

        private static JsValue ToPath(JsValue self, JsValue url)
        {
            string text = (url.AsString ?? Arguments.Option(url, "href").AsString)?.Text
                ?? throw NodeErrors.ArgumentType("path", "of type string or an instance of URL", url);
            return SlashPath.ToNative(FileUrl.ToPath(text) ?? throw (text.IndexOf(':') < 0
                ? NodeErrors.Of(ErrorKind.TypeError, "ERR_INVALID_URL", "Invalid URL")
                : NodeErrors.Of(ErrorKind.TypeError, "ERR_INVALID_URL_SCHEME", "The URL must be of scheme file")));
        }
    }
}
