using System.Collections.Generic;
using System.Linq;
using Mono.Cecil;
using Mono.Cecil.Cil;

/// <summary>Edits of method bodies that keep branches and exception regions right.</summary>
internal static class Bodies
{
    private static readonly Dictionary<string, OpCode> ByName =
        typeof(OpCodes).GetFields().Select(field => (OpCode)field.GetValue(null)).ToDictionary(code => code.Name);

    internal static OpCode OpCodeNamed(string name) => ByName[name];

    /// <summary>Gives branches and accesses of variables their long forms, so that each has only one.</summary>
    internal static void Expand(MethodBody body)
    {
        foreach (Instruction each in body.Instructions)
        {
            string[] parts = each.OpCode.Name.Split('.');
            bool isVariable = parts[0] == "ldarg" || parts[0] == "ldloc" || parts[0] == "stloc";
            if (isVariable && parts.Length == 2 && int.TryParse(parts[1], out int index))
            {
                each.OpCode = ByName[parts[0]];
                each.Operand = parts[0] == "ldarg" ? (object)ParametersOf(body.Method)[index] : body.Variables[index];
            }
            else if (parts.Last() == "s" && parts[0] != "ldc")
            {
                each.OpCode = ByName[each.OpCode.Name.Substring(0, each.OpCode.Name.Length - 2)];
            }
        }
    }

    /// <summary>The reverse of <see cref="Expand"/>. It matters, as the JIT judges a method by its length.</summary>
    internal static void Shorten(MethodBody body)
    {
        foreach (Instruction each in body.Instructions)
        {
            int index = each.Operand is ParameterDefinition parameter
                ? ParametersOf(body.Method).IndexOf(parameter)
                : (each.Operand as VariableDefinition)?.Index ?? -1;
            if (index >= 0 && ByName.TryGetValue(each.OpCode.Name + "." + index, out OpCode numbered))
            {
                each.OpCode = numbered;
                each.Operand = null;
            }
            else if (index >= 0 && index < 256)
            {
                each.OpCode = ByName[each.OpCode.Name + ".s"];
            }
        }
        // Shortening a branch brings every other closer to its target, so old offsets are safe.
        int offset = 0;
        foreach (Instruction each in body.Instructions)
        {
            each.Offset = offset;
            offset += each.GetSize();
        }
        foreach (Instruction each in body.Instructions)
        {
            if (each.Operand is Instruction target && System.Math.Abs(target.Offset - each.Offset) < 120)
            {
                each.OpCode = ByName[each.OpCode.Name + ".s"];
            }
        }
    }

    /// <summary>The parameters, with <c>this</c> first.</summary>
    internal static List<ParameterDefinition> ParametersOf(MethodDefinition method) =>
        (method.HasThis ? new[] { method.Body.ThisParameter }.Concat(method.Parameters) : method.Parameters).ToList();

    /// <summary>Puts instructions in place of one, which stays as a <c>nop</c> for whatever refers to it.</summary>
    internal static void Replace(MethodBody body, Instruction old, IEnumerable<Instruction> replacement)
    {
        Erase(old);
        int position = body.Instructions.IndexOf(old);
        foreach (Instruction each in replacement)
        {
            body.Instructions.Insert(++position, each);
        }
    }

    internal static void Erase(Instruction instruction)
    {
        instruction.OpCode = OpCodes.Nop;
        instruction.Operand = null;
    }

    internal static IEnumerable<Instruction> TargetsOf(Instruction instruction) =>
        instruction.Operand is Instruction target ? new[] { target } : instruction.Operand as Instruction[] ?? new Instruction[0];

    /// <summary>A CLR takes the stack to be empty where nothing leads, so code there may no longer be valid.</summary>
    internal static void RemoveUnreachable(MethodBody body)
    {
        var reached = new HashSet<Instruction>();
        var pending = new Stack<Instruction>(body.ExceptionHandlers.SelectMany(region => new[] { region.FilterStart, region.HandlerStart }));
        pending.Push(body.Instructions.FirstOrDefault());
        while (pending.Count > 0)
        {
            Instruction each = pending.Pop();
            if (each != null && reached.Add(each))
            {
                FlowControl flow = each.OpCode.FlowControl;
                pending.Push(flow == FlowControl.Branch || flow == FlowControl.Return || flow == FlowControl.Throw ? null : each.Next);
                TargetsOf(each).ToList().ForEach(pending.Push);
            }
        }
        body.Instructions.Where(each => !reached.Contains(each)).ToList().ForEach(Erase);
        RemoveNops(body);
    }

    internal static void RemoveNops(MethodBody body)
    {
        foreach (Instruction each in body.Instructions)
        {
            each.Operand = each.Operand is Instruction target ? PastNops(target)
                : (each.Operand as Instruction[])?.Select(PastNops).ToArray() ?? each.Operand;
        }
        foreach (ExceptionHandler region in body.ExceptionHandlers)
        {
            region.TryStart = PastNops(region.TryStart);
            region.TryEnd = PastNops(region.TryEnd);
            region.FilterStart = PastNops(region.FilterStart);
            region.HandlerStart = PastNops(region.HandlerStart);
            region.HandlerEnd = PastNops(region.HandlerEnd);
        }
        foreach (Instruction nop in body.Instructions.Where(each => each.OpCode == OpCodes.Nop).ToArray())
        {
            body.Instructions.Remove(nop);
        }
    }

    private static Instruction PastNops(Instruction instruction) =>
        instruction?.OpCode == OpCodes.Nop ? PastNops(instruction.Next) : instruction;
}
