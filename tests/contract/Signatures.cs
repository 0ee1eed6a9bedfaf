using System;
using System.Linq;
using System.Reflection;
using Classes.shop;
using Jscil.Runtime.Hosting;

internal static class Program
{
    private const BindingFlags Declared = BindingFlags.DeclaredOnly | BindingFlags.Public | BindingFlags.NonPublic
        | BindingFlags.Instance | BindingFlags.Static;

    private static void Main()
    {
        ClassThatCapturesNothing();
        ClassThatCaptures();
        ContractEntries();
        using (var realm = new ScriptRealm())
        {
            Calls(realm, realm.Load(typeof(Point).Assembly));
        }
        Console.WriteLine("ok");
    }

    private static void ClassThatCapturesNothing()
    {
        Type point = typeof(Point);
        Check.Equal(point.GetFields(Declared).Length, 0);
        Check.Equal(Describe(point.GetConstructors().Single()), "public instance (Object x, Object y)");
        Has(point, "sum", "public instance ()");
        Has(point, "get_label", "public instance ()");
        Has(point, "twice", "public static (Object n)");
        Has(point, "later", "public instance (Object extra)");
        Has(point, "later__scoped", "private instance (Object[] scopes, Object extra)");
        Check.Equal(point.GetMethod("sum__scoped", Declared), null);
    }

    private static void ClassThatCaptures()
    {
        Type till = typeof(Till);
        FieldInfo own = till.GetField("_scopes", Declared), shared = till.GetField("__js2il_class_scopes", Declared);
        Check.Equal(own.IsPrivate && !own.IsStatic && own.FieldType == typeof(object[]), true);
        Check.Equal(!shared.IsPublic && shared.IsStatic && shared.FieldType == typeof(object[]), true);
        Check.Equal(Describe(till.GetConstructors().Single()), "public instance (Object[] scopes, Object start)");
        Has(till, "add", "public instance (Object amount)");
        Has(till, "settle", "public instance (Object tip, Object fee)");
        Has(till, "settle__scoped", "private instance (Object[] scopes, Object tip, Object fee)");
        Has(till, "coins", "public instance (Object count)");
        Has(till, "coins__scoped", "private instance (Object[] scopes, Object count)");
        Has(till, "rate", "public static ()");
        Has(till, "quote", "public static (Object amount)");
        Has(till, "quote__scoped", "private static (Object[] scopes, Object amount)");
        Check.Equal(typeof(Express).BaseType, till);
        Check.Equal(typeof(Express).GetField("__js2il_class_scopes", Declared), null);
    }

    private static void ContractEntries()
    {
        Type nested = typeof(Functions.shop.open_Nested);
        Has(typeof(Functions.shop), "open", "public static (Object[] scopes, Object rate)");
        Has(nested, "price", "public static (Object[] scopes, Object amount)");
        Has(nested, "ArrowFunction_L23C20", "public static (Object[] scopes, Object amount)");
    }

    private static void Calls(ScriptRealm realm, ScriptValue shop)
    {
        Point point = null;
        Check.Equal(realm.Run(() => (point = new Point(3, 4)).sum()).As<int>(), 7);
        Check.Equal(realm.Run(() => point.get_label()).As<string>(), "3,4");
        Check.Equal(realm.Run(() => Point.twice(21)).As<int>(), 42);
        Check.Equal(Awaited(realm, () => point.later(10)), 13);

        // Each evaluation of a class has its own chain. A null one stands for the latest.
        Till ten = null, hundred = null;
        shop.Call("open", 10);
        realm.Run(() => ten = new Till(null, 1));
        shop.Call("open", 100);
        realm.Run(() => hundred = new Till(null, 1));
        Check.Equal(realm.Run(() => ten.add(2)).As<int>(), 21);
        Check.Equal(realm.Run(() => hundred.add(2)).As<int>(), 201);
        Check.Equal(Awaited(realm, () => ten.settle(3, 1)), 50);
        Check.Equal(Awaited(realm, () => hundred.settle(3, 1)), 500);
        Check.Equal(realm.Run(() => ten.coins(2)).Call("next")["value"].As<int>(), 10);
        Check.Equal(realm.Run(() => Till.rate()).As<int>(), 100);
        Check.Equal(Awaited(realm, () => Till.quote(4)), 400);

        var scopes = (object[])typeof(Till).GetField("_scopes", Declared).GetValue(ten);
        Check.Equal(realm.Run(() => new Till(scopes, 5).add(1)).As<int>(), 15);
        Check.Equal(realm.Run(() => new Express(null, 1).rush()).As<int>(), 10001);
        Check.Equal(realm.Run(() => Functions.shop.open_Nested.price(scopes, 7)).As<int>(), 70);
        Func<object[], object, object, object, object, object, object, object> join = Functions.shop.join;
        Check.Equal(realm.Run(() => join(scopes, 1, 2, "c", 4, true, 6)).As<string>(), "12c4true6");
        Check.Equal(realm.Run(() => Functions.shop.receiver(scopes, "parameter", "this ")).As<string>(), "this parameter");
    }

    private static int Awaited(ScriptRealm realm, Func<object> call) => realm.Run(call).AsTask().Result.As<int>();

    /// <summary>Looking a method up by its name alone would throw if it had an overload.</summary>
    private static void Has(Type type, string name, string expected)
    {
        MethodInfo method = type.GetMethod(name, Declared) ?? throw new Exception(type + " has no " + name);
        Check.Equal(Describe(method), expected);
        Check.Equal(method.ReturnType, typeof(object));
    }

    private static string Describe(MethodBase method) =>
        (method.IsPublic ? "public" : method.IsPrivate ? "private" : "other") + (method.IsStatic ? " static (" : " instance (")
        + string.Join(", ", method.GetParameters().Select(it => it.ParameterType.Name + " " + it.Name)) + ")";
}
