using Metergram.Compiler;
using Metergram.Compiler.Analysis;
using Metergram.Compiler.Model;

namespace Metergram.Export.Comparing;

/// <summary>Finds the telegrams whose frames another one may take from now on, although they themselves may be unchanged.</summary>
internal static class RivalChanges
{
    /// <summary>When a rival is tried for a frame that fits both, from the least to the most harmful.</summary>
    private enum Standing
    {
        Later,
        Alike,
        First,
    }

    public static IEnumerable<Change> Of(IReadOnlyList<TelegramModel> old, IReadOnlyList<TelegramModel> current)
    {
        var before = old.ToDictionary(telegram => telegram.Name);
        HashSet<TypeName> unchanged =
        [
            .. current.Where(now => now == before.GetValueOrDefault(now.Name)).Select(now => now.Name),
        ];
        List<TelegramModel> changed = [.. current.Where(now => !unchanged.Contains(now.Name))];
        foreach (TelegramModel now in current.Where(now => before.ContainsKey(now.Name)))
        {
            TelegramModel was = before[now.Name];
            IEnumerable<TelegramModel> rivals = unchanged.Contains(now.Name) ? changed : current;
            foreach (TelegramModel rival in rivals.Where(rival => rival.Name != now.Name))
            {
                // Only the frames that the telegram had before can be lost.
                TelegramModel? oldRival = before.GetValueOrDefault(rival.Name);
                Standing? earlier = oldRival is not null && MayTake(oldRival, was) ? StandingOf(oldRival, was) : null;
                Standing standing = StandingOf(rival, now);
                if (standing > (earlier ?? Standing.Later) && MayTake(rival, was))
                {
                    // Of two that are alike, records go to the one that fits them best. For fields, there is no best.
                    bool breaks = standing == Standing.First || now.Body is FieldsBody;
                    yield return new($"{now.Name}", $"rival {rival.Name}", Words(earlier), Words(standing), breaks);
                }
            }
        }
    }

    private static Standing StandingOf(TelegramModel rival, TelegramModel telegram) =>
        Specificity.Of(rival).CompareTo(Specificity.Of(telegram)) switch
        {
            > 0 => Standing.First,
            0 => Standing.Alike,
            < 0 => Standing.Later,
        };

    private static string? Words(Standing? standing) =>
        standing switch
        {
            null => null,
            Standing.Later => "is tried later",
            Standing.Alike => "may fit its frames, and is as specific",
            Standing.First => "may fit its frames, and is tried first",
            _ => throw Unhandled.Kind(standing),
        };

    private static bool MayTake(TelegramModel rival, TelegramModel telegram) =>
        AreChosenAmong(rival, telegram) && RivalFit.IsPossible(rival, telegram);

    // Bare payloads have no sender to match, so they are chosen among those of their namespace.
    private static bool AreChosenAmong(TelegramModel one, TelegramModel other)
    {
        bool areMatched =
            one.Headers.Match is { OnlyWhenAsked: false } && other.Headers.Match is { OnlyWhenAsked: false };
        bool areOneDevice = one.Name.Namespace == other.Name.Namespace && IsBareUplink(one) && IsBareUplink(other);
        return areMatched || areOneDevice;
    }

    private static bool IsBareUplink(TelegramModel telegram) =>
        !telegram.Headers.IsDownlink
        && telegram.Headers.Frames.Any(frame => frame is { Overhead: 0, Payload: PayloadKind.None });
}
