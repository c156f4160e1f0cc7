using System.Collections.Immutable;
using Metergram.Compiler.Diagnostics;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Diagnostics;
using Microsoft.CodeAnalysis.Operations;
using Diagnostic = Microsoft.CodeAnalysis.Diagnostic;

namespace Metergram.Generator;

/// <summary>Warns where a program makes a command and leaves out a value, which would go to the meter as zero or false.</summary>
[DiagnosticAnalyzer(LanguageNames.CSharp)]
public sealed class SentUnaskedAnalyzer : DiagnosticAnalyzer
{
    private const string Attribute = "Metergram.Wire.SentUnaskedAttribute";

    // Setting the whole integer of named bits gives all their parts.
    private const string WholeInteger = "Bits";

    private static readonly DiagnosticDescriptor Rule = RoslynDiagnostics.DescriptorOf(Problem.SentUnasked);

    public override ImmutableArray<DiagnosticDescriptor> SupportedDiagnostics => [Rule];

    public override void Initialize(AnalysisContext context)
    {
        context.EnableConcurrentExecution();
        context.ConfigureGeneratedCodeAnalysis(GeneratedCodeAnalysisFlags.None);
        context.RegisterCompilationStartAction(start =>
        {
            if (start.Compilation.GetTypeByMetadataName(Attribute) is { } attribute)
            {
                start.RegisterOperationAction(found => Examine(found, attribute), OperationKind.ObjectCreation);
            }
        });
    }

    private static void Examine(OperationAnalysisContext context, INamedTypeSymbol attribute)
    {
        AttributeData? marked = context
            .Operation.Type?.GetAttributes()
            .FirstOrDefault(each => SymbolEqualityComparer.Default.Equals(each.AttributeClass, attribute));
        if (marked is not { ConstructorArguments: [{ Kind: TypedConstantKind.Array, IsNull: false } listed] })
        {
            return;
        }

        IOperation command = context.Operation;
        while (command.Parent is IWithOperation changed && changed.Operand == command)
        {
            command = changed;
        }

        List<string> forgotten =
        [
            .. listed.Values.Select(path => path.Value).OfType<string>().Where(path => Lacks(command, path.Split('.'))),
        ];
        if (forgotten.Count > 0)
        {
            string are = forgotten.Count == 1 ? "is" : "are";
            string message =
                $"{context.Operation.Type!.Name}: {string.Join(", ", forgotten)} {are} not given, and {are} sent as zero, false or empty";
            context.ReportDiagnostic(Diagnostic.Create(Rule, context.Operation.Syntax.GetLocation(), message));
        }
    }

    /// <summary>Whether a value is seen to be made without this property. One that comes from elsewhere, as from a reading, is whole.</summary>
    private static bool Lacks(IOperation? value, string[] path) =>
        value switch
        {
            IConversionOperation conversion => Lacks(conversion.Operand, path),
            ICollectionExpressionOperation list => list.Elements.Any(item => Lacks(item, path)),
            IObjectCreationOperation { Arguments: [] } made => Lacks(made.Initializer, path, start: null),
            IWithOperation changed => Lacks(changed.Initializer, path, changed.Operand),
            IDefaultValueOperation { Type.OriginalDefinition.SpecialType: not SpecialType.System_Nullable_T } =>
                path.Length == 1,
            ILocalReferenceOperation local => Lacks(OnlyValueOf(local), path),
            _ => false,
        };

    private static bool Lacks(IObjectOrCollectionInitializerOperation? initializer, string[] path, IOperation? start)
    {
        ILookup<string?, IOperation> given = (initializer?.Initializers ?? [])
            .OfType<ISimpleAssignmentOperation>()
            .ToLookup(
                assignment => (assignment.Target as IPropertyReferenceOperation)?.Property.Name,
                assignment => assignment.Value
            );
        if (given[path[0]].FirstOrDefault() is { } value)
        {
            return path.Length > 1 && Lacks(value, [.. path.Skip(1)]);
        }

        // A group that is left out is either not sent, or named as a whole.
        return !given.Contains(WholeInteger) && (start is null ? path.Length == 1 : Lacks(start, path));
    }

    /// <summary>What a local is declared with, unless something is assigned to it later.</summary>
    private static IOperation? OnlyValueOf(ILocalReferenceOperation use)
    {
        IOperation root = use;
        while (root.Parent is not null)
        {
            root = root.Parent;
        }

        List<IOperation> all = [.. root.Descendants()];
        bool isAssigned = all.OfType<IAssignmentOperation>()
            .Any(assignment => assignment.Target is ILocalReferenceOperation target && IsSame(target.Local));
        IOperation? value = all.OfType<IVariableDeclaratorOperation>()
            .FirstOrDefault(declared => IsSame(declared.Symbol))
            ?.Initializer?.Value;

        // Code with errors can declare a local by itself.
        return isAssigned || value is null || value.Syntax.Span.End > use.Syntax.SpanStart ? null : value;

        bool IsSame(ILocalSymbol local) => SymbolEqualityComparer.Default.Equals(local, use.Local);
    }
}
