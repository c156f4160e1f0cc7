using System.Globalization;

namespace Metergram;

/// <summary>Why and where a frame was refused. Making one allocates nothing: the message is put together when asked for.</summary>
public readonly record struct DecodeError
{
    private readonly string? template;

    // A template is a composite format over the arguments that Message lists.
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

    public string Message =>
        string.Format(
            CultureInfo.InvariantCulture,
            template ?? "no error",
            Subject,
            Expected,
            Found,
            Offset,
            Detail,
            Offset + Extent - 1,
            Ordinal,
            new Manufacturer((ushort)Found)
        );

    internal string? Detail { get; init; }

    internal short Extent { get; init; }

    internal short Ordinal { get; init; }

    public override string ToString() => Message;
}
