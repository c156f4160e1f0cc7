namespace Metergram.Tool.Watch;

/// <summary>What the server has to show: the latest outcome, and answers to the page's forms under it.</summary>
internal sealed class Site(string title, DecodeOptions keys, TestOutcome first)
{
    // Well below the time after which a browser gives up on a request.
    private static readonly TimeSpan LongestWait = TimeSpan.FromSeconds(25);

    private volatile Edition current = new(title, first);

    public void Show(TestOutcome outcome)
    {
        Edition previous = current;
        current = new(title, outcome);
        previous.Replaced.SetResult();
    }

    /// <summary>The page. If the caller has this version already, it waits a while for the next.</summary>
    public async Task<Html> PageAsync(string? knownVersion, CancellationToken cancellation)
    {
        Edition edition = current;
        if (edition.Version == knownVersion)
        {
            await Task.WhenAny(edition.Replaced.Task, Task.Delay(LongestWait, cancellation));
        }

        return current.Page;
    }

    public Html Decode(IReadOnlyDictionary<string, string> form) =>
        PastedFrames.Show(form, current.Outcome.LastGood?.Catalog ?? new([]), keys);

    public Html Encode(IReadOnlyDictionary<string, string> form)
    {
        TestedProject? project = current.Outcome.LastGood;
        string? name = form.GetValueOrDefault(EncodeForm.TelegramInput);
        return project?.Telegrams.FirstOrDefault(telegram => telegram.Definition.Name == name) is { } found
            ? new EncodeForm(found).Encode(form, project.Catalog, keys.Key)
            : Widgets.Error("This telegram is no longer defined.");
    }

    private sealed class Edition
    {
        public Edition(string title, TestOutcome outcome)
        {
            Outcome = outcome;
            Page = WatchPage.Of(title, Version, outcome);
        }

        /// <summary>It differs between runs too, so that an open page follows a restart of the command.</summary>
        public string Version { get; } = Guid.NewGuid().ToString("N");

        public TestOutcome Outcome { get; }

        public Html Page { get; }

        public TaskCompletionSource Replaced { get; } = new(TaskCreationOptions.RunContinuationsAsynchronously);
    }
}
