using System;

namespace Jscil.Runtime.Builtins
{
    /// <summary>An object with [[WeakRefTarget]].</summary>
    internal sealed class JsWeakRef : JsObject
    {
        private readonly WeakReference target;

        /// <summary>The target, from when a script sees it until the scripts that are running have finished.</summary>
        private JsCell kept;

        internal JsWeakRef(JsObject prototype, JsCell target) : base(prototype)
        {
            this.target = new WeakReference(target);
            Keep(target);
        }

        /// <summary>WeakRefDeref.</summary>
        internal JsValue Deref() => JsValue.OrUndefined(kept ?? Keep((JsCell)target.Target));

        internal void Release() => kept = null;

        private JsCell Keep(JsCell alive)
        {
            if (alive != null)
            {
                WeakTargets.Of(Realm).Keep(this);
            }
            return kept = alive;
        }
    }
}
