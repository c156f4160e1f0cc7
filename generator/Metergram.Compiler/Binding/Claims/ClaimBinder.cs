using Metergram.Compiler.Diagnostics;
using Metergram.Compiler.Model;
using Metergram.Compiler.Records;
using Metergram.Compiler.Syntax;

namespace Metergram.Compiler.Binding.Claims;

/// <summary>Reads <c>claim</c> and <c>scrambling</c>: first what they say of the headers, and then what needs the body.</summary>
internal sealed class ClaimBinder
{
    private const int LastMode = 31;

    private static readonly AddressPart[] AddressParts =
    [
        new("manufacturer", [0, 1]),
        new("id", [2, 3, 4, 5]),
        new("version", [6]),
        new("device-type", [7]),
        new("reversed-manufacturer", [1, 0]),
        new("reversed-id", [5, 4, 3, 2]),
    ];

    private readonly Binder binder;
    private readonly Section telegram;
    private readonly Section? section;

    public ClaimBinder(Binder binder, Section telegram)
    {
        this.binder = binder;
        this.telegram = telegram;
        Node? node = telegram["claim"];
        section = node is null or Scalar ? null : binder.Open(node, Vocabulary.Claim);
        bool isExclusive = section is not null || binder.Try(null, () => telegram.Flag("claim"));
        if (isExclusive || telegram["scrambling"] is not null)
        {
            Claim = new()
            {
                IsExclusive = isExclusive,
                HeaderLength = binder.Try(null, BindHeader),
                Modes = binder.Try(null, BindModes),
                Address = binder.Try(null, BindAddress),
            };
        }
    }

    /// <summary>All that is known without the body. Null for a telegram in standard frames.</summary>
    public Claim? Claim { get; }

    /// <summary>The headers with the whole claim.</summary>
    public Headers Complete(Headers headers, Body body)
    {
        if (Claim is null)
        {
            return headers;
        }

        var places = new BodyPlaces(body);
        Node? given = telegram["scrambling"];
        IEnumerable<Node> nodes =
            given is Sequence list ? list.Items
            : given is null ? []
            : [given];
        Claim claim = Claim with
        {
            When = binder.Try(null, () =>
                section?.Scalar("when") is { } when ? new ByteFormulaBinder(headers, places).Condition(when) : null
            ),
            Scramblings =
            [
                .. binder.Each(nodes, node => new ScramblingBinder(binder, node, headers, body, places).Bind()),
            ],
        };
        if (Fault(claim, headers) is var (at, fault))
        {
            binder.Report(Problem.InvalidClaim, at.Location, fault);
        }

        return headers with
        {
            Claim = claim,
            Modes = ModesOf(claim, headers.Modes),
        };
    }

    // A frame that needs a key is not plain, whatever its configuration word says.
    private static Seq<Mode> ModesOf(Claim claim, Seq<Mode> given)
    {
        List<Scrambling> keyed = [.. claim.Scramblings.Where(scrambling => scrambling.KeySize > 0)];
        if (keyed.Count == 0)
        {
            return given;
        }

        Mode[] inPlaceOfNone = keyed.TrueForAll(scrambling => scrambling.When is not null)
            ? [Mode.None, Mode.Vendor]
            : [Mode.Vendor];
        return [.. given.SelectMany(mode => mode == Mode.None ? inPlaceOfNone : [mode])];
    }

    private (Node At, string Message)? Fault(Claim claim, Headers headers)
    {
        Node at = telegram.At(claim.IsExclusive ? "claim" : "scrambling");
        bool isRadio = headers.Frames.All(frame => frame.Parts.Contains(new MeterAddressPart(ManufacturerFirst: true)));
        bool allHaveHeaders = headers.Cis.Count > 0 && headers.Cis.All(ci => headers.HeaderLengthOf(ci) > 0);
        return claim switch
        {
            _ when headers.Frames[0].Payload == PayloadKind.Sml => (at, "an SML frame cannot be claimed or scrambled"),
            _ when headers.Frames[0].Payload == PayloadKind.MBus && headers.Cis.Count == 0 => (
                at,
                "give the 'ci' of the frames that are meant"
            ),
            { HeaderLength: not null } when headers.Cis.Count == 0 => (
                section!.At("header"),
                "only a CI field has a header after it"
            ),
            { Modes.Count: > 0 } when !allHaveHeaders => (
                section!.At("mode"),
                "a mode stands in the header after the CI field: give 'header: short' or 'header: long'"
            ),
            { Address.Count: > 0 } when !isRadio => (
                section!.At("address"),
                "only the address of a radio frame can have another order"
            ),
            { Address.Count: > 0 } when headers.HasEncryptedForm => (
                section!.At("address"),
                "the standard's modes need the address in its order: describe the cipher under 'scrambling'"
            ),
            { Modes.Count: > 0 } or { Scramblings.Count: > 0 } when headers.HasCipherBlocks => (
                telegram.At("encryption"),
                "of the standard's modes, only ell-ctr goes with 'scrambling' or a claim's 'mode': make two telegrams"
            ),
            _ when claim.Scramblings.Select(scrambling => scrambling.KeySize).Where(size => size > 0).Distinct().Count()
                    > 1 => (telegram.At("scrambling"), "a meter has one key, so all steps need the same size of it"),
            _ => null,
        };
    }

    private int? BindHeader() =>
        section?.Choice("header", "none", "short", "long") switch
        {
            null => null,
            "none" => CiField.NoHeader,
            "short" => CiField.ShortHeader,
            _ => CiField.LongHeader,
        };

    private Seq<byte> BindModes() => section is null ? [] : HeadersBinder.Bytes(section, "mode", most: LastMode);

    private Seq<AddressPart> BindAddress()
    {
        if (section?.OneOrMore("address") is not { Count: > 0 } words)
        {
            return [];
        }

        string[] known = Array.ConvertAll(AddressParts, part => part.Word);
        Seq<AddressPart> parts =
        [
            .. words.Select(word => AddressParts[Array.IndexOf(known, Values.Choice(word, known))]),
        ];
        IEnumerable<int> places = parts.SelectMany(part => part.Places).Select(place => (int)place);
        return places.OrderBy(place => place).SequenceEqual(Enumerable.Range(0, 8))
            ? parts
            : throw section
                .At("address")
                .Error(Problem.InvalidClaim, "an address has each of manufacturer, id, version and device-type once");
    }
}
