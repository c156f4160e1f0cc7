using Metergram.Compiler.Records;

namespace Metergram.Compiler.Model;

internal sealed record TelegramModel(TypeName Name, string? Doc, Headers Headers, Body Body) : Declaration(Name, Doc)
{
    /// <summary>All its fields: those that are views of the header, then the body's.</summary>
    public IEnumerable<Field> Fields => Headers.Views.Concat(Body.Fields);

    /// <summary>Why it cannot be encoded, if the definition says that it cannot.</summary>
    public string? DecodeOnly { get; init; }

    /// <summary>Whether the definition asks that a program gives each value that has no default.</summary>
    public bool RequiresValues { get; init; }

    /// <summary>The record headers of its compact frames, besides those of all its records in their order.</summary>
    public Seq<Seq<byte>> CompactLayouts { get; init; }
}

/// <summary>The frames and headers that a telegram travels in. Encoding takes the first of each list by default.</summary>
internal sealed record Headers(
    Seq<FrameModel> Frames,
    Seq<byte> Controls,
    Seq<byte> Cis,
    Seq<Mode> Modes,
    MatchRule? Match
)
{
    public Field? CiView { get; init; }

    public Field? StatusView { get; init; }

    public bool IsDownlink { get; init; }

    /// <summary>Who makes the meter, where a frame of another manufacturer is read with a warning.</summary>
    public Seq<string> MadeBy { get; init; }

    /// <summary>How its frames depart from the standard, if they do.</summary>
    public Claim? Claim { get; init; }

    /// <summary>The LoRaWAN ports. Empty for any.</summary>
    public Seq<byte> Ports { get; init; }

    public IEnumerable<Field> Views => new[] { CiView, StatusView }.OfType<Field>();

    public byte IgnoredControlBits =>
        Frames.Aggregate((byte)0, (bits, frame) => (byte)(bits | (frame.Control?.Ignored ?? 0)));

    public bool HasEncryptedForm => Modes.Any(mode => mode != Mode.None);

    /// <summary>Whether a mode pads the body to whole cipher blocks.</summary>
    public bool HasCipherBlocks => Modes.Any(mode => mode is not (Mode.None or Mode.EllCtr or Mode.Vendor));

    public bool HasTransportHeader => Cis.Any(ci => HeaderLengthOf(ci) > 0);

    public bool HasAddress =>
        Frames.Any(frame => frame.HasRadioAddress) || Cis.Any(ci => HeaderLengthOf(ci) == CiField.LongHeader);

    /// <summary>The bytes between a CI field and the body.</summary>
    public int HeaderLengthOf(byte ci) => Claim?.HeaderLength ?? CiField.Of(ci).HeaderLength;
}

/// <summary>The runtime's security modes, under the same names.</summary>
internal enum Mode
{
    None,
    Dsmr4,
    Oms5,
    Oms7,
    Dsmr15,
    EllCtr,
    Vendor,
}

/// <summary>The meters that send a telegram. An empty list allows any.</summary>
internal sealed record MatchRule(Seq<string> Manufacturers, Seq<byte> Versions, Seq<byte> DeviceTypes)
{
    /// <summary>Whether the telegram is not tried on frames of unknown origin all the same.</summary>
    public bool OnlyWhenAsked { get; init; }

    public int Keys => Math.Sign(Manufacturers.Count) + Math.Sign(Versions.Count) + Math.Sign(DeviceTypes.Count);
}

/// <summary>What follows the headers.</summary>
internal abstract record Body
{
    public abstract IEnumerable<Field> Fields { get; }
}
