using Metergram.Compiler.Pipeline;
using Metergram.Tests;
using Metergram.Tool.Definitions;
using Metergram.Tool.Tests.Docs;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace Metergram.Tool.Tests.Export;

/// <summary>What an editor shows of the generated C#.</summary>
public class IntelliSenseTests
{
    [Fact]
    public void Each_public_property_of_the_catalogue_has_a_summary_and_each_type_is_marked_as_generated()
    {
        List<MemberDeclarationSyntax> members = PublicMembersOf(
            UserDefinitions.Compile([Repository.PathOf("definitions")])
        );

        Assert.True(members.OfType<PropertyDeclarationSyntax>().Count() > 500);
        Assert.All(members.OfType<PropertyDeclarationSyntax>(), property =>
            Assert.Contains("<summary>", property.ToFullString())
        );
        Assert.All(members.OfType<BaseTypeDeclarationSyntax>(), type =>
            Assert.Contains("GeneratedCode", type.AttributeLists.ToString())
        );
    }

    [Theory]
    [InlineData(
        "records: [{ name: x, wire: 0C 13, unit: m3 }]",
        "The record 0C 13. On the wire: bcd8 in steps of 0.001 m3. That holds -9999.999 to 99999.999 m3. Null where"
    )]
    [InlineData(
        "records: [{ name: x, wire: 01 5B, unit: °C, optional: true }]",
        "-127 to 127 °C. Null where the frame lacks it"
    )]
    [InlineData(
        "fields: [{ name: x, type: u8, scale: -0.5, offset: 10, doc: The level. }]",
        "The level. On the wire: u8 in steps of -0.5 from 10. That holds -117.5 to 10.<"
    )]
    [InlineData("fields: [{ name: x, type: u16, endian: big, range: 1..9 }]", "u16, high byte first. It is 1 to 9.<")]
    [InlineData("fields: [{ name: x, type: u8, repeat: to-end, absent: 0xFF }]", "An item is null where 0xFF is sent.")]
    public void A_summary_has_the_wire_form_the_step_the_range_and_when_it_is_null(string yaml, string words)
    {
        PropertyDeclarationSyntax property = PublicMembersOf(new([new ExampleDefinition(yaml).Source]))
            .OfType<PropertyDeclarationSyntax>()
            .Single(property => property.Identifier.Text.StartsWith('X'));

        Assert.Contains(words, property.ToFullString());
    }

    private static List<MemberDeclarationSyntax> PublicMembersOf(CompiledProject project) =>
        [
            .. project
                .Emit("MyApp")
                .SelectMany(source => CSharpSyntaxTree.ParseText(source).GetRoot().DescendantNodes())
                .OfType<MemberDeclarationSyntax>()
                .Where(member => member.Modifiers.Any(SyntaxKind.PublicKeyword)),
        ];
}
