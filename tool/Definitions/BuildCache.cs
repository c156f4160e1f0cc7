using System.Runtime.InteropServices;
using Metergram.Compiler.Pipeline;
using Org.BouncyCastle.Crypto.Digests;

namespace Metergram.Tool.Definitions;

/// <summary>
/// Keeps compiled definitions between runs, each in a file that is named after all that went into it. Whatever is wrong with the folder
/// or a file only means that the definitions are compiled again.
/// </summary>
/// <param name="folder">Null for a cache that keeps nothing.</param>
/// <param name="mostEntries">How many assemblies are kept. Those used longest ago go first.</param>
/// <param name="mostBytes">How large they may be together.</param>
internal sealed class BuildCache(string? folder, int mostEntries = 200, long mostBytes = 64 << 20)
{
    public const string Variable = "METERGRAM_CACHE";

    private const string Extension = ".metergram-build";
    private const int DigestSize = 32;

    private const UnixFileMode OwnerOnly = UnixFileMode.UserRead | UnixFileMode.UserWrite | UnixFileMode.UserExecute;

    /// <summary>The cache of this process. It keeps nothing until the program sets it, so that tests leave no files behind.</summary>
    public static BuildCache Shared { get; set; } = new(null);

    /// <summary>The cache in the folder that the environment names, or else in the platform's cache folder for this user.</summary>
    public static BuildCache OfUser() =>
        new(
            Environment.GetEnvironmentVariable(Variable) switch
            {
                "off" => null,
                { Length: > 0 } named => named,
                _ => UsersCacheFolder() is { } caches ? Path.Combine(caches, "metergram") : null,
            }
        );

    /// <summary>The assembly that <paramref name="build"/> makes of these inputs, which must be all that it depends on.</summary>
    public byte[] GetOrBuild(IEnumerable<string> inputs, Func<byte[]> build)
    {
        if (folder is null)
        {
            return build();
        }

        byte[] key = KeyOf(inputs);
        string path = Path.Combine(folder, Convert.ToHexStringLower(key) + Extension);
        if (Read(path, key) is { } kept)
        {
            return kept;
        }

        byte[] image = build();
        Write(path, key, image);
        return image;
    }

    private static string? UsersCacheFolder()
    {
        if (OperatingSystem.IsWindows())
        {
            return Below(Environment.GetFolderPath(Environment.SpecialFolder.LocalApplicationData), "");
        }

        string home = Environment.GetFolderPath(Environment.SpecialFolder.UserProfile);
        return Below(Environment.GetEnvironmentVariable("XDG_CACHE_HOME"), "")
            ?? Below(home, OperatingSystem.IsMacOS() ? "Library/Caches" : ".cache");

        static string? Below(string? root, string name) => Path.IsPathRooted(root) ? Path.Combine(root, name) : null;
    }

    private static byte[] KeyOf(IEnumerable<string> inputs)
    {
        // A module's id changes with its code, so two builds of the tool with one version number do not share entries.
        string[] tool =
        [
            Environment.Version.ToString(),
            typeof(BuildCache).Module.ModuleVersionId.ToString(),
            typeof(CompiledProject).Module.ModuleVersionId.ToString(),
            typeof(TelegramCatalog).Module.ModuleVersionId.ToString(),
        ];
        var hash = new Sha256Digest();
        foreach (string text in tool.Concat(inputs))
        {
            hash.BlockUpdate(BitConverter.GetBytes(text.Length));
            hash.BlockUpdate(MemoryMarshal.AsBytes(text.AsSpan()));
        }

        return Finish(hash);
    }

    // The key is part of the seal, so that a whole file under another's name counts as damaged too.
    private static byte[] SealOf(byte[] key, ReadOnlySpan<byte> image)
    {
        var hash = new Sha256Digest();
        hash.BlockUpdate(key);
        hash.BlockUpdate(image);
        return Finish(hash);
    }

    private static byte[] Finish(Sha256Digest hash)
    {
        byte[] digest = new byte[DigestSize];
        hash.DoFinal(digest);
        return digest;
    }

    private static bool IsFileTrouble(Exception error) => error is IOException or UnauthorizedAccessException;

    // What is kept here is run, so a folder that others can write to is not used.
    private bool IsPrivate() =>
        OperatingSystem.IsWindows()
        || (File.GetUnixFileMode(folder!) & (UnixFileMode.GroupWrite | UnixFileMode.OtherWrite)) == 0;

    private byte[]? Read(string path, byte[] key)
    {
        byte[]? image = null;
        try
        {
            var file = new FileInfo(path);
            if (!file.Exists || file.Length <= DigestSize || file.Length > mostBytes || !IsPrivate())
            {
                return null;
            }

            byte[] entry = File.ReadAllBytes(path);
            if (entry.Length > DigestSize && entry.AsSpan().StartsWith(SealOf(key, entry.AsSpan(DigestSize))))
            {
                image = entry[DigestSize..];
                file.LastWriteTimeUtc = DateTime.UtcNow;
            }
        }
        catch (Exception error) when (IsFileTrouble(error))
        {
            // An entry that was read whole is good, even where it cannot be marked as used.
        }

        return image;
    }

    private void Write(string path, byte[] key, byte[] image)
    {
        try
        {
            DirectoryInfo directory = OperatingSystem.IsWindows()
                ? Directory.CreateDirectory(folder!)
                : Directory.CreateDirectory(folder!, OwnerOnly);
            if (!IsPrivate())
            {
                return;
            }

            // The rename shows the entry whole or not at all. A draft that a crash leaves behind ages out like an entry.
            string draft = Path.Combine(directory.FullName, $"draft-{Guid.NewGuid():N}{Extension}");
            try
            {
                File.WriteAllBytes(draft, [.. SealOf(key, image), .. image]);
                File.Move(draft, path, overwrite: true);
            }
            finally
            {
                File.Delete(draft);
                Trim(directory);
            }
        }
        catch (Exception error) when (IsFileTrouble(error))
        {
            // A disk that is full or read-only, or another process that came first: the next run compiles again.
        }
    }

    private void Trim(DirectoryInfo directory)
    {
        int count = 0;
        long bytes = 0;
        foreach (FileInfo file in directory.GetFiles("*" + Extension).OrderByDescending(file => file.LastWriteTimeUtc))
        {
            count++;
            bytes += file.Length;
            if (count > mostEntries || bytes > mostBytes)
            {
                file.Delete();
            }
        }
    }
}
