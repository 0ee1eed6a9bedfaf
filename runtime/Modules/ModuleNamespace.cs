using System.Collections.Generic;

namespace Jscil.Runtime.Modules
{
    /// <summary>A module namespace exotic object (ECMA-262 §10.4.6).</summary>
    internal abstract class ModuleNamespace : JsObject
    {
        private const PropertyFlags ExportFlags = PropertyFlags.Writable | PropertyFlags.Enumerable;

        private JsString[] names;
        private Dictionary<JsName, int> positions;

        protected ModuleNamespace() : base(null, CellKind.Object, exotic: true)
        {
            // A proxy has the same prototype and kind, and must not share the shape.
            this.OwnShape();
            this.DefineConstant(Symbols.ToStringTag, "Module");
            this.MakeInextensible();
        }

        /// <summary>The exported names, in the order of their code units.</summary>
        internal JsString[] ExportNames => names ?? (names = ListNames());

        /// <summary>The value of an export, or the hole while it is in its dead zone.</summary>
        internal abstract JsValue Read(int position);

        internal override bool Intercepts(PropertyKey key) => !key.IsSymbol;

        internal override JsValue GetExotic(PropertyKey key, JsValue receiver)
        {
            int position = PositionOf(key);
            JsValue value = position < 0 ? JsValue.Undefined : Read(position);
            return value.IsHole ? throw Errors.Reference("Cannot access '" + key + "' before initialization") : value;
        }

        internal override bool SetExotic(PropertyKey key, JsValue value, JsValue receiver) => false;

        internal override bool HasExotic(PropertyKey key) => PositionOf(key) >= 0;

        internal override bool GetOwnProperty(PropertyKey key, out PropertyDescriptor descriptor)
        {
            if (!Intercepts(key))
            {
                return base.GetOwnProperty(key, out descriptor);
            }
            descriptor = PropertyDescriptor.Data(GetExotic(key, this), ExportFlags);
            return HasExotic(key);
        }

        internal override bool DefineOwnProperty(PropertyKey key, PropertyDescriptor descriptor)
        {
            if (!Intercepts(key))
            {
                return base.DefineOwnProperty(key, descriptor);
            }
            return GetOwnProperty(key, out PropertyDescriptor current)
                && descriptor.CanReplace(current)
                && (descriptor.Writable || !descriptor.Has(DescriptorFields.Writable))
                && (!descriptor.Has(DescriptorFields.Value) || Equality.SameValue(descriptor.Value, current.Value));
        }

        internal override bool Delete(PropertyKey key) => Intercepts(key) ? !HasExotic(key) : base.Delete(key);

        internal override List<PropertyKey> OwnKeys()
        {
            var keys = new List<PropertyKey>(ExportNames.Length + 1);
            foreach (JsString name in ExportNames)
            {
                keys.Add(name);
            }
            keys.Add(Symbols.ToStringTag);
            return keys;
        }

        protected abstract JsString[] ListNames();

        private int PositionOf(PropertyKey key)
        {
            if (positions == null)
            {
                var made = new Dictionary<JsName, int>(ExportNames.Length);
                for (int i = 0; i < ExportNames.Length; i++)
                {
                    made.Add(ExportNames[i], i);
                }
                positions = made;
            }
            return positions.TryGetValue(key.ToName(), out int position) ? position : -1;
        }
    }

    /// <summary>The namespace of an ECMAScript module, which reads the module's frame.</summary>
    internal sealed class CompiledNamespace : ModuleNamespace
    {
        private readonly ProgramInstance program;
        private readonly int module;

        internal CompiledNamespace(ProgramInstance program, int module)
        {
            this.program = program;
            this.module = module;
        }

        internal override JsValue Read(int position) =>
            program.FrameOf(module).ExportReader?.Call(JsValue.Undefined, position) ?? JsValue.Hole;

        protected override JsString[] ListNames() => program.Image.ExportsOf(module);
    }
}
