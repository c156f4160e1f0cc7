using System.Globalization;

namespace Metergram;

/// <summary>Why and where a frame was refused. Making one allocates nothing: the message is put together when asked for.</summary>
public readonly record struct DecodeError
{
    private readonly string? template;

    // A template has holes such as {offset} or {found:X2}, by the names that Message lists.
    internal DecodeError(
        DecodeErrorCode code,
        int offset,
        string template,
        string? subject = null,
        long expected = 0,
        long found = 0
    )
    {
        Code = code;
        Offset = offset;
        this.template = template;
        Subject = subject;
        Expected = expected;
        Found = found;
    }

    public DecodeErrorCode Code { get; }

    /// <summary>Where in the frame as it was given, CRCs included, the fault lies.</summary>
    public int Offset { get; internal init; }

    /// <summary>The field, record or layer at fault.</summary>
    public string? Subject { get; }

    /// <summary>The length, checksum or constant that was expected, where the fault has one.</summary>
    public long Expected { get; }

    /// <summary>What stood in the place of <see cref="Expected"/>.</summary>
    public long Found { get; }

    /// <summary>The code as the command line prints it, such as <c>key-needed</c>.</summary>
    public string CodeName => KebabCase<DecodeErrorCode>.Of(Code);

    public string Message
    {
        get
        {
            (string Name, object? Value)[] holes =
            [
                ("subject", Subject),
                ("expected", Expected),
                ("found", Found),
                ("offset", Offset),
                ("detail", Detail),
                ("last", Offset + Extent - 1),
                ("ordinal", Ordinal),
                ("manufacturer", new Manufacturer((ushort)Found)),
            ];
            string format = template ?? "no error";
            for (int index = 0; index < holes.Length; index++)
            {
                format = format.Replace($"{{{holes[index].Name}", $"{{{index}", StringComparison.Ordinal);
            }

            return string.Format(CultureInfo.InvariantCulture, format, Array.ConvertAll(holes, hole => hole.Value));
        }
    }

    /// <summary>Further text for the message, such as a range or a record's header.</summary>
    internal string? Detail { get; init; }

    /// <summary>How many bytes from <see cref="Offset"/> on are at fault.</summary>
    internal short Extent { get; init; }

    /// <summary>Which block or item is at fault.</summary>
    internal short Ordinal { get; init; }

    public override string ToString() => Message;
}
