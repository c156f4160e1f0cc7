using Metergram.Compiler.Analysis;
using Metergram.Compiler.Model;
using Metergram.Compiler.Plan.Reading;
using Metergram.Compiler.Plan.Writing;

namespace Metergram.Compiler.Plan;

/// <summary>Lowers the model to plans. All that a back end runs comes from here.</summary>
internal static class Planner
{
    public static TelegramPlan Of(TelegramModel telegram)
    {
        Routine read = telegram.Body switch
        {
            FieldsBody fields => LayoutReader.OfTelegram(telegram, fields),
            RecordsBody records => MatchedRecordsReader.Of(telegram, records),
            SmlBody sml => SmlBodyReader.Of(telegram, sml),
            _ => throw Unhandled.Kind(telegram.Body),
        };
        Routine? shortcut =
            telegram.Body is RecordsBody body && DocumentedRecordsReader.IsPossible(body)
                ? RequiredValues.Checked(DocumentedRecordsReader.Of(telegram, body), telegram, givesReasons: false)
                : null;
        return new(RequiredValues.Checked(read, telegram), shortcut, WriterOf(telegram));
    }

    public static GroupPlan Of(FieldsBody group)
    {
        var at = new Local("at", Holds.Position);
        return new(at, LayoutReader.OfGroup(group, at), LayoutWriter.OfGroup(group));
    }

    public static IEnumerable<PartPlan> Of(BitsModel bits) =>
        bits.Parts.Where(part => part.Field is not null).Select(part => Of(part.Field!, part.Place, bits.Bits));

    /// <summary>A field that is some bits of an integer of this width.</summary>
    public static PartPlan Of(Field field, BitPlace place, int width) =>
        new(field, ValueReader.OfPart(field, place, width), ValueWriter.OfPart(field, place), place.Mask);

    public static DispatchPlan Dispatch(IEnumerable<TelegramModel> telegrams) =>
        new([
            .. telegrams
                .GroupBy(Specificity.Of)
                .OrderByDescending(tier => tier.Key)
                .Select(tier => (Seq<TelegramModel>)[.. tier]),
        ]);

    private static Routine WriterOf(TelegramModel telegram)
    {
        if (telegram.DecodeOnly is { } reason)
        {
            Call refusal = Terms.Do(
                Op.Unencodable,
                Terms.Text(telegram.Name.Name),
                Terms.Text($"is decode-only: {reason}")
            );
            return new([], [new RefuseStep(refusal)]);
        }

        return telegram.Body switch
        {
            FieldsBody fields => LayoutWriter.OfTelegram(telegram, fields),
            RecordsBody records => RecordsWriter.Of(telegram, records),
            SmlBody sml => SmlBodyWriter.Of(telegram, sml),
            _ => throw Unhandled.Kind(telegram.Body),
        };
    }
}
