using System.Collections.Generic;
using System.Linq;
using Mono.Cecil;
using Mono.Cecil.Cil;

/// <summary>
/// Pastes small methods into their callers. The JIT would inline them too, but only once a caller is hot, and at a cost
/// in time and temporaries for each. Until then each would be one more method to compile, and one more call.
/// </summary>
/// <remarks>
/// It adds no variable for an argument. The first arguments stay on the stack if the callee begins by loading them and
/// never needs them again. The others must be constants or variables, whose loads are copied to wherever they are used.
/// </remarks>
internal sealed class Paster
{
    private const int MaxInstructions = 8;
    private const int MaxInstructionsIfAsked = 40;
    private const MethodImplAttributes AggressiveInlining = (MethodImplAttributes)0x100;

    private readonly HashSet<MethodDefinition> started = new HashSet<MethodDefinition>();
    private readonly HashSet<MethodDefinition> pasteable = new HashSet<MethodDefinition>();

    internal void PasteInto(MethodDefinition method)
    {
        if (!started.Add(method))
        {
            return;
        }
        MethodBody body = method.Body;
        List<Instruction> calls = body.Instructions.Where(each => CalleeOf(each) != null).ToList();
        calls.ForEach(call => PasteInto(CalleeOf(call)));
        // Pasting a getter can make an argument of a later call simple, or show that a variable does not escape.
        do
        {
            Tidy(body);
        }
        while (calls.RemoveAll(call => pasteable.Contains(CalleeOf(call)) && TryPaste(body, call)) > 0);
        if (IsPasteable(method))
        {
            pasteable.Add(method);
        }
    }

    private static MethodDefinition CalleeOf(Instruction call) =>
        (call.OpCode == OpCodes.Call || call.OpCode == OpCodes.Callvirt) && call.Operand is MethodDefinition callee && callee.HasBody
            ? callee
            : null;

    private static void Tidy(MethodBody body)
    {
        Bodies.RemoveNops(body);
        foreach (Instruction each in body.Instructions)
        {
            if (each.OpCode == OpCodes.Ldarga && each.Next.OpCode == OpCodes.Ldfld && !IsTarget(body, each.Next))
            {
                // The JIT copies an argument whose address is taken.
                each.OpCode = OpCodes.Ldarg;
            }
            else if (each.OpCode == OpCodes.Br && ((Instruction)each.Operand).OpCode == OpCodes.Ret)
            {
                each.OpCode = OpCodes.Ret;
                each.Operand = null;
            }
        }
        Bodies.RemoveUnreachable(body);
    }

    private static bool IsPasteable(MethodDefinition method)
    {
        var instructions = method.Body.Instructions;
        TypeDefinition type = method.DeclaringType;
        return instructions.Count <= ((method.ImplAttributes & AggressiveInlining) != 0 ? MaxInstructionsIfAsked : MaxInstructions)
            && !method.NoInlining && !method.IsVirtual && !method.IsConstructor && !method.IsSynchronized
            && !method.HasGenericParameters && !type.HasGenericParameters
            && (type.IsBeforeFieldInit || !type.Methods.Any(each => each.Name == ".cctor"))
            && !method.Body.HasExceptionHandlers && instructions.Any(each => each.OpCode == OpCodes.Ret)
            && !method.Body.Variables.Any(variable => variable.IsPinned)
            && instructions.All(each => CanMove(each) && Bodies.TargetsOf(each).All(to => instructions.IndexOf(to) > instructions.IndexOf(each)));
    }

    private static bool CanMove(Instruction instruction)
    {
        MethodDefinition callee = (instruction.Operand as MethodReference)?.Resolve();
        bool isProtected = (instruction.Operand as FieldReference)?.Resolve()?.IsFamily ?? callee?.IsFamily ?? false;
        return !isProtected && !new[] { OpCodes.Ldarga, OpCodes.Starg, OpCodes.Localloc }.Contains(instruction.OpCode);
    }

    private static bool TryPaste(MethodBody body, Instruction call)
    {
        MethodDefinition callee = CalleeOf(call);
        List<ParameterDefinition> parameters = Bodies.ParametersOf(callee);
        var loads = new Dictionary<object, Instruction[]>();
        Instruction first = call;
        int onStack = parameters.Count;
        while (!BeginsWith(callee.Body, parameters.Take(onStack).ToList()))
        {
            Instruction[] load = IsTarget(body, first) ? null : SimpleLoadBefore(body, first);
            if (load == null)
            {
                return false;
            }
            loads[parameters[--onStack]] = load.Select(Copy).ToArray();
            first = load[0];
        }
        for (; first != call; first = first.Next)
        {
            Bodies.Erase(first);
        }
        Bodies.Replace(body, call, CopyBody(callee.Body, onStack, loads, body, call.Next));
        Bodies.RemoveNops(body);
        return true;
    }

    /// <summary>Whether a body first loads these parameters, in order, and has no other use for them.</summary>
    private static bool BeginsWith(MethodBody body, List<ParameterDefinition> parameters) =>
        body.Instructions.Take(parameters.Count).Select(each => each.Operand).SequenceEqual(parameters)
        && !body.Instructions.Skip(parameters.Count).Any(each => parameters.Contains(each.Operand));

    /// <summary>The instructions just before one, if they push a value that no callee can change.</summary>
    private static Instruction[] SimpleLoadBefore(MethodBody body, Instruction next)
    {
        Instruction last = next.Previous;
        if (last.OpCode == OpCodes.Ldfld && !IsTarget(body, last) && IsStableStruct(body, last.Previous))
        {
            return new[] { last.Previous, last };
        }
        bool isConstant = last.OpCode.Name.StartsWith("ldc.") || last.OpCode == OpCodes.Ldnull || IsAddress(last);
        return isConstant || (IsLoad(last) && IsStable(body, last.Operand)) ? new[] { last } : null;
    }

    private static bool IsStableStruct(MethodBody body, Instruction load)
    {
        TypeReference type = (load.Operand as ParameterDefinition)?.ParameterType ?? (load.Operand as VariableDefinition)?.VariableType;
        bool isThis = body.Method.HasThis && load.Operand == body.ThisParameter;
        return (IsLoad(load) || IsAddress(load)) && type.IsValueType && !isThis && IsStable(body, load.Operand);
    }

    private static bool IsStable(MethodBody body, object variable) =>
        !body.Instructions.Any(each => each.Operand == variable && IsAddress(each) && each.Next.OpCode != OpCodes.Ldfld);

    private static bool IsLoad(Instruction instruction) => instruction.OpCode == OpCodes.Ldarg || instruction.OpCode == OpCodes.Ldloc;

    private static bool IsAddress(Instruction instruction) => instruction.OpCode == OpCodes.Ldarga || instruction.OpCode == OpCodes.Ldloca;

    private static bool IsTarget(MethodBody body, Instruction instruction) =>
        body.Instructions.Any(each => Bodies.TargetsOf(each).Contains(instruction));

    /// <summary>The callee's code, to stand before <paramref name="next"/>.</summary>
    private static List<Instruction> CopyBody(
        MethodBody callee, int skipped, Dictionary<object, Instruction[]> loads, MethodBody caller, Instruction next)
    {
        var variables = callee.Variables.ToDictionary(each => (object)each, each => new VariableDefinition(each.VariableType));
        callee.Variables.ToList().ForEach(each => caller.Variables.Add(variables[each]));
        caller.InitLocals |= callee.HasVariables && callee.InitLocals;
        var labels = callee.Instructions.ToDictionary(each => each, each => Instruction.Create(OpCodes.Nop));
        var copied = new List<Instruction>();
        foreach (Instruction each in callee.Instructions.Skip(skipped))
        {
            copied.Add(labels[each]);
            if (each.OpCode == OpCodes.Ldarg)
            {
                copied.AddRange(loads[each.Operand].Select(Copy));
            }
            else if (each.OpCode == OpCodes.Ret)
            {
                copied.AddRange(each.Next == null ? new Instruction[0] : GoOnAt(next));
            }
            else
            {
                Instruction copy = Copy(each);
                copy.Operand = each.Operand is Instruction target ? labels[target]
                    : each.Operand is VariableDefinition ? variables[each.Operand]
                    : (each.Operand as Instruction[])?.Select(to => labels[to]).ToArray() ?? each.Operand;
                copied.Add(copy);
            }
        }
        return copied;
    }

    /// <summary>A test of the result is repeated on each path, which spares the JIT from making a boolean.</summary>
    private static Instruction[] GoOnAt(Instruction next) =>
        next.OpCode == OpCodes.Brtrue || next.OpCode == OpCodes.Brfalse
            ? new[] { Copy(next), Instruction.Create(OpCodes.Br, next.Next) }
            : new[] { Instruction.Create(OpCodes.Br, next) };

    private static Instruction Copy(Instruction original)
    {
        Instruction copy = Instruction.Create(OpCodes.Nop);
        copy.OpCode = original.OpCode;
        copy.Operand = original.Operand;
        return copy;
    }
}
