using Metergram.Testing.Examples;
using Xunit.Sdk;

namespace Metergram.Testing;

/// <summary>All that this package takes from xunit 2. Metergram.Testing.Core has the other files, and its own of this.</summary>
internal static class TestFramework
{
    public static Exception Failure(string message) => new XunitException(message);

    public static Task VerifyAsync(SnapshotCase snapshot, string text, VerifySettings settings, string sourceFile)
    {
        settings.UseDirectory(snapshot.Folder);
        settings.UseFileName(snapshot.Name);
        return Verifier.Verify(text, settings, sourceFile).ToTask();
    }
}
