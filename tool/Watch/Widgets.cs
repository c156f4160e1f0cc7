using Metergram.Tool.Export;

namespace Metergram.Tool.Watch;

/// <summary>The small parts that the page is made of.</summary>
internal static class Widgets
{
    public static Html Error(string message) => Html.Of($"""<p class="error">{message}</p>""");

    public static Html Warning(string message) => Html.Of($"""<p class="warning">{message}</p>""");

    /// <summary>A state in a sign and in words, so that it does not rest on colour.</summary>
    public static Html Badge(CheckState state, string text) =>
        Html.Of($"""<span class="badge {state.ToString().ToLowerInvariant()}">{text}</span>""");

    public static Html CopyButton(string label, string text) =>
        Html.Of($"""<button type="button" data-copy="{text}">{label}</button>""");

    /// <summary>A frame's error and warnings, its byte map, and the same of the frame inside it.</summary>
    /// <param name="explanation">The frame.</param>
    /// <param name="place">A name for the frame's place on the page, from which its fields get their ids.</param>
    /// <param name="showLoose">Whether to list the bytes that no field takes.</param>
    public static Html Frame(Explanation explanation, string place, bool showLoose = true)
    {
        DecodedFrame frame = explanation.Frame;
        int number = place.GetHashCode(StringComparison.Ordinal) & int.MaxValue;
        Html error = frame.Ok ? Html.None : Error($"{frame.Error.CodeName}: {frame.Error.Message}");
        Html loose = showLoose ? Loose(LooseBytes.Of(explanation), number) : Html.None;
        Html inner = explanation.Inner is not { } inside
            ? Html.None
            : Html.Of(
                $"""<div class="inner"><h4>Inside: {inside.Title}</h4>{Frame(inside, $"{place}/inner", showLoose)}</div>"""
            );
        var map = new Html(HtmlFrame.Of(explanation, number));
        return Html.Of($"{error}{frame.Warnings.Select(Warning)}{loose}{map}{inner}");
    }

    /// <summary>Bytes that no field takes, each with its line of YAML.</summary>
    public static Html Loose(IReadOnlyList<LooseBytes> items, int frameNumber)
    {
        if (items.Count == 0)
        {
            return Html.None;
        }

        IEnumerable<Html> rows = items.Select(item =>
        {
            Html yaml = item.Yaml is null
                ? Html.None
                : Html.Of($"<code>{item.Yaml}</code>{CopyButton("Copy", item.Yaml)}");
            return Html.Of(
                $"""<li data-field="f{frameNumber}-{item.FieldIndex}"><span><small>byte {item.Offset}</small> {item.Meaning}</span>{yaml}</li>"""
            );
        });
        return Html.Of($"""<div class="loose"><h4>No field takes these</h4><ul>{rows}</ul></div>""");
    }

    /// <summary>An example as YAML, with the button that copies it.</summary>
    public static Html Example(string yaml) =>
        Html.Of(
            $"""
            <div class="yaml">{CopyButton("Copy as an example", yaml)}
            <details><summary>Show its YAML</summary><pre tabindex="0">{yaml}</pre></details></div>
            """
        );
}
