using Metergram.Compiler.Model;
using static Metergram.Compiler.Plan.Terms;

namespace Metergram.Compiler.Plan;

/// <summary>Dates and times whose parts are bits of an integer, in both directions.</summary>
internal static class TimeParts
{
    // A leap year, so that 29 February is a yearly date.
    private const int AnyYear = 2000;
    private const int FirstYearOfClock = 1970;

    public static Operand Read(PlanBuilder plan, PartsType type, Term raw)
    {
        // An impossible date is the meter's way to say "none", and no reason for a warning.
        Local quiet = plan.Declare("calendar", new(Storage.Calculator), Do(Op.QuietCalculator));
        int missingYear = type.Kind == TimeKind.TimeOfDay ? FirstYearOfClock : AnyYear;
        Term year = Part(TimeUnit.Year, missingYear);
        if (Has(TimeUnit.Year) && type.FirstYear != 0)
        {
            year = Do(Op.ExactAdd, quiet, year, Int(type.FirstYear));
        }

        Term[] clock = [Part(TimeUnit.Hour, 0), Part(TimeUnit.Minute, 0), Part(TimeUnit.Second, 0)];
        Term milliseconds = Has(TimeUnit.DayOfYear)
            ? Do(
                Op.Later,
                quiet,
                Do(Op.DayOfYear, quiet, year, Part(TimeUnit.DayOfYear, 1)),
                Do(Op.Calendar, [quiet, Int(FirstYearOfClock), Int(1), Int(1), .. clock])
            )
            : Do(Op.Calendar, [quiet, year, Part(TimeUnit.Month, 1), Part(TimeUnit.Day, 1), .. clock]);
        return new(Do(Op.TimeAt, quiet, milliseconds).Giving(type.Meaning), type.Meaning, true);

        bool Has(TimeUnit unit) => type.Parts.Any(part => part.Unit == unit);

        Term Part(TimeUnit unit, int missing)
        {
            if (type.Parts.FirstOrDefault(part => part.Unit == unit) is not { } found)
            {
                return Int(missing);
            }

            Term bits = PartOf(raw, found.Place, type.Bits);
            return type.IsBcd ? Do(Op.Bcd, bits) : Do(Op.Unsigned, bits).Giving(Meaning.Whole);
        }
    }

    public static Term Write(PlanBuilder plan, PartsType type, Term time, string path)
    {
        Term milliseconds = plan.Declare("milliseconds", Holds.Value(Meaning.Whole, true), Do(Op.Milliseconds, time));
        Local raw = plan.Declare("parts", Holds.Raw, Joined([.. type.Parts.Select(Place), Raw(type.Ones)]));
        Term readAgain = Do(Op.Milliseconds, Read(plan, type, raw).Term);
        Term isSame = Do(Op.Otherwise, Do(Op.NullableEqual, readAgain, milliseconds), False);
        plan.RefuseToEncodeIf(Not(isSame), path, "would lose digits: the wire has no place for all parts of it");
        return raw;

        Term Place(TimePart part)
        {
            Term number = Do(Op.Known, Do(Op.PartOfTime, milliseconds, Int((int)part.Unit))).Giving(Meaning.Whole);
            number = Minus(number, Int(part.Unit == TimeUnit.Year ? type.FirstYear : 0));
            int width = part.Place.Width;
            Term digits = type.IsBcd
                ? Do(Op.Unsigned, Do(Op.FitBcd, number, Int((width + 3) / 4), Text(path))).Giving(Meaning.Whole)
                : number;
            Term fitted = Do(
                Op.Fit,
                Do(Op.Convert, digits).Giving(new WholeMeaning(64, false)),
                Int(width),
                Text(path)
            );
            return Placed(fitted, part.Place);
        }
    }
}
