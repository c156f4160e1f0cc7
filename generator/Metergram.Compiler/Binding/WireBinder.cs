using Metergram.Compiler.Diagnostics;
using Metergram.Compiler.Model;
using Metergram.Compiler.Records;
using Metergram.Compiler.Syntax;

namespace Metergram.Compiler.Binding;

/// <summary>Reads <c>wire</c>: a record's header in hex, with <c>xx</c> and <c>status</c> for the bytes that vary.</summary>
internal static class WireBinder
{
    private const string Varies = "xx";
    private const string Status = "status";

    // They stand in until the frame says: heat cost units have no unit or scale, and VIFE 01 is a qualifier anywhere.
    private const byte AnyVif = 0x6E;
    private const byte AnyVife = 0x01;

    public static RecordWire Bind(Scalar source, HeaderKeys keys)
    {
        string[] words = source.Text.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries);
        if (words.Count(IsVarying) > 1 || words.Count(IsStatus) > 1)
        {
            throw source.Error(Problem.InvalidWire, $"a header has '{Varies}' and '{Status}' once each at most");
        }

        Seq<byte> bytes = BytesOf(words, source);
        int? varying = PlaceOf(IsVarying);
        bool variesInVif = varying == 1 + bytes.TakeWhile(value => value >= 0x80).Count();
        if (varying is { } at)
        {
            byte extension = (byte)(at + 1 < bytes.Count ? 0x80 : 0);
            bytes = [.. bytes.Take(at), (byte)((variesInVif ? AnyVif : AnyVife) | extension), .. bytes.Skip(at + 1)];
        }

        RecordWire wire = Parse(bytes, source);
        if (PlaceOf(IsStatus) is { } status)
        {
            wire = WithStatus(wire, status, source);
        }

        if (varying is { } index)
        {
            wire = variesInVif ? WithOpenVif(wire, source) : WithVife(wire, index, keys, source);
        }

        return WithNumbers(wire, keys, source);

        int? PlaceOf(Predicate<string> isWord) =>
            Array.FindIndex(words, isWord) switch
            {
                < 0 => null,
                0 => 0,
                var word => BytesOf(words.Take(word), source).Count,
            };
    }

    private static bool IsVarying(string word) => word.Equals(Varies, StringComparison.OrdinalIgnoreCase);

    private static bool IsStatus(string word) => word == Status;

    private static Seq<byte> BytesOf(IEnumerable<string> words, Scalar source) =>
        Values.Bytes(
            new(
                source.Location,
                string.Join(" ", words.Select(word => IsVarying(word) || IsStatus(word) ? "00" : word))
            )
        );

    private static RecordWire WithStatus(RecordWire wire, int index, Scalar source)
    {
        bool isLastVife = index == wire.Header.Length - 1 && HoldsVife(wire, index, 0x01);
        return isLastVife
            ? wire with
            {
                HasStatus = true,
            }
            : throw source.Error(
                Problem.InvalidWire,
                $"'{Status}' stands for the last VIFE, after a VIF that the standard knows or the manufacturer's FF"
            );
    }

    private static RecordWire WithOpenVif(RecordWire wire, Scalar source) =>
        wire.Bytes.Count == wire.DifCount + 1
            ? wire with
            {
                Open = HeaderParts.Vif,
            }
            : throw source.Error(
                Problem.InvalidWire,
                $"nothing follows '{Varies}' where it stands for the VIF: its extensions belong to it"
            );

    private static RecordWire WithVife(RecordWire wire, int index, HeaderKeys keys, Scalar source)
    {
        HeaderKey? key = keys[HeaderParts.Vife];
        if (key is null && !keys.MayComeLater)
        {
            throw source.Error(
                Problem.MissingKey,
                $"'vife' is missing: it gives the code for '{Varies}', or names the field that keeps it. For a status, write '{Status}'"
            );
        }

        IEnumerable<int> codes = key?.Field is null ? [(int)(key?.Number ?? AnyVife)] : Enumerable.Range(0, 0x80);
        if (!codes.All(code => HoldsVife(wire, index, code)))
        {
            throw source.Error(
                Problem.InvalidWire,
                $"here '{Varies}' could change the value's quantity or scale: it stands for a VIFE after FF or FC. List other headers as forms"
            );
        }

        return key?.Field is null
            ? wire.WithVife(index, codes.Single())
            : wire with
            {
                Open = HeaderParts.Vife,
                OpenVifeAt = index - wire.DifCount,
            };
    }

    // Whether the byte is a VIFE, which with this code says nothing of the value's type and scale.
    private static bool HoldsVife(RecordWire wire, int index, int code)
    {
        const VifTraits Telling = VifTraits.TimePoint | VifTraits.Opaque | VifTraits.Invalid;
        if (index <= wire.DifCount || index >= wire.Header.Length || wire.MatchesByBytes)
        {
            return false;
        }

        Vif[] vifs = [.. new[] { 0x01, 0x02, code }.Select(each => wire.WithVife(index, each).Header.Vif)];
        bool isCodeOfVif = wire.WithVife(index, 0x01).Header.Qualifiers == wire.WithVife(index, 0x02).Header.Qualifiers;
        return !isCodeOfVif && vifs.Select(vif => vif with { Traits = vif.Traits & Telling }).Distinct().Count() == 1;
    }

    private static RecordWire WithNumbers(RecordWire wire, HeaderKeys keys, Scalar source)
    {
        HeaderKey[] given =
        [
            .. keys.All.Where(key => key.Part is HeaderParts.Storage or HeaderParts.Tariff or HeaderParts.Subunit),
        ];
        if (given.Length == 0)
        {
            return wire;
        }

        HeaderParts open = given
            .Where(key => key.Field is not null)
            .Aggregate(HeaderParts.None, (all, key) => all | key.Part);
        if (wire.IsTail || (wire.MatchesByBytes && open != HeaderParts.None))
        {
            throw source.Error(
                Problem.InvalidWire,
                $"'{given[0].Part.Key()}' needs a record with a VIF that the standard knows, or the manufacturer's FF"
            );
        }

        RecordHeader header = wire.Header;
        return wire.WithNumbers(
            keys[HeaderParts.Storage]?.Number ?? header.Storage,
            keys[HeaderParts.Tariff]?.Number ?? header.Tariff,
            keys[HeaderParts.Subunit]?.Number ?? header.Subunit
        ) with
        {
            Open = wire.Open | open,
        };
    }

    private static RecordWire Parse(Seq<byte> bytes, Scalar source)
    {
        if (bytes is [RecordHeader.ManufacturerData or RecordHeader.MoreRecordsFollow])
        {
            return new(bytes);
        }

        HeaderFault fault = RecordHeader.Parse([.. bytes], out RecordHeader header);
        int surplus = bytes.Count - header.Length;
        bool hasLvar = surplus == 1 && header.Coding == RecordHeader.VariableLength;
        string? problem = fault switch
        {
            HeaderFault.CutOff => "ends early: a byte with bit 7 set announces another, and a DIF needs its VIF",
            HeaderFault.SpecialDif =>
                "starts with a special DIF: write 'filler' for 2F, 0F or 1F alone for the manufacturer tail, and 7F without a name",
            not HeaderFault.None => "has more than ten extensions",
            _ when surplus > 0 && !hasLvar =>
                $"ends after {header.Length} bytes: leave out the value, or set bit 7 where an extension follows",
            _ when (header.Vif.Traits & VifTraits.Invalid) != 0 =>
                "has a VIFE that says \"no valid value\": leave it out, as decoding gives null for it anyway",
            _ when hasLvar && bytes[^1] > RecordHeader.LongestText && RecordWire.LvarSize(bytes[^1]) == 0 =>
                "has an LVAR that cannot be written: for BCD use C1 to C9, for binary E1 to F6",
            _ => null,
        };
        if (problem is not null)
        {
            throw source.Error(Problem.InvalidWire, $"{Naming.Hex(bytes)} {problem}");
        }

        return hasLvar && bytes[^1] <= RecordHeader.LongestText
            ? new([.. bytes.Take(header.Length)], bytes[^1])
            : new(bytes);
    }
}
