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
