using System;
using System.Linq;
using Mono.Cecil;
using Mono.Cecil.Cil;

/// <summary>
/// <c>Weaver INPUT OUTPUT REFERENCES</c> does for an assembly what <c>mcs</c> cannot: it turns each call of a method
/// marked <c>[Cil]</c> into the instructions that the attribute names, and pastes small methods into their callers.
/// </summary>
internal static class Weaver
{
    private static void Main(string[] arguments)
    {
        var resolver = new DefaultAssemblyResolver();
        resolver.AddSearchDirectory(arguments[2]);
        ModuleDefinition module = ModuleDefinition.ReadModule(arguments[0], new ReaderParameters { AssemblyResolver = resolver });

        MethodDefinition[] methods = module.GetTypes().SelectMany(type => type.Methods).ToArray();
        foreach (MethodDefinition method in methods.Where(method => method.HasBody))
        {
            Bodies.Expand(method.Body);
            ReplacePrimitives(method.Body);
        }
        var paster = new Paster();
        foreach (MethodDefinition method in methods.Where(method => method.HasBody))
        {
            paster.PasteInto(method);
        }
        foreach (MethodDefinition method in methods)
        {
            if (InstructionsOf(method) != null)
            {
                method.DeclaringType.Methods.Remove(method);
            }
            else if (method.HasBody)
            {
                Bodies.Shorten(method.Body);
            }
        }
        OpenToAssembly(module);
        module.Write(arguments[1]);
    }

    private static void ReplacePrimitives(MethodBody body)
    {
        foreach (Instruction call in body.Instructions.Where(each => each.OpCode == OpCodes.Call).ToArray())
        {
            var callee = ((MethodReference)call.Operand).GetElementMethod() as MethodDefinition;
            string[] names = InstructionsOf(callee);
            if (names != null)
            {
                Bodies.Replace(body, call, names.Select(name => Create(Bodies.OpCodeNamed(name), callee)));
            }
        }
        Bodies.RemoveNops(body);
    }

    /// <summary>An instruction that needs a type gets the one that the method returns.</summary>
    private static Instruction Create(OpCode code, MethodDefinition primitive) =>
        code.OperandType == OperandType.InlineType
            ? Instruction.Create(code, primitive.ReturnType.GetElementType())
            : Instruction.Create(code);

    private static string[] InstructionsOf(MethodDefinition method)
    {
        CustomAttribute attribute = method?.CustomAttributes.FirstOrDefault(each => each.AttributeType.Name == "CilAttribute");
        return ((string)attribute?.ConstructorArguments[0].Value)?.Split(new[] { ' ' }, StringSplitOptions.RemoveEmptyEntries);
    }

    /// <summary>Pasted code uses the private members of the class that it came from.</summary>
    private static void OpenToAssembly(ModuleDefinition module)
    {
        foreach (TypeDefinition type in module.GetTypes())
        {
            if (type.IsNestedPrivate)
            {
                type.IsNestedAssembly = true;
            }
            foreach (FieldDefinition field in type.Fields.Where(field => field.IsPrivate))
            {
                field.IsAssembly = true;
            }
            foreach (MethodDefinition method in type.Methods.Where(method => method.IsPrivate && !method.IsVirtual && method.Name != ".cctor"))
            {
                method.IsAssembly = true;
            }
        }
    }
}
