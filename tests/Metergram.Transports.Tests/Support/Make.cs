namespace Metergram.Transports.Tests;

internal static class Make
{
    public static readonly byte[] KeyBytes = Convert.FromHexString("000102030405060708090A0B0C0D0E0F");
    public static readonly MeterKey Key = new(KeyBytes),
        OtherKey = MeterKey.Parse("00112233445566778899AABBCCDDEEFF");

    public static FakeTimeProvider Clock() => new(new DateTimeOffset(2025, 3, 15, 10, 30, 0, TimeSpan.Zero));

    public static VirtualTmpA TmpA(TimeProvider clock, byte address, int id = 70112345, uint litres = 1234)
    {
        var meter = new VirtualTmpA(MeterId.FromNumber(id), address, clock);
        meter.Draw(litres);
        return meter;
    }

    public static string Hex(byte[] bytes) => Convert.ToHexString(bytes);

    public static async Task<TransportException> FailsAsync(TransportFault fault, Func<Task> action)
    {
        TransportException error = await Assert.ThrowsAsync<TransportException>(action);
        Assert.True(error.Fault == fault, $"expected {fault}, found {error.Fault}: {error.Message}");
        return error;
    }

    /// <summary>Changes the answers with these numbers, counted from 1.</summary>
    public static Func<byte[], byte[]> Nth(Func<byte[], byte[]> change, params int[] numbers)
    {
        int count = 0;
        return bytes => numbers.Contains(++count) ? change(bytes) : bytes;
    }

    public static MemoryLink Feed(byte[] stream, Func<int> nextSize)
    {
        (MemoryLink near, MemoryLink far) = MemoryLink.CreatePair();
        for (int at = 0, size; at < stream.Length; at += size)
        {
            far.WriteAsync(stream.AsMemory(at, size = Math.Min(nextSize(), stream.Length - at)));
        }

        far.Dispose();
        return near;
    }

    public static async Task<List<T>> UntilClosedAsync<T>(IAsyncEnumerable<T> items)
    {
        List<T> all = [];
        await FailsAsync(TransportFault.Closed, async () =>
        {
            await foreach (T item in items)
            {
                all.Add(item);
            }
        });
        return all;
    }
}
