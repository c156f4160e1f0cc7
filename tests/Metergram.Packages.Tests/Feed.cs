using System.Diagnostics;
using System.Reflection;
using Metergram.Tests;

namespace Metergram.Packages.Tests;

/// <summary>The packages in a folder outside the checkout, under a version that no cache can have, with room for their consumers.</summary>
public sealed class Feed : IDisposable
{
    private static readonly string Configuration = typeof(Feed)
        .Assembly.GetCustomAttribute<AssemblyConfigurationAttribute>()
        .Configuration;

    public Feed()
    {
        string[] projects =
        [
            "runtime/Metergram.Runtime",
            "runtime/Metergram.Transports",
            "runtime/Metergram.Testing",
            "runtime/Metergram.Testing.Core",
            "definitions",
            "tool",
        ];
        string items = string.Join(
            ';',
            projects.Select(folder => Directory.GetFiles(Repository.PathOf(folder), "*.csproj").Single())
        );
        Write(
            "pack/pack.proj",
            $"""<Project><Target Name="Pack"><MSBuild Projects="{items}" Targets="Pack" /></Target></Project>"""
        );
        Dotnet(
            "pack",
            "msbuild",
            "-p:NoBuild=true",
            $"-p:Configuration={Configuration}",
            $"-p:PackageVersion={Version}",
            $"-p:PackageOutputPath={Packages}",
            $"-p:NuspecOutputPath={Root}/nuspec/",
            $"-p:PublishDir={Root}/publish/"
        );

        // What else the consumers need, the repository's own restore has put in the user's cache.
        string cache = Dotnet("pack", "nuget", "locals", "global-packages", "--list").Split(": ", 2)[1].Trim();
        Write(
            "nuget.config",
            $"""
            <configuration>
              <config><add key="globalPackagesFolder" value="{Root}/cache" /></config>
              <fallbackPackageFolders><add key="user" value="{cache}" /></fallbackPackageFolders>
              <packageSources><add key="metergram" value="{Packages}" /></packageSources>
            </configuration>
            """
        );
    }

    public string Root { get; } = Directory.CreateTempSubdirectory("metergram-packages").FullName;

    public string Packages => Path.Combine(Root, "feed");

    public string Version { get; } = $"1.0.0-test{DateTime.UtcNow.Ticks}";

    public string Write(string path, string text)
    {
        path = Path.Combine(Root, path);
        Directory.CreateDirectory(Path.GetDirectoryName(path));
        File.WriteAllText(path, text);
        return path;
    }

    public void Copy(string fromRepository, string to) =>
        Write(to, File.ReadAllText(Repository.PathOf(fromRepository)));

    /// <summary>A project as <c>dotnet new</c> makes it, with Metergram's packages by name and other items as they are.</summary>
    public void Project(string name, string outputType, params string[] items) =>
        Write(
            $"{name}/{name}.csproj",
            $"""
            <Project Sdk="Microsoft.NET.Sdk">
              <PropertyGroup>
                <OutputType>{outputType}</OutputType>
                <TargetFramework>net10.0</TargetFramework>
                <ImplicitUsings>enable</ImplicitUsings>
                <Nullable>enable</Nullable>
                <NuGetAudit>false</NuGetAudit>
              </PropertyGroup>
              <ItemGroup>
                {string.Concat(
                items.Select(item =>
                    item.StartsWith('<') ? item : $"""<PackageReference Include="{item}" Version="{Version}" />"""
                )
            )}
              </ItemGroup>
            </Project>
            """
        );

    /// <summary>Replaces a passage that a file must have.</summary>
    public void Edit(string path, string passage, string replacement)
    {
        string text = File.ReadAllText(Path.Combine(Root, path));
        Assert.Contains(passage, text);
        Write(path, text.Replace(passage, replacement));
    }

    public string Dotnet(string folder, params string[] arguments)
    {
        (int exitCode, string output) = Run(folder, "dotnet", arguments);
        Assert.True(exitCode == 0, output);
        return output;
    }

    public (int ExitCode, string Output) Run(string folder, string program, params string[] arguments)
    {
        var start = new ProcessStartInfo(program, arguments)
        {
            WorkingDirectory = Path.Combine(Root, folder),
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };

        // The outer build's settings must not steer this one, and no node may stay behind holding the pipes.
        start
            .Environment.Keys.Where(name =>
                name.StartsWith("MSBuild", StringComparison.OrdinalIgnoreCase)
                || name == "NUGET_PACKAGES" && folder != "pack"
            )
            .ToList()
            .ForEach(name => start.Environment.Remove(name));
        start.Environment["MSBUILDDISABLENODEREUSE"] = "1";
        start.Environment["DOTNET_CLI_UI_LANGUAGE"] = "en";
        start.Environment["DiffEngine_Disabled"] = "true";
        using var process = Process.Start(start);
        Task<string> error = process.StandardError.ReadToEndAsync();
        string output = process.StandardOutput.ReadToEnd();
        process.WaitForExit();
        return (process.ExitCode, output + error.Result);
    }

    public void Dispose() => Directory.Delete(Root, recursive: true);
}

/// <summary>The test classes that share one feed.</summary>
[CollectionDefinition(nameof(Feed))]
public sealed class FeedUsers : ICollectionFixture<Feed>;
