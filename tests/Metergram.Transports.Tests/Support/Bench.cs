namespace Metergram.Transports.Tests;

/// <summary>
/// A device at the far end of a loopback TCP connection, with a hand on the wire. A time-out on <see cref="Time"/> ends as soon as
/// nothing is on its way any more, and never before: so no test sleeps, and none depends on how fast the machine is.
/// </summary>
internal sealed class Bench : IAsyncDisposable
{
    private readonly Lock gate = new();
    private readonly CancellationTokenSource stop = new(TimeSpan.FromMinutes(2));
    private readonly TaskCompletionSource connected = new(TaskCreationOptions.RunContinuationsAsynchronously);
    private TcpLinkListener? listener;
    private Task serving = Task.CompletedTask;
    private End near,
        far;

    private Bench(FakeTimeProvider clock) => (Clock, Time) = (clock, new QuietTime(this));

    public FakeTimeProvider Clock { get; }

    public TimeProvider Time { get; }

    public Link Link => near;

    /// <summary>Ends a test that would hang.</summary>
    public CancellationToken Deadline => stop.Token;

    /// <summary>What the near end has written, and at which settings.</summary>
    public List<(byte[] Bytes, LineSettings Line)> Sent { get; } = [];

    /// <summary>Changes each answer of the device.</summary>
    public Func<byte[], byte[]> OnAnswer { get; set; } = answer => answer;

    /// <summary>Gives bytes that come back ahead of whatever the device says to a request.</summary>
    public Func<byte[], byte[]> OnRequest { get; set; } = _ => [];

    public static async Task<Bench> OverTcpAsync(
        Func<Link, CancellationToken, Task> serve,
        FakeTimeProvider? clock = null,
        LineSettings? line = null
    )
    {
        var bench = new Bench(clock ?? new()) { listener = new() };
        bench.serving = bench.listener.ServeAsync(
            (link, cancellation) => bench.Serve(link, serve, cancellation),
            bench.Deadline
        );
        bench.near = new(bench, await TcpLink.ConnectAsync(bench.listener.Address, line));
        await bench.connected.Task.WaitAsync(bench.Deadline);
        return bench;
    }

    /// <summary>For what TCP cannot show: the line's settings.</summary>
    public static Bench InMemory(
        Func<Link, CancellationToken, Task> serve,
        FakeTimeProvider? clock = null,
        LineSettings? line = null
    )
    {
        var bench = new Bench(clock ?? new());
        (MemoryLink near, MemoryLink far) = MemoryLink.CreatePair(line);
        bench.near = new(bench, near);
        bench.serving = bench.Serve(far, serve, bench.Deadline);
        return bench;
    }

    public static Task<Bench> BusAsync(FakeTimeProvider clock, params IEnumerable<MBusSlave> slaves) =>
        OverTcpAsync(new MBusSlaveBus(slaves).ServeAsync, clock);

    public MBusMaster Master(MBusOptions? options = null) => new(Link, (options ?? new()) with { Time = Time });

    public void Drop() => far.Dispose();

    /// <summary>Waits until the device has dealt with all that it was sent.</summary>
    public async Task SettleAsync()
    {
        while (!Holds(() => far.Waits && far.Received == near.Written))
        {
            await Task.Delay(1, Deadline);
        }
    }

    public async ValueTask DisposeAsync()
    {
        await stop.CancelAsync();
        near.Dispose();
        try
        {
            await serving;
        }
        catch (Exception error) when (error is OperationCanceledException or TransportException) { }

        listener?.Dispose();
        stop.Dispose();
    }

    private Task Serve(Link link, Func<Link, CancellationToken, Task> serve, CancellationToken cancellation)
    {
        far = new(this, link);
        connected.SetResult();
        return serve(far, cancellation);
    }

    private bool Holds(Func<bool> condition)
    {
        lock (gate)
        {
            return condition();
        }
    }

    private sealed class End(Bench bench, Link inner) : Link(inner.Name, inner.Line)
    {
        public long Written { get; private set; }

        public long Received { get; private set; }

        public int Reads { get; private set; }

        public bool Waits { get; private set; }

        public override bool CanSetLine => inner.CanSetLine;

        public override async Task<int> ReadAsync(Memory<byte> buffer)
        {
            lock (bench.gate)
            {
                Waits = true;
                Reads++;
            }

            int count = 0;
            try
            {
                return count = await inner.ReadAsync(buffer).ConfigureAwait(false);
            }
            finally
            {
                lock (bench.gate)
                {
                    Waits = false;
                    Received += count;
                }
            }
        }

        public override async Task WriteAsync(ReadOnlyMemory<byte> bytes, CancellationToken cancellation = default)
        {
            if (this == bench.far)
            {
                await PassAsync(bench.OnAnswer(bytes.ToArray()));
                return;
            }

            bench.Sent.Add((bytes.ToArray(), Line));
            await bench.far.PassAsync(bench.OnRequest(bytes.ToArray()));
            await PassAsync(bytes.ToArray());
        }

        protected override void Apply(LineSettings line) => inner.SetLine(line);

        protected override void Close()
        {
            // The end of the stream is on its way like a byte.
            lock (bench.gate)
            {
                Written++;
            }

            inner.Dispose();
        }

        private Task PassAsync(byte[] bytes)
        {
            lock (bench.gate)
            {
                Written += bytes.Length;
            }

            return bytes.Length == 0 ? Task.CompletedTask : inner.WriteAsync(bytes);
        }
    }

    // Each timer limits one read of the near end.
    private sealed class QuietTime(Bench bench) : TimeProvider
    {
        public override long TimestampFrequency => bench.Clock.TimestampFrequency;

        public override long GetTimestamp() => bench.Clock.GetTimestamp();

        public override ITimer CreateTimer(TimerCallback callback, object? state, TimeSpan dueTime, TimeSpan period)
        {
            End near = bench.near,
                far = bench.far;
            int read = near.Reads;
            _ = Task.Run(async () =>
            {
                for (int looks = 0; bench.Holds(StillWaits); looks++)
                {
                    if (bench.Holds(() => StillWaits() && LineIsIdle()))
                    {
                        bench.Clock.Advance(dueTime);
                        callback(state);
                        return;
                    }

                    await (looks < 20 ? Task.Run(Thread.Yield) : Task.Delay(1));
                }
            });
            return System.CreateTimer(_ => { }, null, Timeout.InfiniteTimeSpan, Timeout.InfiniteTimeSpan);

            bool StillWaits() => near.Waits && near.Reads == read;

            bool LineIsIdle() => far.Waits && far.Received == near.Written && near.Received == far.Written;
        }
    }
}
