namespace Metergram.Tool.Watch;

/// <summary>The whole page. After a save, its script fetches it again and swaps those parts marked data-live that differ.</summary>
internal static class WatchPage
{
    /// <summary>Up to so many telegrams, the first example of each starts unfolded.</summary>
    private const int FewTelegrams = 10;

    public static Html Of(string title, string version, TestOutcome outcome)
    {
        IReadOnlyList<TestedTelegram> telegrams = outcome.LastGood?.Telegrams ?? [];
        bool unfold = telegrams.Count <= FewTelegrams;
        return Html.Of(
            $"""
            <!DOCTYPE html>
            <html lang="en" data-version="{version}">
            <head>
            <meta charset="utf-8">
            <meta name="viewport" content="width=device-width, initial-scale=1">
            <title>{outcome.Summary} · metergram watch</title>
            <link rel="icon" href="data:,">
            <link rel="stylesheet" href="/watch.css">
            <script src="/watch.js" defer></script>
            </head>
            <body>
            <header>
            <h1>metergram watch <small>{title}</small></h1>
            <div role="status"><span id="offline" class="badge differs" hidden>Not connected: is the command running?</span>
            <a id="status" href="#{FirstTrouble(outcome)}" data-live>{Widgets.Badge(outcome.State, outcome.Summary)}</a>
            <span id="said" class="unseen"></span></div>
            </header>
            <main>
            <div id="diagnostics" data-live>{Diagnostics(outcome)}</div>
            {PastedFrames.Form(outcome.LastGood?.Catalog)}
            <nav id="contents" aria-label="Telegrams" data-live>{(
                telegrams.Count > 1 ? telegrams.Select(Link) : []
            )}</nav>
            <div id="telegrams">{telegrams.Select(telegram => Section(telegram, unfold))}</div>
            <div id="snapshots" data-live>{Snapshots(outcome.LastGood)}</div>
            </main>
            </body>
            </html>
            """
        );
    }

    private static string FirstTrouble(TestOutcome outcome)
    {
        if (outcome.HasErrors)
        {
            return "diagnostics";
        }

        TestedTelegram? worst = outcome.LastGood!.Telegrams.MaxBy(StateOf);
        return worst is not null && StateOf(worst) >= CheckState.Differs ? IdOf(worst) : "snapshots";
    }

    // A namespace has no colon, so this cannot be one of the page's own ids.
    private static string IdOf(TestedTelegram telegram) => $"telegram:{telegram.Definition.Name}";

    private static CheckState StateOf(TestedTelegram telegram) =>
        telegram.Examples.Select(example => example.State).DefaultIfEmpty(CheckState.New).Max();

    private static Html Diagnostics(TestOutcome outcome)
    {
        if (outcome.Diagnostics.Length == 0)
        {
            return Html.None;
        }

        // The report has a paragraph for each diagnostic: its message, and then its line of YAML with a caret.
        IEnumerable<Html> items = outcome
            .Diagnostics.Split("\n\n", StringSplitOptions.RemoveEmptyEntries)
            .Select(paragraph => paragraph.TrimEnd().Split('\n', 2))
            .Select(lines => Html.Of($"<p>{lines[0]}</p>{(lines is [_, var excerpt] ? Excerpt(excerpt) : Html.None)}"));
        Html stale = outcome is { HasErrors: true, LastGood: not null }
            ? Html.Of($"""<p class="hint">All below is from the last save without errors.</p>""")
            : Html.None;
        return Html.Of($"""<div class="report {(outcome.HasErrors ? "error" : "warning")}">{items}</div>{stale}""");

        static Html Excerpt(string text) => Html.Of($"""<pre tabindex="0">{text}</pre>""");
    }

    private static Html Link(TestedTelegram telegram) =>
        Html.Of(
            $"""<a href="#{IdOf(telegram)}" title="{telegram.Definition.Name}">{Widgets.Badge(StateOf(telegram), telegram.Definition.Type.Name)}</a>"""
        );

    private static Html Section(TestedTelegram telegram, bool unfold)
    {
        TelegramDefinition definition = telegram.Definition;
        string id = IdOf(telegram);
        string frames = string.Join(", ", definition.Frames);
        Html doc = definition.Doc is null ? Html.None : Html.Of($"""<p class="doc">{definition.Doc}</p>""");
        IEnumerable<Html> examples = telegram
            .Examples.Select((example, index) => Example(example, $"{id}/{example.Name}", unfold && index == 0))
            .DefaultIfEmpty(
                Html.Of($"""<p class="hint">No example yet. Paste a frame above, or encode one here.</p>""")
            );
        return Html.Of(
            $"""
            <section id="{id}" class="card">
            <h2>{definition.Name} <small>{frames}</small></h2>
            {doc}{examples}
            <details id="{id}:form" class="encode"><summary>Encode values</summary>{new EncodeForm(
                telegram
            ).ToHtml()}</details>
            </section>
            """
        );
    }

    private static Html Example(Check example, string id, bool unfold)
    {
        string state = example.State switch
        {
            CheckState.Failed => "failed",
            CheckState.Differs => "snapshot changed",
            CheckState.New => "passed, no snapshot yet",
            _ => "passed",
        };
        bool needsLook = example.State >= CheckState.Differs;
        return Html.Of(
            $"""
            <details id="{id}"{new Html(unfold || needsLook ? " open" : "")}{new Html(
                needsLook ? " data-trouble" : ""
            )}>
            <summary>{example.Name} {Widgets.Badge(example.State, state)}</summary>
            {Messages(example)}{Widgets.Frame(example.Explanation!, id)}</details>
            """
        );
    }

    private static Html Messages(Check check)
    {
        if (check.State != CheckState.Differs)
        {
            return Html.Of($"{check.Messages.Select(Widgets.Error)}");
        }

        IEnumerable<Html> lines = check
            .Messages.Skip(1)
            .Select(line =>
                line switch
                {
                    ['+', ..] => Html.Of($"<ins>{line}</ins>"),
                    ['-', ..] => Html.Of($"<del>{line}</del>"),
                    _ => Html.Of($"<span>{line}</span>"),
                }
            );
        Html difference =
            check.Messages.Count > 1 ? Html.Of($"""<pre class="diff" tabindex="0">{lines}</pre>""") : Html.None;
        return Html.Of($"""<p class="hint">{check.Messages[0]}</p>{difference}""");
    }

    private static Html Snapshots(TestedProject? project)
    {
        if (project is null || !project.Checks.Any(check => check.State is CheckState.New or CheckState.Differs))
        {
            return Html.None;
        }

        return Html.Of(
            $"""
            <section class="card"><h2>Snapshots</h2>
            <p>This page writes no file. When all is as the manual has it, run <code>metergram test --accept</code>.</p>
            {project.Listings.Select(Messages)}</section>
            """
        );
    }
}
