using Metergram.Compiler.Diagnostics;
using Metergram.Compiler.Model;

namespace Metergram.Compiler.Pipeline;

/// <summary>What the checks across files need to know of a generated type.</summary>
internal sealed record DeclaredType(TypeName Name, Location Location, string? FrameId, Fingerprint? Fingerprint)
{
    public static DeclaredType Of(Declaration type, Location location) => new(
        type.Name, location, (type as FrameModel)?.Id, type is TelegramModel { Headers.Match: not null } telegram ? Fingerprint.Of(telegram) : null);
}

/// <summary>All by which a dispatcher could tell a telegram from another.</summary>
internal sealed record Fingerprint(string Body, Seq<string> Frames, Seq<byte> Controls, Seq<byte> Cis, Seq<Mode> Modes, MatchRule Match, byte? Port)
{
    public static Fingerprint Of(TelegramModel telegram)
    {
        Headers headers = telegram.Headers;
        IEnumerable<string> marks = telegram.Body switch
        {
            RecordsBody records => records.Items.SelectMany(item => item is Passthrough ? ["*"] : item.Wires.Select(wire => wire.Meaning)).OrderBy(mark => mark, StringComparer.Ordinal),
            EntriesBody entries => entries.Entries.Select(entry => entry.ObisText).OrderBy(mark => mark, StringComparer.Ordinal),
            MessageBody message => message.Elements.Select(element => element switch
            {
                OctetsElement octets => Naming.Hex(octets.Bytes),
                NumberElement or ListElement => $"{element}",
                _ => "?",
            }).Append($"{message.Tag}"),
            FieldsBody fields => [string.Concat(fields.Items.Select(MarkOf))],
            _ => [],
        };
        return new(
            $"{telegram.Specificity} {string.Join(",", marks)}",
            [.. headers.Frames.Select(frame => frame.Id)],
            [.. headers.Controls.Select(control => (byte)(control & ~headers.IgnoredControlBits))],
            headers.Cis, headers.Modes, headers.Match!, headers.Port);
    }

    public bool Overlaps(Fingerprint other) =>
        Meet(Frames, other.Frames) && Meet(Controls, other.Controls) && Cis.Count == 0 == (other.Cis.Count == 0) && Meet(Cis, other.Cis) && Meet(Modes, other.Modes)
        && Meet(Match.Manufacturers, other.Match.Manufacturers) && Meet(Match.Versions, other.Match.Versions) && Meet(Match.DeviceTypes, other.Match.DeviceTypes)
        && (Port is null || other.Port is null || Port == other.Port);

    private static bool Meet<T>(Seq<T> a, Seq<T> b) => a.Count == 0 || b.Count == 0 || a.Any(b.Contains);

    private static string MarkOf(FieldItem item) => item switch
    {
        ConstantItem { Checked: true } constant => $"[{Naming.Hex(constant.Bytes)}]",
        BitsItem { Constants: > 0 } bits => string.Concat(bits.Parts.Where(part => part.CheckedAs is not null).Select(part => $"[{part.Low}+{part.Width}={part.Value}]")),
        _ => item.IsFixed ? new('?', item.Size.GetValueOrDefault()) : "*",
    };
}

/// <summary>The mistakes that lie between declarations, in one file or across several.</summary>
internal static class ProjectChecks
{
    public static Seq<Diagnostic> Run(IEnumerable<DeclaredType> declared)
    {
        List<DeclaredType> types = [.. declared];
        return [.. Collisions(types), .. types.Where(type => type.Fingerprint is not null).GroupBy(type => type.Fingerprint!.Body).SelectMany(Twins)];
    }

    private static IEnumerable<Diagnostic> Collisions(List<DeclaredType> types)
    {
        HashSet<string> namespaces = [.. types.Select(type => type.Name.Namespace).Distinct().SelectMany(
            name => name.Select((c, index) => c == '.' ? name[..index] : name))];
        Dictionary<string, DeclaredType> taken = [];
        foreach (DeclaredType type in types)
        {
            foreach (string name in new[] { $"the type {type.Name}", type.FrameId is null ? null : $"the frame id {type.FrameId}" }.OfType<string>())
            {
                if (taken.TryGetValue(name, out DeclaredType? first))
                {
                    yield return new(Problem.NameCollision, type.Location, $"{name} is also made at {Place(first, type)}: rename one");
                }

                taken[name] = first ?? type;
            }

            if (namespaces.Contains(type.Name.ToString()))
            {
                yield return new(Problem.NameCollision, type.Location, $"{type.Name} is also a namespace: rename one");
            }
        }
    }

    // Only telegrams of one manufacturer, or of any, are compared: a project may have hundreds with the same records.
    private static IEnumerable<Diagnostic> Twins(IEnumerable<DeclaredType> alike)
    {
        List<DeclaredType> earlier = [], forAny = [];
        Dictionary<string, List<DeclaredType>> byManufacturer = [];
        foreach (DeclaredType type in alike)
        {
            List<List<DeclaredType>> own = [.. type.Fingerprint!.Match.Manufacturers.Select(
                code => byManufacturer.TryGetValue(code, out List<DeclaredType>? known) ? known : byManufacturer[code] = [])];
            IEnumerable<DeclaredType> rivals = own.Count == 0 ? earlier : own.SelectMany(known => known).Concat(forAny);
            if (rivals.FirstOrDefault(rival => rival.Name != type.Name && rival.Fingerprint!.Overlaps(type.Fingerprint)) is { } twin)
            {
                yield return new(Problem.Indistinguishable, type.Location,
                    $"{type.Name.Name}: a frame could be this or {twin.Name} ({Place(twin, type)}), as they have the same headers and layout: narrow one's 'match'");
            }

            (own.Count == 0 ? [forAny] : own).ForEach(known => known.Add(type));
            earlier.Add(type);
        }
    }

    private static string Place(DeclaredType type, DeclaredType seenFrom) =>
        type.Location.Path == seenFrom.Location.Path ? $"line {type.Location.Line}" : $"{Path.GetFileName(type.Location.Path)}, line {type.Location.Line}";
}
