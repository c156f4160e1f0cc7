using System.Buffers.Binary;
using System.Globalization;

namespace Metergram.Transports;

/// <summary>Who is meant on a wired bus: a primary address, or a secondary one in which F digits and FF bytes match any.</summary>
public readonly record struct BusAddress
{
    internal const byte HighestPrimary = 250,
        SelectedPrimary = 253;
    private const int IdDigits = 8,
        PackedDigits = 16;
    private const byte AnyByte = 0xFF;
    private const string AnyPart = "*";
    private static readonly Manufacturer AnyManufacturer = new(0xFFFF);

    /// <param name="primary">0 to 250, 253 for the selected meter, or one of the two addresses of all meters.</param>
    public BusAddress(byte primary) =>
        Primary = IsPrimary(primary)
            ? primary
            : throw new ArgumentOutOfRangeException(
                nameof(primary),
                primary,
                "A primary address is 0 to 250, or 253 to 255."
            );

    public BusAddress(MeterAddress secondary)
    {
        Primary = SelectedPrimary;
        Secondary = secondary;
    }

    /// <summary>The meters with this id, of any make and kind.</summary>
    public BusAddress(MeterId id)
        : this(new MeterAddress(id, AnyManufacturer, AnyByte, (DeviceType)AnyByte)) { }

    /// <summary>253, on which the meter answers that an earlier selection has chosen.</summary>
    public static BusAddress Selected => new(SelectedPrimary);

    /// <summary>254, on which every meter answers: for a bus with only one.</summary>
    public static BusAddress Any => new(254);

    /// <summary>255, which every meter obeys and none answers.</summary>
    public static BusAddress Broadcast => new(255);

    /// <summary>The A field of frames: 253 for a secondary address.</summary>
    public byte Primary { get; }

    public MeterAddress? Secondary { get; }

    internal bool HasWildcards =>
        Secondary is { } pattern
        && (
            pattern.Id.ToString().Contains('F', StringComparison.Ordinal)
            || pattern.Manufacturer == AnyManufacturer
            || pattern.Version == AnyByte
            || (byte)pattern.DeviceType == AnyByte
        );

    public static implicit operator BusAddress(byte primary) => new(primary);

    public static implicit operator BusAddress(MeterAddress secondary) => new(secondary);

    /// <summary>
    /// Reads <c>5</c>, <c>12345678</c>, <c>1234FFFF</c> or <c>12345678.ACM.2.7</c> (id, make, version, device type; <c>*</c> for any).
    /// Also libmbus's sixteen hex digits: the id, then the bytes of make, version and device type as they are on the wire.
    /// </summary>
    /// <exception cref="FormatException">The text is none of these.</exception>
    public static BusAddress Parse(string text)
    {
        if (text.Length <= 3 && Number(text) is { } primary && IsPrimary(primary))
        {
            return new(primary);
        }

        if (text.Length == PackedDigits && text.All(char.IsAsciiHexDigit))
        {
            return new(Unpack(text));
        }

        string[] parts = text.Split('.');
        Manufacturer manufacturer = AnyManufacturer;
        return
            parts is { Length: <= 4 } and [{ Length: IdDigits } digits, ..]
            && MeterId.TryParse(digits, out MeterId id)
            && (Part(1) == AnyPart || Manufacturer.TryParse(Part(1), out manufacturer))
            && Byte(2) is { } version
            && Byte(3) is { } type
            ? new(new MeterAddress(id, manufacturer, version, (DeviceType)type))
            : throw new FormatException(
                $"{text} is no M-Bus address: write 0 to 250, 253 to 255, an id of eight digits, all of 12345678.ACM.2.7, or libmbus's 16 hex digits."
            );

        string Part(int index) => index < parts.Length ? parts[index] : AnyPart;
        byte? Byte(int index) => Part(index) == AnyPart ? AnyByte : Number(Part(index));
    }

    /// <summary>Whether this is a secondary address that selects the meter.</summary>
    public bool Matches(MeterAddress meter)
    {
        if (Secondary is not { } pattern)
        {
            return false;
        }

        for (uint digit = 0xF; digit != 0; digit <<= 4)
        {
            if ((pattern.Id.Digits & digit) != digit && ((pattern.Id.Digits ^ meter.Id.Digits) & digit) != 0)
            {
                return false;
            }
        }

        return (pattern.Manufacturer == AnyManufacturer || pattern.Manufacturer.Letters == meter.Manufacturer.Letters)
            && (pattern.Version == AnyByte || pattern.Version == meter.Version)
            && ((byte)pattern.DeviceType == AnyByte || pattern.DeviceType == meter.DeviceType);
    }

    /// <summary>The text that <see cref="Parse"/> reads.</summary>
    public override string ToString() =>
        Secondary is not { } meter
            ? Text(Primary)
            : $"{meter.Id}.{Wild(meter.Manufacturer)}.{Wild(meter.Version)}.{Wild((byte)meter.DeviceType)}".TrimEnd(
                '.',
                '*'
            );

    private static bool IsPrimary(byte number) => number is <= HighestPrimary or >= SelectedPrimary;

    private static MeterAddress Unpack(string digits)
    {
        MeterId id = MeterId.Parse(digits.AsSpan(0, IdDigits));
        byte[] rest = Convert.FromHexString(digits.AsSpan(IdDigits));
        var manufacturer = new Manufacturer(BinaryPrimitives.ReadUInt16LittleEndian(rest));
        return new(id, manufacturer, rest[2], (DeviceType)rest[3]);
    }

    private static byte? Number(string text) =>
        byte.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out byte number) ? number : null;

    private static string Text(byte number) => number.ToString(CultureInfo.InvariantCulture);

    private static string Wild(Manufacturer make) => make == AnyManufacturer ? AnyPart : make.ToString();

    private static string Wild(byte number) => number == AnyByte ? AnyPart : Text(number);
}
