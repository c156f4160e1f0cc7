using System.IO.Compression;
using Metergram.Tests;

namespace Metergram.Packages.Tests;

/// <summary>The packages in projects that are not the plainest kind.</summary>
[Collection(nameof(Feed))]
public class ConsumerTests(Feed feed)
{
    private const string Water = "samples/QuickStart/water-meter.telegram.yaml";
    private const string TmpA = "definitions/elster/tmp-a.telegram.yaml";

    [Fact]
    public void A_project_for_an_older_framework_gets_one_error_that_names_the_need()
    {
        // .NET Standard 2.0 stands for them all: the repository's own restore has brought its reference assemblies.
        feed.Project("Older", "Library", "Metergram");
        feed.Edit("Older/Older.csproj", "net10.0", "netstandard2.0");
        feed.Copy(Water, "Older/water-meter.telegram.yaml");

        string error = Assert.Single(Reported("error", feed.Run("Older", "dotnet", "build").Output));
        Assert.Contains("MG9001: Metergram needs .NET 10, but this project targets netstandard2.0", error);
    }

    [Fact]
    public void Each_definition_is_compiled_once_by_its_own_project_or_a_warning_says_why_not()
    {
        // Outer has the other two in folders below it.
        feed.Project(
            "Outer",
            "Exe",
            "Metergram.Meters",
            """<ProjectReference Include="Middle/Middle.csproj;Inner/Inner.csproj" /><Compile Remove="*/**" />"""
        );
        feed.Project("Middle", "Library", """<ProjectReference Include="../Inner/Inner.csproj" />""");
        feed.Project("Inner", "Library", "Metergram.Transports");
        Directory.Move(Path.Combine(feed.Root, "Middle"), Path.Combine(feed.Root, "Outer/Middle"));
        Directory.Move(Path.Combine(feed.Root, "Inner"), Path.Combine(feed.Root, "Outer/Inner"));
        feed.Copy(Water, "Outer/Inner meters/water-meter.telegram.yml");
        feed.Write(
            "Outer/Inner/ping.telegram.yaml",
            "namespace: Acme\ntelegrams: { Ping: { frame: mbus.short, control: 0x5A } }"
        );
        feed.Copy(TmpA, "Outer/Middle/tmp-a.telegram.yaml");
        feed.Write(
            "Outer/Program.cs",
            """Console.Write($"{Outer.Telegrams.Catalog.Definitions.Single()} {Inner.Telegrams.Catalog.Definitions.Single()}");"""
        );

        string warning = Assert.Single(Reported("warning", feed.Dotnet("Outer", "build")));
        Assert.Contains("tmp-a.telegram.yaml : warning MG9002", warning);
        Assert.Equal("Acme.WaterMeter.Reading Acme.Ping", feed.Dotnet("Outer", "bin/Debug/net10.0/Outer.dll"));
    }

    [Fact]
    public void Another_generator_keeps_its_own_YamlDotNet()
    {
        PackGeneratorWithOldYaml();
        feed.Project("Both", "Exe", "Metergram", "OtherGenerator");
        feed.Copy(Water, "Both/water-meter.telegram.yaml");
        feed.Write("Both/Program.cs", """Console.Write($"{Other.Yaml} {Both.Acme.WaterMeter.Reading.Schema}");""");

        feed.Dotnet("Both", "build", "-warnaserror");
        Assert.Equal("13 Acme.WaterMeter.Reading", feed.Dotnet("Both", "bin/Debug/net10.0/Both.dll"));
    }

    [Fact]
    public void A_program_stores_readings_as_JSON_and_reads_them_back_with_and_without_reflection()
    {
        feed.Project("Store", "Exe", "Metergram");
        feed.Copy(Water, "Store/water-meter.telegram.yaml");
        feed.Copy(TmpA, "Store/tmp-a.telegram.yaml");
        feed.Write(
            "Store/Program.cs",
            """
            using System.Text.Json;
            using System.Text.Json.Serialization;
            using Metergram;
            using Store.Acme.WaterMeter;
            using Store.Elster.TmpA;

            var meter = new MeterAddress("12345678", "ACM", 1, DeviceType.Water);
            List<Reading> readings = [Reading.Decode(new Reading { Address = meter, VolumeCubicMetres = 123.456m }.ToArray())];
            var readout = ShortReadout.Decode(new ShortReadout { VolumeLitres = 306 }.ToArray());
            if (args is ["write"])
            {
                File.WriteAllText("readings.json", JsonSerializer.Serialize(readings, Context.Default.ListReading));
                File.WriteAllText("readout.json", JsonSerializer.Serialize(readout));
                return;
            }

            var stored = JsonSerializer.Deserialize(File.ReadAllText("readings.json"), Context.Default.ListReading)!;
            var storedReadout = JsonSerializer.Deserialize<ShortReadout>(File.ReadAllText("readout.json"));
            Console.Write($"{stored[0].Address.Id} {stored.SequenceEqual(readings)} {storedReadout.VolumeLitres} {storedReadout == readout}");

            [JsonSerializable(typeof(List<Reading>))]
            internal partial class Context : JsonSerializerContext;

            namespace Store.Acme.WaterMeter
            {
                [JsonConverter(typeof(TelegramConverter<Reading>))]
                public readonly partial record struct Reading;
            }
            """
        );

        feed.Dotnet("Store", "build", "-warnaserror");
        feed.Dotnet("Store", "bin/Debug/net10.0/Store.dll", "write");
        Assert.Equal("12345678 True 306 True", feed.Dotnet("Store", "bin/Debug/net10.0/Store.dll"));
    }

    [Fact]
    public void Under_xunit_v3_an_error_names_the_package_that_runs_the_examples()
    {
        feed.Project(
            "Newer",
            "Exe",
            "Metergram",
            "Metergram.Testing",
            """<PackageReference Include="xunit.v3" Version="3.2.2" />"""
        );
        feed.Copy(Water, "Newer/water-meter.telegram.yaml");
        foreach (string snapshot in Directory.GetFiles(Repository.PathOf("samples/QuickStart/snapshots/water-meter")))
        {
            feed.Copy(snapshot, $"Newer/snapshots/water-meter/{Path.GetFileName(snapshot)}");
        }

        feed.Write(
            "Newer/Tests.cs",
            """
            public class Tests
            {
                static readonly Metergram.Testing.DefinitionSuite Suite = new(Newer.Telegrams.Catalog, ".");
                public static IEnumerable<object[]> Cases => Suite.Cases;

                [Xunit.Theory, Xunit.MemberData(nameof(Cases))]
                public Task Example(string name) => Suite.VerifyAsync(name);
            }
            """
        );
        Assert.Contains(
            "Metergram.Testing.Core",
            Assert.Single(Reported("error", feed.Run("Newer", "dotnet", "build").Output))
        );

        feed.Edit("Newer/Newer.csproj", "Metergram.Testing", "Metergram.Testing.Core");
        feed.Dotnet("Newer", "build");
        Assert.Contains("Total: 3, Errors: 0, Failed: 0", feed.Dotnet("Newer", "bin/Debug/net10.0/Newer.dll"));

        feed.Edit("Newer/snapshots/water-meter/Reading.encrypted.verified.txt", "123.456", "123.457");
        Assert.Contains(
            "Total: 3, Errors: 0, Failed: 1",
            feed.Run("Newer", "dotnet", "bin/Debug/net10.0/Newer.dll").Output
        );
    }

    // MSBuild prints each a second time at the end.
    private static string[] Reported(string kind, string output) =>
        [.. output.Split('\n', StringSplitOptions.TrimEntries).Where(line => line.Contains($": {kind} ")).Distinct()];

    /// <summary>A generator that packs YamlDotNet 13, and implements an interface that later versions have changed.</summary>
    private void PackGeneratorWithOldYaml()
    {
        feed.Project(
            "OtherGenerator",
            "Library",
            """<PackageReference Include="Microsoft.CodeAnalysis.CSharp" Version="5.0.0" />""",
            """<PackageReference Include="YamlDotNet" Version="13.7.1" GeneratePathProperty="true" />""",
            """<None Include="$(PkgYamlDotNet)/lib/netstandard2.0/YamlDotNet.dll" CopyToOutputDirectory="Always" />"""
        );
        feed.Edit(
            "OtherGenerator/OtherGenerator.csproj",
            "net10.0</TargetFramework>",
            "netstandard2.0</TargetFramework><LangVersion>12</LangVersion>"
        );
        feed.Write(
            "OtherGenerator/Generator.cs",
            """
            using Microsoft.CodeAnalysis;
            using YamlDotNet.Core;
            using YamlDotNet.Serialization;

            [Generator]
            public class Generator : IIncrementalGenerator
            {
                public void Initialize(IncrementalGeneratorInitializationContext context) =>
                    context.RegisterPostInitializationOutput(output =>
                        output.AddSource("Other", $"static class Other {{ public const int Yaml = {Read()}; }}"));

                static int Read() => new DeserializerBuilder().WithTypeConverter(new Major()).Build().Deserialize<int>("x");
            }

            class Major : IYamlTypeConverter
            {
                public bool Accepts(Type type) => true;
                public object ReadYaml(IParser parser, Type type) => parser.MoveNext() ? typeof(IParser).Assembly.GetName().Version.Major : 0;
                public void WriteYaml(IEmitter emitter, object? value, Type type) { }
            }
            """
        );
        feed.Dotnet("OtherGenerator", "build", "--output", "built");

        string nuspec = feed.Write(
            "OtherGenerator/OtherGenerator.nuspec",
            $"<package><metadata><id>OtherGenerator</id><version>{feed.Version}</version></metadata></package>"
        );
        using ZipArchive package = ZipFile.Open(
            Path.Combine(feed.Packages, $"OtherGenerator.{feed.Version}.nupkg"),
            ZipArchiveMode.Create
        );
        package.CreateEntryFromFile(nuspec, "OtherGenerator.nuspec");
        foreach (string name in new[] { "OtherGenerator.dll", "YamlDotNet.dll" })
        {
            package.CreateEntryFromFile(
                Path.Combine(feed.Root, "OtherGenerator/built", name),
                $"analyzers/dotnet/cs/{name}"
            );
        }
    }
}
