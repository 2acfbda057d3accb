using Byway.Graphs;

namespace Byway.Robust.ManyFailures;

/// <summary>The answer to "can the traveller be sure to arrive within this budget?"</summary>
/// <param name="Met">Yes or no.</param>
/// <param name="Value">
/// For a yes, what some strategy guarantees. For a no, a bound above the budget that none gets below.
/// </param>
/// <param name="Reach">
/// For a yes, that strategy enters no edge from further away from the targets than this. For a no, the same holds of
/// routes which show that the failures it relies on do not strand. Kept detours count only with their start. So the
/// answer outlasts any failures whose <see cref="DamagedNetwork.Undisturbed"/> lies further out.
/// </param>
internal readonly record struct Verdict(bool Met, long Value, long Reach)
{
    public static readonly Verdict Harmless = new(true, 0, 0);
    public static readonly Verdict Hopeless = new(false, Ticks.Infinite, 0);
}
