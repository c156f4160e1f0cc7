using System.Text.RegularExpressions;
using Metergram.Compiler.Plan;
using Metergram.Export.JavaScript;

namespace Metergram.Tool.Tests.Export;

public partial class CodecLibraryTests
{
    [Fact]
    public void Each_operation_is_spelled_or_named_as_left_out_just_once()
    {
        Op[] handled =
        [
            .. Spellings.Patterns.Keys,
            .. Spellings.Unchanged,
            .. Spellings.Needless,
            .. Spellings.NotCarried,
        ];
        Assert.Equal(Enum.GetValues<Op>(), handled.Order());
    }

    [Fact]
    public void Each_helper_that_is_called_is_in_the_library()
    {
        string patterns = string.Join('\n', Spellings.Patterns.Values.Select(spelling => spelling.Pattern));
        IEnumerable<string> called = Called().Matches(patterns).Select(call => call.Value);
        Assert.Contains("little", called);
        Assert.All(called, name => Assert.True(Library.Has(name), name));
    }

    [Fact]
    public void The_library_without_its_layout_has_the_same_tokens()
    {
        string library = string.Concat(Library.FunctionsFor(string.Join(' ', Library.Names)));
        string compact = Library.WithoutLayout(library);
        Assert.Equal(Tokens(library), Tokens(compact));
        Assert.True(compact.Length < 0.8 * library.Length);
    }

    private static List<string> Tokens(string script)
    {
        List<string> tokens = [];
        var options = new Acornima.ParserOptions
        {
            EcmaVersion = Acornima.EcmaVersion.ES5,
            OnToken = (in token) => tokens.Add(script[token.Start..token.End]),
        };
        new Acornima.Parser(options).ParseScript(script, strict: true);
        return tokens;
    }

    [GeneratedRegex(@"(?<![.\w}])[a-z]\w*(?=\()")]
    private static partial Regex Called();
}
