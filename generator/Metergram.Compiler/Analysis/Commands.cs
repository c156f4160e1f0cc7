using Metergram.Compiler.Diagnostics;
using Metergram.Compiler.Model;
using Metergram.Compiler.Records;

namespace Metergram.Compiler.Analysis;

/// <summary>The rules for telegrams that go to a meter, where a value that nobody gave may do harm.</summary>
internal static class Commands
{
    // SND_UD, without its two flags.
    private const int SendUserData = 0x43;
    private const int WithoutFlags = 0xCF;

    public static bool IsCommand(TelegramModel telegram)
    {
        Headers headers = telegram.Headers;
        List<CiField> cis = [.. headers.Cis.Select(CiField.Of)];
        bool ciSaysSo = cis.Count > 0 && cis.TrueForAll(ci => ci.TowardsMeter);
        bool controlSaysSo =
            headers.Controls.Count > 0
            && headers.Controls.All(control => (control & WithoutFlags) == SendUserData)
            && headers.Frames.All(frame => frame.Name.IsStandard)
            && cis.TrueForAll(ci => ci.TowardsMeter || ci.Body != BodyKind.Records);
        bool isSmlRequest = telegram.Body is MessageBody message && message.Tag % 2 == 0;
        return telegram.RequiresValues || headers.IsDownlink || ciSaysSo || controlSaysSo || isSmlRequest;
    }

    /// <summary>The body's fields as a program sees them, which is stricter than the wire if the definition asks for that.</summary>
    public static IEnumerable<Field> FieldsOf(TelegramModel telegram)
    {
        if (!telegram.RequiresValues)
        {
            return telegram.Body.Fields;
        }

        HashSet<string> omissible =
        [
            .. UnaskedValues.In(telegram).Where(value => value.SentAs is not null).Select(value => value.Path),
        ];
        return telegram.Body.Fields.Select(field =>
            IsNeeded(field) ? field with { IsRequired = true, HasDefault = false } : field
        );

        bool IsNeeded(Field field) =>
            (!field.MayBeLeftOut || omissible.Contains(field.Name)) && field != SmlBody.ServerId;
    }

    public static IEnumerable<Finding> DefaultsAreAlwaysSent(Claimed claimed) =>
        from field in WithMembers(claimed.Telegram.Fields)
        where field is { Default.Number: not null, Optional: true }
        select new Finding(
            Problem.KeyDoesNotApply,
            field,
            $"'{field.Name}' is left out if no value is given, so it cannot have a 'default'"
        );

    public static IEnumerable<Finding> FieldsLeaveTheHeaderItsNames(Claimed claimed)
    {
        Headers headers = claimed.Telegram.Headers;
        foreach (Field field in claimed.Telegram.Fields)
        {
            string? hidden = field.Identifier switch
            {
                "PrimaryAddress" when headers.Frames.Any(frame => frame.HasPrimaryAddress) =>
                    "the frame's own address on the bus, which stays 0",
                "Address" when headers.HasAddress => "the meter's address in the header",
                "AccessNumber" when headers.HasTransportHeader => "the header's access number",
                _ => null,
            };
            if (hidden is not null)
            {
                string message =
                    $"'{field.Name}' takes the property {field.Identifier}, so setting that no longer sets {hidden}: choose another name";
                yield return new(Problem.HidesHeader, field, message);
            }
        }
    }

    public static IEnumerable<Field> WithMembers(IEnumerable<Field> fields) =>
        fields.SelectMany(field => WithMembers(field.Members).Prepend(field));
}
