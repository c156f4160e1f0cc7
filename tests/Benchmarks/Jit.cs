using System.Diagnostics;
using System.Runtime;

namespace Metergram.Benchmarks;

internal static class Jit
{
    private const int FewMethods = 10;

    /// <summary>
    /// Repeats the work until the JIT has next to nothing left to optimise. After Roslyn has run, its queue outlasts the usual warm-up,
    /// and whichever side is measured first would look slow.
    /// </summary>
    public static void Settle(Action work)
    {
        long before;
        do
        {
            before = JitInfo.GetCompiledMethodCount();
            for (var watch = Stopwatch.StartNew(); watch.Elapsed < TimeSpan.FromSeconds(2); )
            {
                work();
            }
        } while (JitInfo.GetCompiledMethodCount() - before > FewMethods);
    }
}
