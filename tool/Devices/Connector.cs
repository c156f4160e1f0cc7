using Metergram.Transports;

namespace Metergram.Tool.Devices;

/// <summary>Opens a link for a job and, if it <see cref="Reconnects"/>, again whenever the link is lost.</summary>
internal sealed class Connector(Func<CancellationToken, Task<Link>> open, Terminal terminal)
{
    private static readonly TimeSpan FirstPause = TimeSpan.FromMilliseconds(250),
        LongestPause = TimeSpan.FromSeconds(5);

    public bool Reconnects { get; init; }

    /// <summary>Runs the job until it ends of its own accord. Each new link starts it again.</summary>
    public async Task UseAsync(Func<Link, Task> job, CancellationToken cancellation)
    {
        TimeSpan pause = FirstPause;
        string? lastComplaint = null;
        while (true)
        {
            long? opened = null;
            try
            {
                using Link link = await open(cancellation);
                opened = TimeProvider.System.GetTimestamp();
                if (lastComplaint is not null)
                {
                    terminal.Complain($"connected to {link}");
                    lastComplaint = null;
                }

                await job(link);
                return;
            }
            catch (TransportException error) when (Reconnects && IsAboutLink(error))
            {
                // A port that stays away for a night is worth one line.
                if (error.Message != lastComplaint)
                {
                    terminal.Complain($"{error.Message}; trying again until it is back");
                    lastComplaint = error.Message;
                }
            }

            // A converter that takes each connection only to drop it is not asked any faster than one that is down.
            if (opened is { } since && TimeProvider.System.GetElapsedTime(since) > LongestPause)
            {
                pause = FirstPause;
            }

            await Task.Delay(pause, cancellation);
            pause = 2 * pause < LongestPause ? 2 * pause : LongestPause;
        }
    }

    private static bool IsAboutLink(TransportException error) =>
        error.Fault is TransportFault.Closed or TransportFault.Unavailable or TransportFault.Busy;
}
