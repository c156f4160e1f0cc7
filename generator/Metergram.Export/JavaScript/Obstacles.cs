using Metergram.Compiler;
using Metergram.Compiler.Model;

namespace Metergram.Export.JavaScript;

/// <summary>What keeps a telegram from having a codec, each as a field's path and a reason.</summary>
internal static class Obstacles
{
    public static IEnumerable<string> In(TelegramModel telegram) =>
        telegram.Body switch
        {
            _ when telegram.Headers.Claim is not null =>
            [
                $"{telegram.Name}: a codec carries no 'claim' or 'scrambling', and has no place for a key",
            ],
            FieldsBody body => In(telegram.Name, body),
            RecordsBody body => In(telegram.Name, body),
            SmlBody => [$"{telegram.Name}: a codec reads only 'fields' and 'records'"],
            _ => throw Unhandled.Kind(telegram.Body),
        };

    private static IEnumerable<string> In(TypeName owner, FieldsBody? body) =>
        body?.Root.Fields.SelectMany(field => In(owner, field.Name, field)) ?? [];

    // A record's number may come in any width, so only the frame can show whether a double holds it.
    private static IEnumerable<string> In(TypeName owner, RecordsBody body)
    {
        IEnumerable<Field> values = body
            .Items.SelectMany(item =>
                item switch
                {
                    SingleRecord record => NoNumbers(record),
                    RecordList list => list.Members.SelectMany(NoNumbers),
                    RecordSeries series => series.Members.Where(member => member.Field.Type is not NumberType),
                    Filler or Passthrough or ConstantRecord => [],
                    _ => throw Unhandled.Kind(item),
                }
            )
            .Select(form => form.Field);
        IEnumerable<string> requests = body
            .Items.Where(item => item is ConstantRecord { IsGlobalReadout: true })
            .Select(_ => $"{owner}: a codec does not look for DIF 7F");
        return [.. In(owner, body.Lead), .. values.SelectMany(field => In(owner, field.Name, field)), .. requests];

        static IEnumerable<RecordForm> NoNumbers(SingleRecord record) =>
            record.Forms.Where(form => form.Wire.IsTail || form.Field.Type is not NumberType);
    }

    private static IEnumerable<string> In(TypeName owner, string name, Field field)
    {
        return field.Type switch
        {
            NumberType number => Named(DoubleLimits.ObstacleTo(field, number)),
            BitsType bits => In(bits.Model),
            GroupType group => In(group.Model.Name, group.Model.Layout),
            RepeatedType list => In(owner, name, list.Item),
            CustomType custom => Named($"the C# method {custom.Decoder} decodes it, which a codec cannot run"),
            CounterType => Named("a codec has only the VIFs that a definition names, and this one may have any"),
            ProfileType => Named("a codec does not read compact profiles"),
            ConvertedType or UnsentType => Named(DoubleLimits.ObstacleIn(field.Range)),
            PartsType or FlagType or EnumType or ManufacturerType or DateType or AddressType or SizedType => [],
            _ => throw Unhandled.Kind(field.Type),
        };

        IEnumerable<string> Named(string? reason) => reason is null ? [] : [$"{owner}.{name}: {reason}"];
    }

    private static IEnumerable<string> In(BitsModel model)
    {
        const string TooWide =
            "it can have more digits than a double holds: name all bits from 53 up, or split the integer";
        return Presenter.UnnamedBits(model) >= DoubleLimits.WholeLimit
            ? [$"{model.Name}.{BitsModel.OtherBits}: {TooWide}"]
            : model.Parts.Fields().SelectMany(field => In(model.Name, field.Name, field));
    }
}
