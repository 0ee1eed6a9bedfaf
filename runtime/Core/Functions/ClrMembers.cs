using System;
using System.ComponentModel;

namespace Jscil.Runtime.CompilerServices
{
    /// <summary>What is behind the contract entries of compiled callables, and the public members of their classes.</summary>
    [EditorBrowsable(EditorBrowsableState.Never)]
    public static class ClrMembers
    {
        /// <summary>A contract entry whose body is in a function object. A hidden argument that it lacks is null.</summary>
        public static object Forward(object[] scopes, int callable, object self, object callee, object all, object[] given)
        {
            ModuleFrame frame = Frames.FrameOf(scopes);
            using (frame.Realm.Enter())
            {
                JsFunction function = callee as JsFunction ?? new JsClosure(frame, callable, scopes);
                return Boxing.Box(function.Apply(Boxing.Unbox(self), all as JsValue[] ?? Boxing.UnboxAll(given)));
            }
        }

        /// <summary>A public method. <paramref name="self"/> is null if it is static, and the chain if it needs none.</summary>
        public static object CallMember(
            object[] scopes, JsObject self, RuntimeTypeHandle type, int constructor, int callable, object[] arguments)
        {
            JsFunction owner = ClassOf(scopes, self?.Realm, type, constructor);
            using (owner.Realm.Enter())
            {
                var method = new JsClosure(owner.Frame, callable, owner.Scopes);
                return Boxing.ToClr(method.Apply(self ?? owner, Boxing.UnboxAll(arguments)));
            }
        }

        /// <summary>The evaluation of a class that a public constructor makes an instance of.</summary>
        public static JsFunction ClassOf(object[] scopes, RuntimeTypeHandle type, int constructor) =>
            ClassOf(scopes, null, type, constructor);

        /// <summary>The evaluation of a class's base whose chain the inherited methods use.</summary>
        public static JsFunction BaseOf(JsFunction derived, int constructor) =>
            Unchecked.As<ClassConstructor>(derived).Base ?? FindBase((ClassConstructor)derived, constructor);

        /// <summary>The shape of a new instance of a class.</summary>
        public static Shape InstanceShape(JsFunction constructor)
        {
            using (constructor.Realm.Enter())
            {
                return constructor.AsNewTarget.ChooseShape();
            }
        }

        /// <summary>Runs the JavaScript constructors on an instance that the CLR has allocated.</summary>
        public static void Construct(JsObject instance, JsFunction constructor, object[] arguments)
        {
            using (constructor.Realm.Enter())
            {
                constructor.AsNewTarget.Supply(instance);
                try
                {
                    constructor.Construct(Boxing.UnboxAll(arguments));
                }
                finally
                {
                    constructor.AsNewTarget.Supply(null);
                }
            }
        }

        /// <summary>The latest evaluation in the realm, or one like it if the chain is that of an earlier one.</summary>
        private static JsFunction ClassOf(object[] scopes, Realm realm, RuntimeTypeHandle handle, int constructor)
        {
            Type type = Type.GetTypeFromHandle(handle);
            ProgramInstance program = scopes != null
                ? Frames.FrameOf(scopes).Program
                : ProgramImage.Of(type.Assembly).InstanceIn(realm ?? Realm.Current);
            ClassConstructor latest = program?.LatestClasses[constructor]
                ?? throw new InvalidOperationException("No script has evaluated the class " + type.Name + " yet.");
            if (scopes == null || scopes == latest.Scopes)
            {
                return latest;
            }
            using (latest.Realm.Enter())
            {
                return latest.WithScopes(scopes, constructor);
            }
        }

        private static JsFunction FindBase(ClassConstructor derived, int constructor)
        {
            ProgramInstance program = derived.Frame.Program;
            var parent = derived.Shape.Prototype as ClassConstructor;
            bool isOriginal = parent != null && parent.Code.Info == program.Image.CodeOf(constructor).Info;
            return derived.Base = isOriginal ? parent : program.LatestClasses[constructor];
        }
    }
}
