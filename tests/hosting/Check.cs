
/// <summary>The assertions of the hosting tests. It is appended to each program.</summary>
internal static class Check
{
    internal static string Assembly(string name) => System.IO.Path.Combine(System.AppContext.BaseDirectory, name + ".dll");

    internal static void Equal<T>(T actual, T expected)
    {
        if (!Equals(actual, expected))
        {
            throw new System.Exception($"Expected {expected}, but got {actual}");
        }
    }

    internal static T Throws<T>(System.Action action) where T : System.Exception
    {
        try
        {
            action();
        }
        catch (T thrown)
        {
            return thrown;
        }
        throw new System.Exception("Expected a " + typeof(T).Name);
    }

    internal static T Fails<T>(System.Threading.Tasks.Task task) where T : System.Exception =>
        Throws<T>(() => task.GetAwaiter().GetResult());
}
