namespace Metergram.BackEnds.Tests.Laws;

/// <summary>The laws say little unless the random definitions compile and their frames decode.</summary>
public class SpecimenTests
{
    [Fact]
    public void Nine_in_ten_compile()
    {
        List<Definition> refused = [.. Specimens.All.Except(Specimens.Sound).Select(specimen => specimen.Definition)];
        string reasons = string.Join('\n', refused.SelectMany(definition => definition.Diagnostics));
        Assert.True(refused.Count <= Specimens.Count / 10, $"{refused.Count} do not compile:\n{reasons}");
    }

    [Fact]
    public void Nine_in_ten_decode_some_of_their_frames()
    {
        int decoding = Specimens.Sound.Count(specimen =>
            specimen.Documented.Any(input => Specimens.CodeOf(specimen).Decode(input).Error is null)
        );
        Assert.InRange(decoding, Specimens.Count * 9 / 10, Specimens.Count);
    }

    [Theory]
    [InlineData("groups: {[A-Z]")]
    [InlineData("include:")]
    [InlineData("extends:")]
    [InlineData("occurrence:")]
    [InlineData("FD 0[0-2], scale:")]
    [InlineData("when:")]
    [InlineData("T2:")]
    [InlineData("value:")]
    [InlineData("tagged:")]
    [InlineData("packed:")]
    [InlineData("from:")]
    public void The_definitions_use(string pattern) =>
        Assert.Matches(pattern, string.Concat(Specimens.All.Select(specimen => specimen.Definition.Text)));
}
