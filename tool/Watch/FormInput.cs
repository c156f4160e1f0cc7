using System.Text.Json;
using System.Text.Json.Nodes;

namespace Metergram.Tool.Watch;

/// <summary>One value that a form asks for.</summary>
/// <param name="Path">Its place in the JSON that <c>metergram encode</c> takes, such as <c>fields.alarms.leak</c>.</param>
/// <param name="Start">What it holds at first.</param>
internal sealed record FormInput(string Path, string Start)
{
    public string? Unit { get; init; }

    public IReadOnlyList<string> Choices { get; init; } = [];

    /// <summary>For a list, which is typed as JSON: what such a list looks like.</summary>
    public string? ListPattern { get; init; }

    /// <summary>Whether nothing typed means empty text or bytes, and not null.</summary>
    public bool MayBeEmpty { get; init; }

    private string Label => Path[(Path.IndexOf('.', StringComparison.Ordinal) + 1)..];

    public Html ToHtml()
    {
        Html unit = Unit is null ? Html.None : Html.Of($" <small>({Unit})</small>");
        return Html.Of(
            $"""<label class="{(ListPattern is null ? "value" : "list")}"><span>{Label}{unit}</span>{Control()}</label>"""
        );
    }

    /// <summary>Puts what was typed in its place.</summary>
    /// <exception cref="EncodeException">A list is not written as JSON.</exception>
    public void Put(JsonObject root, string typed)
    {
        string[] names = Path.Split('.');
        JsonNode? value = Read(typed);
        JsonNode group = root;
        foreach (string name in names[..^1])
        {
            group = group[name] ??= new JsonObject();
        }

        group[names[^1]] = value;
    }

    private JsonNode? Read(string typed)
    {
        if (MayBeEmpty)
        {
            return typed;
        }

        if (string.IsNullOrWhiteSpace(typed))
        {
            return null;
        }

        try
        {
            return ListPattern is null
                ? typed.Trim()
                : JsonNode.Parse(typed, documentOptions: new() { AllowDuplicateProperties = false });
        }
        catch (JsonException)
        {
            throw new EncodeException(Label, "must be a list in JSON, such as [1, 2.5, null]");
        }
    }

    private Html Control()
    {
        if (ListPattern is not null)
        {
            return Html.Of(
                $"""<textarea name="{Path}" rows="2" spellcheck="false" placeholder="{ListPattern}">{Start}</textarea>"""
            );
        }

        if (Choices.Count == 0)
        {
            return Html.Of($"""<input name="{Path}" value="{Start}" autocomplete="off" spellcheck="false">""");
        }

        IEnumerable<Html> options = Choices
            .Union([Start])
            .Select(choice =>
                Html.Of(
                    $"""<option value="{choice}"{new Html(choice == Start ? " selected" : "")}>{(choice.Length == 0 ? "(none)" : choice)}</option>"""
                )
            );
        return Html.Of($"""<select name="{Path}">{options}</select>""");
    }
}
