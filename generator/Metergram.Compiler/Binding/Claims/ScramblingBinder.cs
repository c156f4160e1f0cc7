using Metergram.Compiler.Analysis;
using Metergram.Compiler.Diagnostics;
using Metergram.Compiler.Model;
using Metergram.Compiler.Syntax;

namespace Metergram.Compiler.Binding.Claims;

/// <summary>Reads one scrambling: the bytes that it covers, its key and its checks.</summary>
internal sealed class ScramblingBinder(Binder binder, Node node, Headers headers, Body body, BodyPlaces places)
{
    private const int AesKeySize = 16;

    /// <summary>The bits of a check that noise passes as seldom as it does the standard's 2F 2F.</summary>
    private const int StrongCheck = 16;

    private readonly Section section = binder.Open(node, Vocabulary.Scrambling);

    public Scrambling Bind()
    {
        string kind = SchemeBinder.KindOf(section);
        int keySize = kind == "aes" ? AesKeySize : KeySize();
        Scheme scheme = new SchemeBinder(binder, section, new(headers, places, keySize)).Bind();
        var formulas = new ByteFormulaBinder(headers, places);
        (int first, int last) = Covered();
        var scrambling = new Scrambling(first, last, scheme)
        {
            Size = last == -1 && section.Scalar("size") is { } size ? formulas.Number(size) : null,
            KeySize = keySize,
            When = section.Scalar("when") is { } when ? formulas.Condition(when) : null,
        };
        RequireReversible(scrambling);
        return section.Finish(
            $"'{kind}' over these bytes",
            WithChecks(scrambling) with
            {
                IsPadded = IsPadded(scrambling),
            }
        );
    }

    private static int BitsOf(Condition check) =>
        check.Formula is ByteOperation { Symbol: "==" } equation
            ? 8 * equation.Arguments.Max(side => side.Size.GetValueOrDefault())
            : 0;

    private static IEnumerable<ByteFormula> Terms(ByteFormula condition) =>
        condition is ByteOperation { Symbol: "and" } both ? both.Arguments.SelectMany(Terms) : [condition];

    private int KeySize() =>
        section.Choice("key-size", "8", "16") is null ? 0 : section.Integer("key-size", 8, 16)!.Value;

    private (int First, int Last) Covered()
    {
        if (section.Scalar("over") is not { } over)
        {
            return (0, -1);
        }

        (Scalar? from, Scalar? to) = Values.Ends(over);
        int first = from is null ? 0 : End(from, least: 0).First;
        int last = to is null ? -1 : End(to, least: -Limits.FrameBytes).Last;
        return last < 0 || last >= first
            ? (first, last)
            : throw over.Error(Problem.InvalidValue, $"the range {over.Text} is empty: put its first byte first");
    }

    private ByteRange End(Scalar end, int least)
    {
        if (Values.IsNumber(end))
        {
            int offset = Values.Integer(end, least, Limits.FrameBytes);
            return new(ByteSource.Body, offset, offset);
        }

        return places.Find(end.Text)
            ?? throw end.Error(
                Problem.UnknownReference,
                $"'{end.Text}' is no offset in the body, and no field at a fixed place; {Naming.Hint(end.Text, places.Names)}"
            );
    }

    /// <summary>The part of a range that lies in the body, counted there. Null if none does.</summary>
    private ByteRange? InBody(ByteRange range, Scrambling scrambling)
    {
        int header = Sizes.HeaderOf(headers);
        return range.Source switch
        {
            ByteSource.Body => range,
            ByteSource.Plain => new(ByteSource.Body, InCovered(range.First), InCovered(range.Last)),
            ByteSource.Payload when range.Last < 0 || range.Last >= header => new(
                ByteSource.Body,
                AfterHeader(range.First),
                AfterHeader(range.Last)
            ),
            _ => null,
        };

        int InCovered(int index) => index < 0 ? scrambling.Last + 1 + index : scrambling.First + index;

        int AfterHeader(int index) => index < 0 ? index : Math.Max(index - header, 0);
    }

    private bool ReadsCovered(ByteFormula formula, Scrambling scrambling)
    {
        var covered = new ByteRange(ByteSource.Body, scrambling.First, scrambling.Last);
        return formula.Ranges.Any(range =>
            InBody(range, scrambling) is { } bytes && BodyPlaces.Overlap(bytes, covered)
        );
    }

    // Both directions must find the same key stream, so nothing that it depends on may change.
    private void RequireReversible(Scrambling scrambling)
    {
        ByteFormula?[] inputs = [.. scrambling.Scheme.Inputs, scrambling.Size, scrambling.When?.Formula];
        if (inputs.Any(input => input is not null && ReadsCovered(input, scrambling)))
        {
            throw Fault("over", "these bytes include some that the scrambling itself depends on");
        }

        bool usesKey = scrambling
            .Scheme.Inputs.SelectMany(input => input.Ranges)
            .Any(range => range.Source == ByteSource.Key);
        if (scrambling is { KeySize: > 0, Scheme: not AesScheme } && !usesKey)
        {
            throw Fault("key-size", "nothing here uses the key");
        }

        int size = scrambling.Last - scrambling.First + 1;
        if (
            scrambling is { Scheme: AesScheme { Chaining: not AesChaining.Ctr }, Last: >= 0 }
            && size % Sizes.CipherBlock != 0
        )
        {
            throw Fault("over", $"these are {size} bytes, but this cipher takes whole blocks of {Sizes.CipherBlock}");
        }
    }

    // Padding could not be told from fields that run to the end.
    private bool IsPadded(Scrambling scrambling) =>
        scrambling is { Scheme: AesScheme { Chaining: not AesChaining.Ctr }, Last: -1, Size: null }
        && body is not FieldsBody { Size.RunsToEnd: true };

    private Scrambling WithChecks(Scrambling scrambling)
    {
        bool isWaived = section["check"] is Scalar { Text: "none" };
        List<Condition> all = isWaived ? [] : Conditions("check");
        all.ForEach(check => RequireWritable(check, scrambling));
        ILookup<bool, Condition> byNeed = all.ToLookup(check => ReadsCovered(check.Formula, scrambling));
        Seq<Condition> checks = [.. byNeed[true]];
        if (scrambling.KeySize > 0 && checks.Count == 0 && !isWaived)
        {
            const string Advice = "give a 'check' of the plain bytes, such as plain[0] == 0x2F, or say 'check: none'";
            throw section.At("check").Error(Problem.UncheckedKey, $"a wrong key would give wrong values: {Advice}");
        }

        int bits = checks.Sum(BitsOf);
        bool leansOnRecords = scrambling.KeySize > 0 && bits < StrongCheck && body is RecordsBody { Lead: null };
        Seq<Condition> alreadyPlain = [.. Conditions("already-plain")];
        return scrambling with
        {
            Framing = [.. byNeed[false]],
            Checks = checks,
            LeansOnRecords = leansOnRecords,
            MayBePlain = bits >= StrongCheck || (leansOnRecords && bits > 0) || alreadyPlain.Count > 0,
            AlreadyPlain = alreadyPlain,
        };
    }

    private List<Condition> Conditions(string key)
    {
        var formulas = new ByteFormulaBinder(headers, places) { KnowsPlain = true };
        IEnumerable<Condition> given = section.OneOrMore(key).Select(formulas.Condition);
        return
        [
            .. given.SelectMany(condition =>
                Terms(condition.Formula).Select(term => condition with { Formula = term })
            ),
        ];
    }

    private void RequireWritable(Condition check, Scrambling scrambling)
    {
        if (
            check.Formula is ByteOperation { Target: { } target }
            && InBody(target, scrambling) is { } bytes
            && places.FieldIn(bytes) is { } field
        )
        {
            throw Fault(
                "check",
                $"an encoder writes the left side of {check.Text}, which would change '{field}': make those bytes 'const' or 'skip'"
            );
        }
    }

    private DefinitionException Fault(string key, string message) =>
        section.At(key).Error(Problem.InvalidScrambling, message);
}
