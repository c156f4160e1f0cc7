using System.Globalization;

namespace Metergram.Tool.Input;

/// <summary>What a receiver or a network server said of a frame, in its own words and units.</summary>
internal sealed record Reception(string? Time = null, decimal? Rssi = null, string? Device = null, byte? Port = null);

/// <summary>Where a frame came from, and what its receiver said of it.</summary>
/// <param name="File">The file, where the command has several inputs to tell apart.</param>
/// <param name="Line">The line of a text on which the frame starts.</param>
/// <param name="Offset">The byte of a binary capture at which the frame starts.</param>
/// <param name="Reception">What the line said besides the frame.</param>
internal readonly record struct Origin(string? File, long? Line, long? Offset = null, Reception? Reception = null)
{
    /// <summary>The place for a message, such as <c>log.txt, line 3</c>. Empty for a frame that came from a device.</summary>
    public override string ToString()
    {
        string? place =
            Line is { } line ? string.Create(CultureInfo.InvariantCulture, $"line {line}")
            : Offset is { } offset ? string.Create(CultureInfo.InvariantCulture, $"offset {offset}")
            : null;
        return File is null || place is null ? File ?? place ?? "" : $"{File}, {place}";
    }
}

/// <summary>One frame of the input or, with a <paramref name="Fault"/>, a line that should have been one.</summary>
internal readonly record struct InputFrame(
    ReadOnlyMemory<byte> Bytes,
    Origin Origin,
    string? Fault = null,
    LinkFormat? Format = null
)
{
    /// <summary>The decoder's code for the fault, where the line has a frame that must be refused.</summary>
    public DecodeErrorCode Code { get; init; }

    /// <summary>A doubt that the line gives about a frame that is read all the same.</summary>
    public string? Warning { get; init; }

    /// <summary>The same error in the command's own words.</summary>
    public static DecodeError Refusal(DecodeError error, string message) =>
        new(error.Code, error.Offset, "{4}", error.Subject, error.Expected, error.Found) { Detail = message };
}

/// <summary>What <c>--input-format</c> says that the input is.</summary>
internal enum InputFormat
{
    Auto,
    Text,
    Base64,
    Binary,
}
