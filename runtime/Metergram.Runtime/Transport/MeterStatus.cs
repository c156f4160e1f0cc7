namespace Metergram;

/// <summary>The standard's meanings of the status byte that a meter sends (EN 13757-7). The top three bits are the manufacturer's.</summary>
[Flags]
public enum MeterStatus : byte
{
    None = 0,
    Busy = 1,
    ApplicationError = 2,

    /// <summary>Both low bits together: an alarm or an abnormal condition.</summary>
    Alarm = 3,
    PowerLow = 4,
    PermanentError = 8,
    TemporaryError = 16,
    Manufacturer1 = 32,
    Manufacturer2 = 64,
    Manufacturer3 = 128,
}

internal static class MeterStatuses
{
    private static readonly string?[] States = [null, "busy", "application error", "alarm"];

    private static readonly string[] Flags =
    [
        "power low",
        "permanent error",
        "temporary error",
        "manufacturer bit 5",
        "manufacturer bit 6",
        "manufacturer bit 7",
    ];

    /// <summary>The standard's meanings in words, such as <c>alarm, power low</c>.</summary>
    public static string Describe(byte status) =>
        status == 0
            ? "ok"
            : string.Join(
                ", ",
                Flags.Where((_, bit) => (status & (4 << bit)) != 0).Prepend(States[status & 3]).OfType<string>()
            );
}
