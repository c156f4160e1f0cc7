namespace Metergram.Transports;

/// <summary>A serial line with eight data bits and one stop bit.</summary>
public readonly record struct LineSettings(int BaudRate, bool EvenParity)
{
    /// <summary>2400 baud, 8E1: wired M-Bus as meters leave the factory.</summary>
    public static LineSettings MBus => new(2400, EvenParity: true);

    /// <summary>9600 baud, 8N1: an electricity meter's customer interface.</summary>
    public static LineSettings Sml => new(9600, EvenParity: false);

    /// <summary>9600 baud, 8E1: an optical session once the meter is awake.</summary>
    public static LineSettings Optical => new(9600, EvenParity: true);

    private int BitsPerByte => EvenParity ? 11 : 10;

    public override string ToString() => $"{BaudRate} baud 8{(EvenParity ? 'E' : 'N')}1";

    internal TimeSpan TimeOfBits(int bits) => TimeSpan.FromTicks(bits * TimeSpan.TicksPerSecond / BaudRate);

    internal TimeSpan TimeOfBytes(int bytes) => TimeOfBits(bytes * BitsPerByte);

    internal int BytesIn(TimeSpan time) => (int)(time.Ticks * BaudRate / BitsPerByte / TimeSpan.TicksPerSecond);
}
