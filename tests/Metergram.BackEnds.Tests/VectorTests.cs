namespace Metergram.BackEnds.Tests;

/// <summary>Every back end must pass the vectors of the folder Vectors.</summary>
public class VectorTests
{
    private static readonly Lazy<Build> Built = new(() =>
        new(VectorCase.All.Values.Where(HasVectors).Select(item => item.Definition))
    );

    public static TheoryData<string> AllCases => Names(_ => true);

    public static TheoryData<string> CSharpCases => Names(HasVectors);

    public static TheoryData<string> JavaScriptCases => Names(item => HasVectors(item) && item.Definition.IsLoRaWan);

    [Theory, MemberData(nameof(AllCases))]
    public void Check(string name)
    {
        VectorCase item = VectorCase.All[name];
        string said = string.Join('\n', item.Definition.Diagnostics);
        if (item.Diagnostic is null)
        {
            Assert.True(said.Length == 0, $"{said}\n{item.Definition}");
            Assert.NotEmpty(item.Vectors);
        }
        else
        {
            Assert.Contains(item.Diagnostic, said, StringComparison.Ordinal);
        }
    }

    [Theory, MemberData(nameof(CSharpCases))]
    public void CSharp(string name)
    {
        VectorCase item = VectorCase.All[name];
        AssertPasses(item, Built.Value.BackEndOf(item.Definition));
    }

    [Theory, MemberData(nameof(JavaScriptCases))]
    public void JavaScript(string name)
    {
        VectorCase item = VectorCase.All[name];
        if (item.NoJavaScript is null)
        {
            AssertPasses(item, new JavaScriptBackEnd(item.Definition));
        }
        else
        {
            Command export = Command.Export("javascript", item.Definition.Text);
            Assert.Equal(1, export.ExitCode);
            Assert.Contains(item.NoJavaScript, export.Error, StringComparison.Ordinal);
        }
    }

    private static bool HasVectors(VectorCase item) => item.Vectors.Count > 0;

    private static TheoryData<string> Names(Func<VectorCase, bool> isChosen) =>
        [.. VectorCase.All.Where(entry => isChosen(entry.Value)).Select(entry => entry.Key)];

    private static void AssertPasses(VectorCase item, IBackEnd backEnd)
    {
        List<string> faults = [];
        foreach (Vector vector in item.Vectors)
        {
            faults.AddRange(
                vector.Faults(backEnd).Select(fault => $"{Path.GetFileName(item.Path)}({vector.Line}): {fault}")
            );
        }

        Assert.True(faults.Count == 0, string.Join('\n', faults));
    }
}
