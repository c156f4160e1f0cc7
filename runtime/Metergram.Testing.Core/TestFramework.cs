using Metergram.Testing.Examples;

namespace Metergram.Testing;

/// <summary>Fails and verifies without any test framework: each takes an exception for a failure.</summary>
internal static class TestFramework
{
    public static Exception Failure(string message) => new InvalidDataException(message);

    public static async Task VerifyAsync(SnapshotCase snapshot, string text, VerifySettings settings, string _)
    {
        Directory.CreateDirectory(snapshot.Folder);
        using var verifier = new InnerVerifier(snapshot.Folder, snapshot.Name, settings);
        await verifier.Verify(text).ConfigureAwait(false);
    }
}
