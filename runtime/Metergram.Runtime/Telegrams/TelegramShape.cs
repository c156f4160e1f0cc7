using System.ComponentModel;

namespace Metergram.Wire;

/// <summary>Which frames a telegram travels in: its definition but for the body. In each list, encoding takes the first by default.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class TelegramShape
{
    public required string Name { get; init; }

    public string? Doc { get; init; }

    public required LinkFormat[] Frames { get; init; }

    /// <summary>The C fields. Empty for any.</summary>
    public byte[] Controls { get; init; } = [];

    /// <summary>The bits of the C field that vary from frame to frame, such as the frame count bit.</summary>
    public byte IgnoredControlBits { get; init; }

    /// <summary>The CI fields. Empty for a frame without one.</summary>
    public byte[] Cis { get; init; } = [];

    public SecurityMode[] Modes { get; init; } = [SecurityMode.None];

    /// <summary>Whether the telegram has a <c>match</c>, and so is tried on frames of unknown origin.</summary>
    public bool IsMatched { get; init; }

    public ushort[] Manufacturers { get; init; } = [];

    /// <summary>Who makes the meter, where a frame of another manufacturer is read with a warning.</summary>
    public ushort[] Makers { get; init; } = [];

    public byte[] Versions { get; init; } = [];

    public byte[] DeviceTypes { get; init; } = [];

    /// <summary>Whether only its full name selects the telegram.</summary>
    public bool IsDownlink { get; init; }

    /// <summary>The LoRaWAN port, if the definition gives one.</summary>
    public byte? Port { get; init; }

    /// <summary>The further ports that it may come on.</summary>
    public byte[] OtherPorts { get; init; } = [];

    /// <summary>How many match keys and constants it has. Of two telegrams that fit a frame, the one with more wins.</summary>
    public int Specificity { get; init; }

    /// <summary>Whether it has secrets besides those in records that the standard itself marks as such.</summary>
    public bool HasSecrets { get; init; }

    /// <summary>The field that has the vendor's meanings of the status byte, if one does.</summary>
    public string? StatusField { get; init; }

    public bool HasRecords { get; init; }

    /// <summary>A command's values that JSON may leave out, and that are sent all the same. Paths have no indexes.</summary>
    public string[] Unasked { get; init; } = [];

    /// <summary>How its frames depart from the standard, if they do.</summary>
    public FrameClaim? Claim { get; init; }

    /// <summary>The headers of all its records, from which a compact frame is expanded.</summary>
    public byte[]? RecordHeaders { get; init; }

    /// <summary>The record headers of its other compact frames, which have only some records, or another order.</summary>
    public byte[][] CompactLayouts { get; init; } = [];

    /// <summary>Its optional records that can say "no value", each saying so. They complete a compact frame's layout.</summary>
    public byte[] EmptyRecords { get; init; } = [];
}
