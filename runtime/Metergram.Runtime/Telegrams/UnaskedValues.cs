namespace Metergram;

/// <summary>Finds the values of a command that are sent although its caller left them out.</summary>
internal static class UnaskedValues
{
    public static IReadOnlyList<string> In(TelegramDefinition definition, FieldReader fields)
    {
        string[] unasked = definition.Shape.Unasked;
        if (unasked.Length == 0)
        {
            return [];
        }

        return
        [
            .. FieldValue
                .List(definition.Create(fields, definition.DefaultHeader))
                .Where(value => value.Text is not null && unasked.Contains(WithoutIndexes(value.Path)))
                .Where(value => !fields.HasValueAt(value.Path))
                .Select(value => $"{value.Path} is not given, and is sent as {value.Display}"),
        ];
    }

    private static string WithoutIndexes(string path) =>
        string.Join('.', path.Split('.').Select(step => step.Split('[')[0]));
}
