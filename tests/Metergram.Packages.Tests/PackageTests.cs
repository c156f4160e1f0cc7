using System.IO.Compression;
using System.Reflection.PortableExecutable;
using System.Xml.Linq;
using Metergram.Tests;

namespace Metergram.Packages.Tests;

[Collection(nameof(Feed))]
public class PackageTests(Feed feed)
{
    private const string TmpA = "definitions/elster/tmp-a.telegram.yaml";
    private const string Water = "samples/QuickStart/water-meter.telegram.yaml";
    private const string Frame =
        "682C2C680801724523117093150207020000000C1367452301046D3A0DE602426CE1014C135169450042EC7E01110F006116";

    [Theory]
    [InlineData("Metergram", "lib/net10.0/Metergram.Runtime")]
    [InlineData("Metergram.Meters", "lib/net10.0/Metergram.Meters")]
    [InlineData("Metergram.Transports", "lib/net10.0/Metergram.Transports")]
    [InlineData("Metergram.Testing", "lib/net10.0/Metergram.Testing")]
    [InlineData("Metergram.Testing.Core", "lib/net10.0/Metergram.Testing")]
    [InlineData("Metergram.Tool", "tools/net10.0/any/Metergram.Tool")]
    public void A_package_has_its_readme_licence_docs_and_symbols(string id, string assembly)
    {
        using ZipArchive package = ZipFile.OpenRead(Path.Combine(feed.Packages, $"{id}.{feed.Version}.nupkg"));
        Assert.Subset(
            package.Entries.Select(entry => entry.FullName).ToHashSet(),
            new HashSet<string> { "README.md", "LICENSE", $"{assembly}.xml" }
        );

        // A feed shows the readme alone, so a relative link would lead nowhere.
        using var readme = new StreamReader(package.GetEntry("README.md").Open());
        Assert.DoesNotMatch(@"\]\((?!https://)", readme.ReadToEnd());

        using var image = new MemoryStream();
        package.GetEntry($"{assembly}.dll").Open().CopyTo(image);
        using var reader = new PEReader([.. image.ToArray()]);
        Assert.Contains(reader.ReadDebugDirectory(), entry =>
            entry.Type == DebugDirectoryEntryType.EmbeddedPortablePdb
        );
    }

    [Theory]
    [InlineData("Metergram.Transports")]
    [InlineData("Metergram.Testing")]
    [InlineData("Metergram.Testing.Core")]
    public void A_library_that_uses_the_runtimes_internals_needs_its_very_version(string id)
    {
        using ZipArchive package = ZipFile.OpenRead(Path.Combine(feed.Packages, $"{id}.{feed.Version}.nupkg"));
        XElement runtime = XDocument
            .Load(package.GetEntry($"{id}.nuspec").Open())
            .Descendants()
            .Single(element => (string)element.Attribute("id") == "Metergram");
        Assert.Equal($"[{feed.Version}]", (string)runtime.Attribute("version"));
    }

    [Fact]
    public void One_package_reference_turns_a_definition_into_types_and_a_slip_into_an_error_at_its_place()
    {
        feed.Project("Water", "Exe", "Metergram");
        feed.Copy(TmpA, "Water/meters/tmp-a.telegram.yaml");
        feed.Write(
            "Water/Program.cs",
            $"""Console.Write(Water.Elster.TmpA.ShortReadout.Decode(Convert.FromHexString("{Frame}")).VolumeLitres);"""
        );
        feed.Dotnet("Water", "build", "-warnaserror");
        Assert.Equal("1234567", feed.Dotnet("Water", "bin/Debug/net10.0/Water.dll"));

        string[] lines = File.ReadAllLines(Repository.PathOf(TmpA));
        int line = Array.FindIndex(lines, text => text.Contains("name: dueDateVolume"));
        lines[line] = lines[line].Replace("unit:", "unti:");
        feed.Write("Water/meters/tmp-a.telegram.yaml", string.Join('\n', lines));
        (int exitCode, string output) = feed.Run("Water", "dotnet", "build", "--no-restore");
        Assert.NotEqual(0, exitCode);
        Assert.Contains(
            $"tmp-a.telegram.yaml({line + 1},{lines[line].IndexOf("unti", StringComparison.Ordinal) + 1}): "
                + "error MG0002: Readings.dueDateVolume: unknown key 'unti'; did you mean 'unit'?",
            output
        );
    }

    [Fact]
    public void Two_projects_with_definitions_work_together_and_with_the_other_libraries()
    {
        feed.Project("Lower", "Library", "Metergram");
        feed.Copy(TmpA, "Lower/tmp-a.telegram.yaml");
        feed.Project(
            "Upper",
            "Exe",
            "Metergram",
            "Metergram.Meters",
            "Metergram.Transports",
            """<ProjectReference Include="../Lower/Lower.csproj" />"""
        );
        feed.Copy(Water, "Upper/water-meter.telegram.yaml");
        feed.Write(
            "Upper/Program.cs",
            $"""
            byte[] frame = Convert.FromHexString("{Frame}");
            Console.WriteLine(string.Join(' ', Upper.Telegrams.Catalog.Definitions));
            Console.WriteLine(Upper.Telegrams.Catalog.Then(Lower.Telegrams.Catalog).Decode(frame).Telegram?.GetType());
            Console.WriteLine(Metergram.Meters.Telegrams.Catalog.Decode(frame).Telegram?.GetType());
            var (near, far) = Metergram.Transports.MemoryLink.CreatePair();
            await far.WriteAsync(frame);
            var received = await new Metergram.Transports.FrameReader(near, [Metergram.LinkFormat.MBusLong]).ReadAsync(TimeSpan.FromMinutes(1));
            Console.WriteLine(Lower.Elster.TmpA.ShortReadout.Decode(received!.Bytes).VolumeLitres);
            """
        );
        feed.Dotnet("Upper", "build", "-warnaserror");
        Assert.Equal(
            [
                "Acme.WaterMeter.Reading",
                "Lower.Elster.TmpA.ShortReadout",
                "Metergram.Meters.Elster.TmpA.ShortReadout",
                "1234567",
            ],
            feed.Dotnet("Upper", "bin/Debug/net10.0/Upper.dll").Trim().Split(Environment.NewLine)
        );
    }

    [Fact]
    public void The_installed_tool_writes_the_snapshots_that_a_users_xunit_project_then_passes()
    {
        string[] testPackages =
        [
            .. XDocument
                .Load(Repository.PathOf("Directory.Packages.props"))
                .Descendants("PackageVersion")
                .Where(package =>
                    package.Attribute("Include").Value
                        is "xunit"
                            or "xunit.runner.visualstudio"
                            or "Microsoft.NET.Test.Sdk"
                )
                .Select(package => new XElement("PackageReference", package.Attributes()).ToString()),
        ];
        feed.Project("Checked", "Library", ["Metergram", "Metergram.Testing", .. testPackages]);
        feed.Copy(Water, "Checked/water-meter.telegram.yaml");
        feed.Write(
            "Checked/Tests.cs",
            """
            public class Tests
            {
                static readonly Metergram.Testing.DefinitionSuite Suite = new(Checked.Telegrams.Catalog, ".");
                public static IEnumerable<object[]> Cases => Suite.Cases;

                [Xunit.Theory, Xunit.MemberData(nameof(Cases))]
                public Task Example(string name) => Suite.VerifyAsync(name);
            }
            """
        );
        feed.Dotnet(
            "",
            "tool",
            "install",
            "Metergram.Tool",
            "--version",
            feed.Version,
            "--tool-path",
            "tools",
            "--source",
            feed.Packages
        );
        string tool = Path.Combine(feed.Root, "tools", "metergram");
        Assert.Contains("1234567 l", feed.Run("", tool, "decode", Frame).Output);
        Assert.Equal(0, feed.Run("Checked", tool, "test", ".", "--accept").ExitCode);
        Assert.Matches(@"Failed:\s+0, Passed:\s+3", feed.Dotnet("Checked", "test"));
    }
}
