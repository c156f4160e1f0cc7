using Metergram.Compiler.Model;

namespace Metergram.Compiler.Plan;

/// <summary>One step of reading or of writing. A back end prints steps, and decides nothing about what they do.</summary>
internal abstract record Step;

internal sealed record DeclareStep(Local Local, Term Value) : Step;

internal sealed record AssignStep(Local Local, Term Value) : Step;

/// <summary>An operation that is there for its effect.</summary>
internal sealed record DoStep(Call Call) : Step;

/// <summary>Gives up, for a reason that is one of the refusals among the operations.</summary>
internal sealed record RefuseStep(Call Reason) : Step;

internal sealed record IfStep(Term Condition, Seq<Step> Then, Seq<Step> Else) : Step;

internal sealed record WhileStep(Term Condition, Seq<Step> Body) : Step;

/// <summary>Runs its body for each index from 0 to below <paramref name="Count"/>.</summary>
internal sealed record ForStep(Local Index, Term Count, Seq<Step> Body) : Step;

/// <summary>Runs the first case that fits a raw value or a symbol.</summary>
internal sealed record SwitchStep(Term Subject, Seq<SwitchCase> Cases, Seq<Step> Otherwise) : Step;

/// <summary>It fits from <paramref name="First"/> to <paramref name="Last"/>, if its guard holds too.</summary>
internal sealed record SwitchCase(Term First, Term Last, Term? Guard, Seq<Step> Body);

/// <summary>Steps that only run while a frame is explained. A back end that explains nothing leaves them out.</summary>
internal sealed record NotesStep(Seq<Step> Notes) : Step;

internal sealed record CommentStep(string Text) : Step;

/// <summary>Runs a group's <see cref="GroupPlan.Read"/>, and passes its refusal on.</summary>
/// <param name="Result">Declared by this step.</param>
/// <param name="Model">The group.</param>
/// <param name="Bytes">The body, up to where the group must end at the latest.</param>
/// <param name="At">Where it starts. For a group of variable size this is a local, which moves to its end.</param>
/// <param name="Arguments">One for each of the routine's parameters.</param>
internal sealed record ReadGroupStep(Local Result, GroupModel Model, Term Bytes, Term At, Seq<Term> Arguments) : Step;

/// <summary>Runs a group's <see cref="GroupPlan.Write"/>.</summary>
internal sealed record WriteGroupStep(GroupModel Model, Term Value, Seq<Term> Arguments) : Step;

/// <summary>Hands bytes to the user's own method, which declares <paramref name="Result"/> or refuses them.</summary>
internal sealed record CustomReadStep(Local Result, Field Field, Seq<Term> Arguments, Call Refusal) : Step;

internal sealed record CustomWriteStep(Field Field, Seq<Term> Arguments) : Step;

/// <summary>Ends a reader with the values of its fields and, for a telegram, its header.</summary>
internal sealed record FinishStep(Seq<Assignment> Values, Term? Header) : Step;

/// <summary>Ends a routine that gives one value.</summary>
internal sealed record ReturnStep(Term Value) : Step;

internal sealed record Routine(Seq<Local> Parameters, Seq<Step> Steps);

/// <param name="Read">Reads any body that the telegram accepts.</param>
/// <param name="ReadAsDocumented">A shortcut for the documented layout, which gives no reason where it refuses.</param>
/// <param name="Write">Writes the body.</param>
internal sealed record TelegramPlan(Routine Read, Routine? ReadAsDocumented, Routine Write);

/// <param name="At">Where the reader starts. It is no parameter of the routine, and moves if the size varies.</param>
/// <param name="Read">Reads the group.</param>
/// <param name="Write">Writes it.</param>
internal sealed record GroupPlan(Local At, Routine Read, Routine Write);

/// <summary>One field of named bits, or of the header.</summary>
/// <param name="Field">The field.</param>
/// <param name="Get">From the whole integer, its one parameter, to the field's value.</param>
/// <param name="Set">From the value, its one parameter, to the whole integer with no other bit set.</param>
/// <param name="Mask">The field's bits.</param>
internal sealed record PartPlan(Field Field, Routine Get, Routine Set, ulong Mask);

/// <summary>
/// The order in which telegrams are tried. The first tier in which one fits, or refuses the frame for a value's range or
/// unit, is the last that is tried. In it the best fit wins, and two equal fits are refused.
/// </summary>
internal sealed record DispatchPlan(Seq<Seq<TelegramModel>> Tiers);
