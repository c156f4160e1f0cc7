using Metergram.Compiler.Model;

namespace Metergram.Compiler.Analysis;

/// <summary>Of two telegrams that fit a frame, the one with more match keys and constants wins.</summary>
internal static class Specificity
{
    public static int Of(TelegramModel telegram) =>
        (telegram.Headers.Match?.Keys ?? 0)
        + telegram.Body switch
        {
            FieldsBody fields => ConstantsIn(fields.Root),
            RecordsBody records => (records.Lead is null ? 0 : ConstantsIn(records.Lead.Root))
                + records.Items.Count(item => item is ConstantRecord { Optional: false, Value.Count: > 0 }),
            MessageBody message => message.Elements.Count(element => element is OctetsElement or NumberElement),
            EntriesBody => 0,
            _ => throw Unhandled.Kind(telegram.Body),
        };

    /// <summary>The constants that are checked. Those of a tagged item tell items apart, and not telegrams.</summary>
    public static int ConstantsIn(Layout node) =>
        node switch
        {
            ConstantNode constant => constant.Checked ? 1 : 0,
            BitsNode bits => bits.Parts.Count(part => part.CheckedAs is not null),
            TaggedNode => 0,
            _ => node.Children.Sum(ConstantsIn),
        };

    /// <summary>Whether the fields would take any bytes at all, which makes them the last choice.</summary>
    public static bool TakesAnyBytes(FieldsBody body) =>
        ConstantsIn(body.Root) == 0
        && body.Root.Items is not [.., ChecksumNode]
        && body.Root.SelfAndBelow.Any(node => node is ValueNode { Field.Extent: ToEnd });
}
