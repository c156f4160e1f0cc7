using Metergram.Generator;

namespace Metergram.Compiler.Tests;

public class GeneratorTests
{
    private static readonly (string Path, string Text) Base = (
        "/base.telegram.yaml",
        """
        namespace: Base
        telegrams:
          Reading:
            frame: lorawan
            fields:
              - { name: volume, type: u32, unit: l }
            examples:
              - { name: one, hex: 01 00 00 00 }
        """
    );

    private static readonly (string Path, string Text) Child = (
        "/child.telegram.yaml",
        """
        namespace: Child
        telegrams:
          Reading: { extends: Base.Reading, doc: A child. }
        """
    );

    private static readonly (string Path, string Text) Other = (
        "/other.telegram.yaml",
        """
        namespace: Other
        telegrams:
          Ping: { frame: mbus.short, control: 0x49 }
        """
    );

    private readonly GeneratorProject project = new(Base, Child, Other);

    [Fact]
    public void Editing_CSharp_reruns_nothing()
    {
        project.AddCSharp("class Added;");
        Assert.Equal([0, 0, 0, 0], Reruns());
    }

    [Fact]
    public void Editing_a_file_that_nothing_depends_on_regenerates_it_alone()
    {
        project.Edit(Child.Path, text => text.Replace("A child.", "Its child."));
        Assert.Equal([1, 1, 1, 0], Reruns());
    }

    [Fact]
    public void Editing_a_base_regenerates_what_extends_it_too()
    {
        project.Edit(Base.Path, text => text.Replace("u32", "s32"));
        Assert.Equal([1, 2, 2, 0], Reruns());
    }

    [Fact]
    public void Editing_a_comment_or_an_example_regenerates_nothing()
    {
        project.Edit(Base.Path, text => "# Moves every line down.\n" + text.Replace("01 00", "02 00"));
        Assert.Equal([1, 2, 0, 0], Reruns());
    }

    [Fact]
    public void Renaming_a_telegram_regenerates_the_dispatcher()
    {
        project.Edit(Other.Path, text => text.Replace("Ping", "Poll"));
        Assert.Equal([1, 1, 1, 1], Reruns());
        Assert.NotNull(project.Load().Find("Other.Poll"));
    }

    [Fact]
    public void A_broken_file_is_reported_at_its_place_and_stops_no_other()
    {
        project.Edit(Other.Path, text => text.Replace("control", "contrl"));
        Assert.Equal(
            "/other.telegram.yaml(3,30): error MG0002: Ping: unknown key 'contrl'; did you mean 'control'?",
            Assert.Single(project.Result.Diagnostics).ToString()
        );
        Assert.Equal(
            ["Base.Reading", "Child.Reading"],
            project.Load().Definitions.Select(definition => definition.Name)
        );
    }

    [Fact]
    public void A_broken_base_is_reported_where_it_is_extended()
    {
        project.Edit(Base.Path, text => text.Replace("u32", "u33"));
        Assert.Equal(["MG0010", "MG0015"], project.Result.Diagnostics.Select(diagnostic => diagnostic.Id).Order());
    }

    [Fact]
    public void A_file_that_cannot_be_read_is_a_diagnostic() =>
        Assert.Equal(
            "MG0026",
            Assert.Single(new GeneratorProject(Base, ("/locked.telegram.yaml", null)).Result.Diagnostics).Id
        );

    [Fact]
    public void Files_of_one_name_in_two_folders_both_generate() =>
        Assert.Equal(
            2,
            new GeneratorProject(Base with { Path = "/a/x.telegram.yaml" }, Other with { Path = "/b/x.telegram.yaml" })
                .Load()
                .Definitions.Count
        );

    [Fact]
    public void A_project_without_definitions_gets_no_code() =>
        Assert.Empty(new GeneratorProject(("/notes.yaml", "a: b")).Result.GeneratedSources);

    [Fact]
    public void A_degree_sign_that_the_compiler_could_not_decode_still_counts()
    {
        var lossy = new GeneratorProject(Base with { Text = Base.Text.Replace("unit: l", "unit: \uFFFDC") });
        Assert.Contains("VolumeCelsius", lossy.Result.GeneratedSources[0].SourceText.ToString());
    }

    private int[] Reruns() => Array.ConvertAll([Steps.Parse, Steps.Check, Steps.Emit, Steps.Catalog], project.Reran);
}
