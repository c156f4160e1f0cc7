using Metergram.Compiler.Model;
using Metergram.Export.Comparing;
using Metergram.Testing.Examples;

namespace Metergram.Tool.Authoring.Comparing;

/// <summary>Runs the old examples through both editions' code, so that editing an example's <c>values</c> hides nothing.</summary>
internal static class ExampleChanges
{
    public static IEnumerable<Change> Of(Edition old, Edition current)
    {
        bool sameCode = old.Declarations.Values.ToHashSet().SetEquals(current.Declarations.Values);
        var remaining = current.Examples.ToDictionary(example => (example.Telegram, example.Name));
        List<Change> changes = [];
        foreach (Example example in old.Examples.Where(InBoth))
        {
            // The same frame giving another value is a break. Another frame doing so is only another example.
            if (!sameCode)
            {
                changes.AddRange(
                    Differences(example, Outcome.Of(example, old), Outcome.Of(example, current), sameFrame: true)
                );
            }

            if (!remaining.Remove((example.Telegram, example.Name), out Example? now))
            {
                changes.Add(new($"{example.Telegram}", example.Name, Size(example), null, Breaks: false));
            }
            else if (!now.Frame.Equals(example.Frame) || !now.Key.Equals(example.Key))
            {
                changes.Add(
                    new(
                        $"{example.Telegram}",
                        example.Name,
                        Size(example),
                        $"another frame or key, {Size(now)}",
                        Breaks: false
                    )
                );
                changes.AddRange(
                    Differences(example, Outcome.Of(example, current), Outcome.Of(now, current), sameFrame: false)
                );
            }
        }

        foreach (Example added in remaining.Values.Where(InBoth))
        {
            changes.Add(new($"{added.Telegram}", added.Name, null, Size(added), Breaks: false));
        }

        return changes;

        bool InBoth(Example example) =>
            old.Declarations.GetValueOrDefault(example.Telegram) is TelegramModel
            && current.Declarations.GetValueOrDefault(example.Telegram) is TelegramModel;
    }

    private static string Size(Example example) => AuthoringCommands.Counted(example.Frame.Count, "byte");

    private static IEnumerable<Change> Differences(Example example, Outcome was, Outcome now, bool sameFrame)
    {
        string owner = $"{example.Telegram}";
        if (was.Error is not null || now.Error is not null)
        {
            if (was.Error?.Code != now.Error?.Code)
            {
                yield return new(owner, example.Name, was.Summary, now.Summary, Breaks: sameFrame && was.Error is null);
            }

            yield break;
        }

        if (was.TakenFor is not null && was.TakenFor != now.TakenFor)
        {
            yield return new(
                owner,
                example.Name,
                $"taken for {was.TakenFor}",
                $"taken for {now.TakenFor ?? "no telegram"}",
                Breaks: sameFrame
            );
        }

        foreach (string path in was.Values.Keys.Union(now.Values.Keys))
        {
            FieldValue? before = was.Find(path),
                after = now.Find(path);
            if (Differ(before, after))
            {
                bool secret = was.Secrets.Contains(path) || now.Secrets.Contains(path);
                bool breaks = sameFrame && before is not null;
                yield return new(owner, $"{example.Name}: {path}", Show(before, secret), Show(after, secret), breaks);
            }
        }
    }

    // A new field that has no value in this frame is no difference.
    private static bool Differ(FieldValue? before, FieldValue? after) =>
        before is null ? after?.Text is not null : after is null || !ExampleRunner.AreSame(before.Value, after.Value);

    private static string? Show(FieldValue? value, bool secret) =>
        secret && value is not null ? FieldWriter.Mask : value?.Display;

    /// <summary>What an edition makes of an example's frame.</summary>
    private sealed record Outcome(
        DecodeError? Error,
        string? TakenFor,
        Dictionary<string, FieldValue> Values,
        HashSet<string> Secrets
    )
    {
        public string Summary => Error is { } error ? $"{error.CodeName}: {error.Message}" : "decoded";

        public static Outcome Of(Example example, Edition edition)
        {
            byte[] frame = [.. example.Frame];
            DecodeOptions options = ExampleRunner.OptionsOf(example, edition.Catalog);
            DecodedFrame decoded = edition.Catalog.Select($"{example.Telegram}").Decode(frame, options);
            if (decoded.Telegram is not { } telegram)
            {
                return new(decoded.Error, null, [], []);
            }

            IReadOnlyList<FieldValue> values = FieldValue.List(telegram, showSecrets: true);
            string? chosen = edition.Catalog.Decode(frame, options).Telegram?.Definition.Name;
            HashSet<string> secrets = [.. values.Except(FieldValue.List(telegram)).Select(value => value.Path)];
            return new(null, chosen, values.ToDictionary(value => value.Path), secrets);
        }

        public FieldValue? Find(string path) => Values.TryGetValue(path, out FieldValue value) ? value : null;
    }
}
