using System.Diagnostics.CodeAnalysis;
using System.Runtime.CompilerServices;
using Metergram.Transport;
using Metergram.Wire;

namespace Metergram;

/// <summary>A telegram's definition at run time: its name, the frames it travels in, and the way to its generated code.</summary>
public abstract class TelegramDefinition
{
    // The C field for the wire, where the definition also lists one that only the radio has. Else 0.
    private readonly byte wiredControl;

    private protected TelegramDefinition(TelegramShape shape)
    {
        wiredControl = WiredHeaders.ControlAmong(shape);
        Shape = shape;
        Filter = new(shape);
        Knowledge = new(shape.Frames, [this]) { Claims = ClaimTable.Of([this]) };
        MeterAddress? address =
            shape.Manufacturers is [var manufacturer, ..] && !shape.Frames[0].Has(LinkTraits.Sml)
                ? new(
                    default,
                    new Manufacturer(manufacturer),
                    shape.Versions.FirstOrDefault(),
                    (DeviceType)shape.DeviceTypes.FirstOrDefault()
                )
                : null;
        DefaultHeader = new()
        {
            Frame = shape.Frames[0],
            Control = shape.Controls.FirstOrDefault(),
            PrimaryAddress = WiredHeaders.DefaultAddress(shape),
            Ci = shape.Cis is [var ci, ..] ? ci : null,
            Address = address,
            Security = shape.Modes[0],
        };
    }

    /// <summary>The full name, such as <c>Acme.WaterMeter.Reading</c>.</summary>
    public string Name => Shape.Name;

    public string? Doc => Shape.Doc;

    public IReadOnlyList<LinkFormat> Frames => Shape.Frames;

    /// <summary>The LoRaWAN port, if the definition gives one.</summary>
    public byte? Port => Shape.Port;

    /// <summary>All LoRaWAN ports that it may come on. None where any will do.</summary>
    public IReadOnlyList<byte> Ports => Port is { } first ? [first, .. Shape.OtherPorts] : [];

    /// <summary>The header of a new telegram: the first of each thing that the definition lists.</summary>
    public TelegramHeader DefaultHeader { get; }

    /// <summary>The generated struct.</summary>
    public abstract Type Type { get; }

    internal TelegramShape Shape { get; }

    internal HeaderFilter Filter { get; }

    internal FrameKnowledge Knowledge { get; }

    internal byte[]? RecordHeaders => Shape.RecordHeaders;

    /// <summary>Makes a telegram from named values.</summary>
    /// <exception cref="EncodeException">A field is unknown, missing or of the wrong kind.</exception>
    public abstract ITelegram Create(FieldReader fields, TelegramHeader header);

    /// <summary>
    /// For a command: a sentence on each value that <see cref="Create"/> makes up because <paramref name="fields"/> leaves it
    /// out, such as a bit beside the one that is given.
    /// </summary>
    /// <exception cref="EncodeException">A field is unknown, missing or of the wrong kind.</exception>
    public IReadOnlyList<string> WarningsFor(FieldReader fields) => UnaskedValues.In(this, fields);

    public override string ToString() => Name;

    /// <summary>As <see cref="TelegramCodec.TryRead"/>, for a type that is not known until run time.</summary>
    internal abstract bool TryRead(
        in Envelope envelope,
        [NotNullWhen(true)] out ITelegram? telegram,
        out BodyFit fit,
        out DecodeError error
    );

    /// <summary>Whether both are this telegram, and are equal but for their headers.</summary>
    internal abstract bool HaveSameValues(ITelegram first, ITelegram second);

    /// <summary>Whether a payload on this port may be the telegram. Either side may leave the port open.</summary>
    internal bool TakesPort(byte? port) =>
        port is null || Port is null || port == Port || Shape.OtherPorts.Contains(port.GetValueOrDefault());

    internal bool TakesAllPortsOf(TelegramDefinition other) =>
        TakesPort(other.Port) && other.Shape.OtherPorts.All(port => TakesPort(port));

    /// <summary>Fills in what a header leaves open, and refuses one that decoding would not take for this telegram.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal void Complete(ref TelegramHeader header, MeterKey? key)
    {
        if (header.FrameNumber == 0)
        {
            header.FrameField = DefaultHeader.Frame;
            header.ControlField = header.Control == 0 ? DefaultHeader.Control : header.Control;
            header.PrimaryAddressField =
                header.PrimaryAddress == 0 ? DefaultHeader.PrimaryAddress : header.PrimaryAddress;
            header.CiField ??= DefaultHeader.Ci;
            header.AddressField ??= DefaultHeader.Address;
        }

        if (wiredControl != 0 && header.Frame == LinkFormat.MBusLong && !WiredHeaders.IsWired(header.Control))
        {
            header.ControlField = wiredControl;
        }

        if (header.Security == SecurityMode.None && (key is not null || !Filter.AllowsPlain))
        {
            header.SecurityField = Filter.FirstEncryptedMode;
        }

        if (!Filter.Holds(header))
        {
            Filter.ThrowFor(header);
        }

        if (
            Filter.ChecksAddress
            && (Shape.Claim?.HeaderLength ?? CiField.Of(header.CiOrZero).HeaderLength) != CiField.LongHeader
            && !header.Frame!.Has(LinkTraits.MeterAddress)
        )
        {
            throw new EncodeException(
                "ci",
                "must have a long header in this frame, or nothing would say which meter it is from"
            );
        }
    }
}

/// <summary>The definition of the telegram <typeparamref name="T"/>.</summary>
public sealed class TelegramDefinition<T>(TelegramShape shape) : TelegramDefinition(shape)
    where T : struct, ITelegram<T>
{
    public override Type Type => typeof(T);

    public override ITelegram Create(FieldReader fields, TelegramHeader header) => T.ReadFields(fields, header);

    internal override bool HaveSameValues(ITelegram first, ITelegram second) =>
        first is T one && second is T other && one.HasSameValues(other);

    internal override bool TryRead(
        in Envelope envelope,
        [NotNullWhen(true)] out ITelegram? telegram,
        out BodyFit fit,
        out DecodeError error
    )
    {
        telegram = TelegramCodec.TryRead(envelope, out T read, out fit, out error) ? read : null;
        return telegram is not null;
    }
}
