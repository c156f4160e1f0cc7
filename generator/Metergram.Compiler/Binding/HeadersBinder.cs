using Metergram.Compiler.Diagnostics;
using Metergram.Compiler.Model;
using Metergram.Compiler.Records;
using Metergram.Compiler.Syntax;

namespace Metergram.Compiler.Binding;

/// <summary>Reads the keys that say which frames and headers a telegram travels in.</summary>
internal static class HeadersBinder
{
    private static readonly string[] ModeNames = ["none", "dsmr-4", "oms-5", "oms-7", "dsmr-15", "ell-ctr"];

    public static Headers Bind(Binder binder, Section section, Section? encryption, Claim? claim, TypeName owner)
    {
        Seq<FrameModel> frames = [.. section.OneOrMore("frame").SelectMany(binder.Scope.ResolveFrames).Distinct()];
        if (frames.Count == 0)
        {
            throw section.Missing("frame", "name one such as mbus.long, wmbus, lorawan or sml");
        }

        if (frames.FirstOrDefault(frame => frame.Payload != frames[0].Payload) is { } odd)
        {
            throw section
                .At("frame")
                .Error(
                    Problem.FrameMismatch,
                    $"{frames[0].Id} and {odd.Id} carry different protocols: make two telegrams"
                );
        }

        // Each key is read on its own, so that one mistake hides no other.
        Field? ciView =
            section.At("ci") is Mapping && section.Has("ci")
                ? binder.Try("ci", () => BindView(binder, section["ci"]!, owner))
                : null;
        var headers = new Headers(
            frames,
            binder.Try(null, () => BindControls(section, frames)),
            binder.Try(null, () => BindCis(section, frames, ciView)),
            binder.Try<Seq<Mode>>(null, () => encryption is null ? [Mode.None] : BindModes(encryption)),
            binder.Try(null, () => section["match"] is { } match ? BindMatch(binder, match) : null)
        )
        {
            Claim = claim,
            CiView = ciView,
            StatusView = section["status"] is { } status
                ? binder.Try("status", () => BindView(binder, status, owner) with { HasDefault = true })
                : null,
            IsDownlink = binder.Try(null, () => section.Choice("direction", "uplink", "downlink") == "downlink"),
            MadeBy = binder.Try<Seq<string>>(null, () => [.. section.OneOrMore("made-by").Select(Letters).Distinct()]),
            Ports = binder.Try(null, () => Bytes(section, "port", least: 1)),
        };
        if (binder.Errors == 0 && Fault(headers) is var (key, fault))
        {
            binder.Report(Problem.FrameMismatch, section.At(key).Location, fault);
        }

        return headers;
    }

    private static (string Key, string Message)? Fault(Headers headers) =>
        headers switch
        {
            { StatusView: not null, HasTransportHeader: false } => (
                "status",
                "only a CI field with a header, such as 0x72 or 0x7A, has a status byte"
            ),
            { HasCipherBlocks: true, HasTransportHeader: false } => (
                "encryption",
                "only a CI field with a header, such as 0x72 or 0x7A, can announce this mode"
            ),
            { HasEncryptedForm: true, HasCipherBlocks: false } when !headers.Frames.Any(IsWirelessMBus) => (
                "encryption",
                "ell-ctr needs a wireless M-Bus frame"
            ),
            { Match: { } match, Frames: [{ Payload: PayloadKind.Sml }, ..] }
                when match.Versions.Count + match.DeviceTypes.Count > 0 => (
                "match",
                "an SML server id only tells the manufacturer"
            ),
            { Match.Keys: > 0, HasAddress: false, Frames: [{ Payload: not PayloadKind.Sml }, ..] } => (
                "match",
                "neither the frame nor the CI field's header has an address to match"
            ),
            { MadeBy.Count: > 0, HasAddress: false } => (
                "made-by",
                "neither the frame nor the CI field's header has an address that names the manufacturer"
            ),
            { Match: not null, IsDownlink: true } => (
                "match",
                "a downlink is only used by its full name, so it takes no 'match'"
            ),
            _ => null,
        };

    private static bool IsWirelessMBus(FrameModel frame) =>
        frame is { HasRadioAddress: true, Payload: PayloadKind.MBus };

    private static Seq<byte> BindControls(Section section, Seq<FrameModel> frames)
    {
        Seq<byte> controls = [.. section.OneOrMore("control").Select(Values.HexByte).Distinct()];
        if (frames.FirstOrDefault(frame => frame.Control is null) is { } without)
        {
            if (controls.Count > 0 || frames.Any(frame => frame.Control is not null))
            {
                throw section.At("control").Error(Problem.FrameMismatch, $"{without.Id} has no control field");
            }
        }
        else if (controls.Count == 0)
        {
            throw section.Missing(
                "control",
                "give the C field, such as 0x08 for a wired reply, 0x44 for a radio reading or 0x53 for a command"
            );
        }

        return controls;
    }

    private static Seq<byte> BindCis(Section section, Seq<FrameModel> frames, Field? view)
    {
        Node at = section.At("ci");
        Seq<byte> cis =
            at is Mapping ? CisOf(view, at) : [.. section.OneOrMore("ci").Select(Values.HexByte).Distinct()];
        if (section.Has("ci") && frames[0].Payload != PayloadKind.MBus)
        {
            throw at.Error(Problem.FrameMismatch, $"{frames[0].Id} has no CI field");
        }

        bool needed =
            section.Has("records")
            || section.Has("fields")
            || frames.Any(frame => frame.Length?.Least > frame.LengthField(0));
        if (!section.Has("ci") && frames[0].Payload == PayloadKind.MBus && needed)
        {
            throw section.Missing("ci", "give the CI field, such as 0x72 for a long header or 0x7A for a short one");
        }

        foreach (byte ci in cis)
        {
            if (
                CiField.Of(ci).IsLayer
                || ci is 0x76 or 0x77 or 0x79 or 0x7B
                || (ci == 0x73 && frames.Any(frame => frame.HasRadioAddress))
            )
            {
                throw at.Error(
                    Problem.InvalidValue,
                    $"{ci:X2} is an outer layer or another coding, which decoding sees through: "
                        + "give the CI field of the ordinary form, such as 0x72, 0x78 or 0x7A"
                );
            }
        }

        return cis;
    }

    private static Seq<byte> CisOf(Field? view, Node at) =>
        view?.Type switch
        {
            null => [],
            EnumType labels => [.. labels.Model.Members.Select(member => (byte)member.Value)],
            _ => throw at.Error(
                Problem.WrongType,
                "a CI field with a name needs an 'enum', whose numbers are the CI fields"
            ),
        };

    private static Seq<Mode> BindModes(Section encryption) =>
        encryption.OneOrMore("modes") is { Count: > 0 } modes
            ? [.. modes.Select(mode => (Mode)Array.IndexOf(ModeNames, Values.Choice(mode, ModeNames))).Distinct()]
            : throw encryption.Missing("modes");

    private static MatchRule BindMatch(Binder binder, Node node)
    {
        if (node is Scalar word)
        {
            Values.Choice(word, "any");
            return new([], [], []);
        }

        Section section = binder.Open(node, Vocabulary.Match);
        return new(
            [.. section.OneOrMore("manufacturer").Select(Letters).Distinct()],
            Bytes(section, "version"),
            Bytes(section, "device-type")
        )
        {
            OnlyWhenAsked = section.Flag("only-when-asked"),
        };
    }

    /// <summary>Numbers and ranges of them.</summary>
    public static Seq<byte> Bytes(Section section, string key, int least = 0, int most = byte.MaxValue) =>
        [
            .. section
                .OneOrMore(key)
                .Select(value => Values.Span(value, least, most))
                .SelectMany(range => Enumerable.Range(range.Least, range.Most - range.Least + 1))
                .Select(value => (byte)value)
                .Distinct(),
        ];

    // Five bits spell more than letters: some meters have @ or [ among their three.
    private static string Letters(Scalar code)
    {
        string upper = code.Text.ToUpperInvariant();
        if (upper.Length == 3 && upper.All(c => c is >= '@' and <= '_'))
        {
            return upper;
        }

        if (!Values.IsHex(code))
        {
            throw code.Error(
                Problem.InvalidValue,
                $"'{code.Text}' is no manufacturer: write its three letters, such as ACM, or its code, such as 0x046D"
            );
        }

        int packed = (int)Values.Raw(code, 16);
        return $"{Letter(packed >> 10)}{Letter(packed >> 5)}{Letter(packed)}";

        static char Letter(int bits) => (char)('@' + (bits & 0x1F));
    }

    private static Field BindView(Binder binder, Node node, TypeName owner)
    {
        Section section = binder.Open(node, Vocabulary.View);
        string name = binder.FieldName(section.Required("name"));
        FieldType type = TypeBinder.Bind(
            binder,
            section,
            TypeBinder.Inline(owner, name),
            NumberType.Integer(8, Coding.Unsigned)
        );
        return type is (EnumType or BitsType or NumberType { Coding: Coding.Unsigned }) and RawType { Bits: 8 }
            ? TypeBinder.Complete(section, name, type)
            : throw section.At("type").Error(Problem.WrongType, "this is one byte: give it 'bits' or an 'enum'");
    }
}
