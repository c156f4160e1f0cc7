using Metergram.Compiler.Model;
using Metergram.Compiler.Records;

namespace Metergram.Export.JavaScript;

/// <summary>The rows of the shared VIF tables whose quantities a device's records have. Any other record is only skipped.</summary>
internal static class VifTable
{
    public static IEnumerable<string> For(IEnumerable<TelegramModel> telegrams)
    {
        RecordsBody[] bodies = [.. telegrams.Select(telegram => telegram.Body).OfType<RecordsBody>()];
        if (bodies.Length == 0)
        {
            return [];
        }

        HashSet<VifQuantity> wanted =
        [
            .. bodies
                .SelectMany(body => body.Items)
                .SelectMany(item => item.AllWires)
                .Select(wire => wire.Header.Vif.Quantity)
                .Where(quantity => quantity != VifQuantity.Reserved),
        ];
        IEnumerable<string> rows = Runs()
            .Where(run => wanted.Contains(VifTables.All[run.First].Quantity))
            .Select(run => Row(run.First, run.Last));
        const string Columns = "// First and last code, quantity, and the first code's unit, exponent and multiplier.";
        return [$"{Columns}\nvar vifTable = {Literal.Lines('[', rows, ']')};\n"];
    }

    public static string UnitOf(BaseUnit unit) =>
        new Measure(unit).Symbol is { } symbol ? Literal.Text(symbol) : "null";

    private static string Row(int first, int last)
    {
        (VifQuantity quantity, _, Measure step) = VifTables.All[first];
        string measure = $"{UnitOf(step.Unit)}, {Literal.Number(step.Exponent)}, {step.Multiplier}";
        return $"[0x{first:X2}, 0x{last:X2}, \"{quantity}\", {measure}]";
    }

    // Codes that differ only in steps that grow tenfold.
    private static IEnumerable<(int First, int Last)> Runs()
    {
        Vif[] all = VifTables.All;
        for (int first = 0, last = 0; first < all.Length; first = ++last)
        {
            while (last + 1 < all.Length && all[last + 1] == Tenfold(all[last]))
            {
                last++;
            }

            yield return (first, last);
        }
    }

    private static Vif Tenfold(Vif vif) =>
        vif with
        {
            Measure = vif.Measure with { Exponent = (sbyte)(vif.Measure.Exponent + 1) },
        };
}
