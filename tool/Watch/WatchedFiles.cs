using Metergram.Testing.Examples;

namespace Metergram.Tool.Watch;

/// <summary>
/// Notices when definitions or their snapshots change. It asks the file system in turn, because notifications do not come
/// through a container's mount or a network share, and each editor saves in another way.
/// </summary>
internal sealed class WatchedFiles
{
    private const int GlancesPerSearch = 25;
    private static readonly TimeSpan Glance = TimeSpan.FromMilliseconds(20);
    private static readonly TimeSpan Settling = TimeSpan.FromMilliseconds(5);

    // Some editors move the old file away before they write the new one.
    private static readonly TimeSpan Replacing = TimeSpan.FromMilliseconds(150);

    private readonly string[] paths;
    private List<Stamp> definitions;
    private List<Stamp> snapshots;

    public WatchedFiles(string[] paths)
    {
        this.paths = paths;
        (definitions, snapshots) = Search();
    }

    /// <summary>Blocks its thread: waking a pool thread for each glance would cost more than the glance.</summary>
    public void WaitForChange(CancellationToken cancellation)
    {
        // A glance at the known definitions is cheap. New files and snapshots take a search, which comes less often.
        for (int glances = 1; Again(definitions).SequenceEqual(definitions); glances++)
        {
            if (glances % GlancesPerSearch == 0 && SearchFindsChange())
            {
                break;
            }

            Pause(Glance, cancellation);
        }

        List<Stamp> seen;
        do
        {
            seen = Again(definitions);
            Pause(seen.Exists(stamp => stamp.Length <= 0) ? Replacing : Settling, cancellation);
        } while (!Again(definitions).SequenceEqual(seen));

        (definitions, snapshots) = Search();
    }

    private static void Pause(TimeSpan time, CancellationToken cancellation)
    {
        cancellation.WaitHandle.WaitOne(time);
        cancellation.ThrowIfCancellationRequested();
    }

    private static List<Stamp> Again(List<Stamp> stamps) => stamps.ConvertAll(stamp => Stamp.Of(stamp.Path));

    private static IEnumerable<string> SnapshotsOf(string definition)
    {
        string folder = SnapshotCase.FolderOf(definition);
        return Directory.Exists(folder) ? Directory.GetFiles(folder, "*" + SnapshotCase.Extension).Order() : [];
    }

    private bool SearchFindsChange()
    {
        (List<Stamp> definitionsNow, List<Stamp> snapshotsNow) = Search();
        return !definitionsNow.SequenceEqual(definitions) || !snapshotsNow.SequenceEqual(snapshots);
    }

    private (List<Stamp> Definitions, List<Stamp> Snapshots) Search()
    {
        try
        {
            List<string> files = [.. paths.SelectMany(DefinitionFiles.Find)];
            return (files.ConvertAll(Stamp.Of), [.. files.SelectMany(SnapshotsOf).Select(Stamp.Of)]);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            // A folder went away during the search. The test that follows reports it if it lasts.
            return ([], []);
        }
    }

    /// <summary>What changes when a file is saved. A file that is not there has the length -1.</summary>
    private readonly record struct Stamp(string Path, DateTime Written, long Length)
    {
        public static Stamp Of(string path)
        {
            try
            {
                var file = (FileInfo?)File.ResolveLinkTarget(path, returnFinalTarget: true) ?? new(path);
                return new(path, file.LastWriteTimeUtc, file.Length);
            }
            catch (Exception error) when (error is IOException or UnauthorizedAccessException)
            {
                return new(path, default, -1);
            }
        }
    }
}
