using System;
using System.Runtime.CompilerServices;

/// <summary>Calls that the weaver must paste, and calls that pasting would get wrong.</summary>
internal static class Sample
{
    private const MethodImplOptions Inline = MethodImplOptions.AggressiveInlining;

    private static int counter;

    private static void Main()
    {
        for (int i = -1; i < 12; i += 4)
        {
            Show(new Pair { First = i, Second = 2 * i }, i);
        }
    }

    private static void Show(Pair pair, int number)
    {
        if (pair.IsSmall)
        {
            Console.WriteLine("small");
        }
        Console.WriteLine(pair.IsSmall);
        Console.WriteLine(100 + Twice(Next()));
        Console.WriteLine(Pick(number > 4 ? Next() : pair.First, pair.Second, number));
        int changed = number;
        Console.WriteLine(Bump(ref changed, changed));
        try
        {
            Console.WriteLine(Pick(10 / (number - 3), 1, 2));
        }
        catch (DivideByZeroException)
        {
            Console.WriteLine(Twice(number));
        }
    }

    private static int Next() => ++counter;

    private static int Twice(int number) => number * 2;

    [MethodImpl(Inline)]
    private static int Pick(int test, int first, int second) => test > 2 ? first + first : second - first;

    [MethodImpl(Inline)]
    private static int Bump(ref int place, int before) => ++place + before;

    private struct Pair
    {
        internal int First, Second;

        internal bool IsSmall { [MethodImpl(Inline)] get => First > 0 && Second < 10; }
    }
}
