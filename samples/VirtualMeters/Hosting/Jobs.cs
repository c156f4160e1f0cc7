namespace VirtualMeters;

internal static class Jobs
{
    /// <summary>Runs jobs until the first ends, stops the others, and ends as the first did.</summary>
    public static async Task RunTogetherAsync(
        IEnumerable<Func<CancellationToken, Task>> jobs,
        CancellationToken cancellation
    )
    {
        using var stop = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        Task[] running = [.. jobs.Select(job => job(stop.Token))];
        Task first = await Task.WhenAny(running);
        await stop.CancelAsync();
        await Task.WhenAll(running).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        await first;
    }
}
