using System.Diagnostics;
using System.Linq.Expressions;
using System.Reflection;
using System.Runtime.Loader;
using BenchmarkDotNet.Attributes;

namespace Metergram.Benchmarks;

/// <summary>
/// Runs a benchmark and its baseline in turn, a millisecond at a time. BenchmarkDotNet runs them seconds apart, and on a
/// shared machine, whose speed changes by half from one second to the next, that is too far for a ratio.
/// </summary>
internal static class InTurn
{
    private const int Rounds = 1001;
    private const double BurstNanoseconds = 1e6;

    /// <summary>Each benchmark whose name has the text, beside its baseline.</summary>
    public static void BesideBaselines(string text)
    {
        foreach (var group in Find(typeof(InTurn).Assembly).GroupBy(GroupOf))
        {
            MethodInfo baseline = group.Single(IsBaseline);
            foreach (MethodInfo method in group.Where(method => method != baseline && NameOf(method).Contains(text)))
            {
                Compare(NameOf(method), Prepare(method), Prepare(baseline));
            }
        }
    }

    /// <summary>Each benchmark whose name has the text, beside the same one in another build of this program.</summary>
    public static void BesideBuild(string text, string path)
    {
        Assembly other = new OtherBuild(path).LoadFromAssemblyPath(Path.GetFullPath(path));
        Dictionary<string, MethodInfo> others = Find(other).ToDictionary(NameOf);
        foreach (MethodInfo method in Find(typeof(InTurn).Assembly).Where(method => NameOf(method).Contains(text)))
        {
            // Dispatch loads what it generates into the default context, where the other build's runtime is not.
            if (
                method.DeclaringType != typeof(DispatchBenchmarks)
                && others.TryGetValue(NameOf(method), out MethodInfo same)
            )
            {
                Compare(NameOf(method), Prepare(method), Prepare(same));
            }
        }
    }

    // Generating takes far longer than a burst, so it is left to BenchmarkDotNet.
    private static IEnumerable<MethodInfo> Find(Assembly assembly) =>
        from type in assembly.GetExportedTypes()
        where type.Name != nameof(GeneratorBenchmarks)
        where type.GetCustomAttribute<BenchmarkCategoryAttribute>()?.Categories.All(Peers.IsPresent) != false
        from method in type.GetMethods()
        where method.IsDefined(typeof(BenchmarkAttribute))
        select method;

    private static string NameOf(MethodInfo method) => $"{method.DeclaringType.Name}.{method.Name}";

    private static (Type, string) GroupOf(MethodInfo method) =>
        (method.DeclaringType, method.GetCustomAttribute<BenchmarkCategoryAttribute>()?.Categories[0]);

    private static bool IsBaseline(MethodInfo method) => method.GetCustomAttribute<BenchmarkAttribute>().Baseline;

    private static Action Prepare(MethodInfo method)
    {
        object benchmarks = Activator.CreateInstance(method.DeclaringType);
        MethodInfo setUp = method
            .DeclaringType.GetMethods()
            .Single(each => each.IsDefined(typeof(GlobalSetupAttribute)));
        setUp.Invoke(benchmarks, null);

        // A compiled lambda would inline the benchmark without the JIT's profile of it, so it calls a delegate.
        Delegate work = method.CreateDelegate(Expression.GetFuncType(method.ReturnType), benchmarks);
        return Expression.Lambda<Action>(Expression.Invoke(Expression.Constant(work))).Compile();
    }

    private static void Compare(string name, Action own, Action other)
    {
        Jit.Settle(own + other);
        SideBySide.Report(name, "ns", Rounds, Burst(own), Burst(other));
    }

    private static Func<double> Burst(Action work)
    {
        int count = (int)(BurstNanoseconds / Nanoseconds(work, 1000)) + 1;
        return () => Nanoseconds(work, count);
    }

    private static double Nanoseconds(Action work, int count)
    {
        long start = Stopwatch.GetTimestamp();
        for (int done = 0; done < count; done++)
        {
            work();
        }

        return Stopwatch.GetElapsedTime(start).TotalNanoseconds / count;
    }

    /// <summary>Loads a build with its own libraries. Only BenchmarkDotNet's attributes are shared.</summary>
    private sealed class OtherBuild(string path) : AssemblyLoadContext
    {
        private readonly AssemblyDependencyResolver resolver = new(Path.GetFullPath(path));

        protected override Assembly Load(AssemblyName name) =>
            !name.Name.StartsWith("BenchmarkDotNet", StringComparison.Ordinal)
            && resolver.ResolveAssemblyToPath(name) is { } file
                ? LoadFromAssemblyPath(file)
                : null;
    }
}
