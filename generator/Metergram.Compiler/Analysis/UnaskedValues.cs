using Metergram.Compiler.Model;

namespace Metergram.Compiler.Analysis;

/// <summary>A value of a command that is sent as zero if a program forgets it, because it cannot be null.</summary>
/// <param name="Fields">The fields that hold it, and last its own.</param>
/// <param name="SentAs">What is sent if JSON leaves it out. Null where JSON must give it.</param>
internal sealed record UnaskedValue(Seq<Field> Fields, string? SentAs)
{
    public string Path => string.Join(".", Fields.Select(step => step.Name));
}

/// <summary>Finds what a command can send unasked, so that a warning can name it.</summary>
internal static class UnaskedValues
{
    public static List<UnaskedValue> In(TelegramModel telegram)
    {
        if (!Commands.IsCommand(telegram) || telegram.DecodeOnly is not null)
        {
            return [];
        }

        FieldsBody? layout = telegram.Body as FieldsBody ?? (telegram.Body as RecordsBody)?.Lead;
        IEnumerable<Field> fields = telegram
            .Fields.Except([telegram.Headers.StatusView, SmlBody.ServerId])
            .OfType<Field>();
        return [.. Among(fields, layout, [])];
    }

    private static IEnumerable<UnaskedValue> Among(IEnumerable<Field> fields, FieldsBody? layout, Seq<Field> outer)
    {
        List<Layout> nodes = [.. layout?.Root.SelfAndBelow ?? []];
        ILookup<string, ulong> switches = nodes
            .OfType<IfNode>()
            .Select(branch => branch.Switch)
            .OfType<PresenceBit>()
            .ToLookup(bit => bit.Field, bit => bit.Mask);

        // An item that is not given is not sent.
        HashSet<string> items =
        [
            .. nodes.OfType<TaggedItem>().Select(item => (item.Many ?? item.Presence)?.Name).OfType<string>(),
        ];
        // Named bits start as an integer of zeros, whatever their parts could be.
        bool arePartsOfBits =
            outer is [.., var holder]
            && (holder.Meaning is ListMeaning list ? list.Item : holder).Meaning is BitsMeaning;
        foreach (Field field in fields.Where(field => !field.IsComputed))
        {
            Seq<Field> path = [.. outer, field];
            if (
                (!field.Nullable || arePartsOfBits)
                && field.Default?.Number is null
                && !switches.Contains(field.Name)
                && !items.Contains(field.Name)
                && Own(path) is { } own
            )
            {
                yield return own;
            }

            ulong workedOut = switches[field.Name].Aggregate(0UL, (all, mask) => all | mask);
            foreach (UnaskedValue inner in Inside(field.Meaning, path, workedOut))
            {
                yield return inner;
            }
        }
    }

    // Of the fields that JSON may leave out, all others are counts, ids or lists that are then worked out or not sent.
    private static UnaskedValue? Own(Seq<Field> path) =>
        path[^1] switch
        {
            { HasDefault: false } => new(path, SentAs: null),
            { Meaning: FlagMeaning } => new(path, "false"),
            { Meaning: LabelMeaning labels } => new(path, labels.Model.Members[0].Label),
            _ => null,
        };

    private static IEnumerable<UnaskedValue> Inside(Meaning meaning, Seq<Field> path, ulong workedOutBits) =>
        meaning switch
        {
            BitsMeaning bits => Among(
                bits.Model.Parts.Where(part => (part.Place.Mask & workedOutBits) == 0)
                    .Select(part => part.Field)
                    .OfType<Field>(),
                null,
                path
            ),
            GroupMeaning group => Among(group.Model.Fields, group.Model.Layout, path),
            ListMeaning list => Inside(list.Item.Meaning, path, workedOutBits: 0),
            _ => [],
        };
}
